import { join } from 'node:path'
import type { ExportFile } from '../../formats/export-options'
import { freeFolderLike, writeNewFolder } from '../files/write-exports'
import { fileNameOf } from './file-names'

/**
 * Writes to a folder that was not there, so that no program which a machine may be running is replaced. The folder gets
 * its name only when it is complete: an operator must not find half an order.
 */
export function writeToNewFolder(within: string, jobName: string, files: readonly ExportFile[]): Promise<string> {
  const wanted = join(within, fileNameOf(jobName))
  return writeNewFolder(within, files, () => freeFolderLike(wanted))
}
