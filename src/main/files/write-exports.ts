import { readdir, readFile, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { type ExportFile, isSheetFileName } from '../../formats/export-options'
import { InputError } from '../../model/input-error'
import { diskError, writeWhole } from './disk'

/** Each write waits for the disk, so several run at once; but not so many as to use up the file handles. */
const WRITES_AT_ONCE = 32

/** A planner may well have files of these names, such as an order list. Only ours hold this text. */
const SIGNATURES = new Map([
  ['parts.csv', 'cut_mm,mark_mm,pierces'],
  ['sheets.csv', 'cut_mm,mark_mm,pierces'],
  ['tools.csv', 'overhang_mm,index_angles'],
  ['report.pdf', '(Nestwright)']
])

/** Writes the files in place of an earlier plan's exports. Refuses to overwrite a table or report that is not ours. */
export async function writeExports(folder: string, files: readonly ExportFile[]): Promise<void> {
  await refuseToOverwrite(
    folder,
    files.map((file) => file.name)
  )
  await removeExports(folder)
  for (let first = 0; first < files.length; first += WRITES_AT_ONCE) {
    const batch = files.slice(first, first + WRITES_AT_ONCE)
    await Promise.all(batch.map(({ name, bytes }) => writeWhole(join(folder, name), bytes)))
  }
}

/** An operator could take an earlier plan's sheet for one of the new plan. */
export async function removeExports(folder: string): Promise<void> {
  for (const name of await readdir(folder).catch(() => [])) {
    if (!isSheetFileName(name) && (await ownerOf(folder, name)) !== 'us') continue
    await rm(join(folder, name)).catch((error: unknown) => {
      throw diskError(join(folder, name), 'written', error)
    })
  }
}

export async function refuseToOverwrite(folder: string, names: readonly string[]): Promise<void> {
  for (const name of names) {
    if ((await ownerOf(folder, name)) !== 'user') continue
    throw new InputError(
      join(folder, name),
      undefined,
      'an export would overwrite this file of yours; move it, or choose another folder'
    )
  }
}

async function ownerOf(folder: string, name: string): Promise<'us' | 'user' | undefined> {
  const signature = SIGNATURES.get(name)
  if (!signature) return undefined
  const content = await readFile(join(folder, name)).catch(() => undefined)
  return content && (content.includes(signature) ? 'us' : 'user')
}
