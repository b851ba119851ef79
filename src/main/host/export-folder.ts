import { existsSync } from 'node:fs'
import { rm } from 'node:fs/promises'
import { join } from 'node:path'
import type { ExportFile } from '../../formats/export-options'
import { InputError } from '../../model/input-error'
import { diskError, draftPathIn, moveIntoPlace } from '../files/disk'
import { writeExports } from '../files/write-exports'
import { fileNameOf } from './file-names'

/**
 * Writes to a folder that was not there, so that no program which a machine may be running is replaced. The folder gets
 * its name only when it is complete: an operator must not find half an order.
 */
export async function writeToNewFolder(within: string, jobName: string, files: readonly ExportFile[]): Promise<string> {
  const wanted = join(within, fileNameOf(jobName))
  const draft = draftPathIn(within)
  try {
    await writeExports(draft, files)
    let folder = wanted
    for (let copy = 2; existsSync(folder); copy++) folder = `${wanted} (${copy})`
    await moveIntoPlace(draft, folder)
    return folder
  } catch (error) {
    await rm(draft, { recursive: true, force: true, maxRetries: 3 }).catch(() => undefined)
    throw error instanceof InputError
      ? new InputError(wanted, undefined, error.reason)
      : diskError(wanted, 'written', error)
  }
}
