import { mkdir, rm } from 'node:fs/promises'
import { join } from 'node:path'
import type { ExportFile } from '../../formats/export-options'
import { codeOf, diskError } from '../files/disk'
import { writeExports } from '../files/write-exports'
import { fileNameOf } from './file-names'

/**
 * Writes to a folder that was not there, so that no program which a machine may be running is replaced. The folder is
 * complete or it is gone: an operator must not find half an order.
 */
export async function writeToNewFolder(within: string, jobName: string, files: readonly ExportFile[]): Promise<string> {
  const folder = await makeNewFolder(join(within, fileNameOf(jobName)))
  try {
    await writeExports(folder, files)
    return folder
  } catch (error) {
    await rm(folder, { recursive: true, force: true, maxRetries: 3 }).catch(() => undefined)
    throw error
  }
}

async function makeNewFolder(wanted: string): Promise<string> {
  for (let attempt = 1; ; attempt++) {
    const folder = attempt === 1 ? wanted : `${wanted} (${attempt})`
    try {
      await mkdir(folder)
      return folder
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw diskError(folder, 'written', error)
    }
  }
}
