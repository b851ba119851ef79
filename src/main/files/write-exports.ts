import { readdir, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { type ExportFile, isExportName } from '../../formats/export-options'
import { diskError, writeWhole } from './disk'

/** Each write waits for the disk, so several run at once; but not so many as to use up the file handles. */
const WRITES_AT_ONCE = 32

/** Writes the files, and removes the exports of an earlier plan, which an operator could take for this plan's. */
export async function writeExports(folder: string, files: readonly ExportFile[]): Promise<void> {
  await removeExports(folder)
  for (let first = 0; first < files.length; first += WRITES_AT_ONCE) {
    const batch = files.slice(first, first + WRITES_AT_ONCE)
    await Promise.all(batch.map(({ name, bytes }) => writeWhole(join(folder, name), bytes)))
  }
}

async function removeExports(folder: string): Promise<void> {
  const names = await readdir(folder).catch(() => [])
  try {
    await Promise.all(names.filter(isExportName).map((name) => rm(join(folder, name))))
  } catch (error) {
    throw diskError(folder, 'written', error)
  }
}
