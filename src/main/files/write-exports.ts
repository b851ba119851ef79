import { existsSync } from 'node:fs'
import { mkdir, rm } from 'node:fs/promises'
import { dirname, join, resolve } from 'node:path'
import { type ExportFile, isExportName } from '../../formats/export-options'
import { InputError } from '../../model/input-error'
import { diskError, moveIntoPlace } from './disk'
import { DraftFolder } from './draft-folder'
import { exportChanges, type ExportScope } from './export-changes'
import { digestOf, RECORD_NAME, recordBytes } from './export-record'

export interface WriteOptions extends Partial<ExportScope> {
  /** Hears of files that were left alone, but could be taken for part of this export. */
  readonly onWarning?: (message: string) => void
}

/** Stands in the folder while its files are exchanged, and so stays there if the process is killed just then. */
export const INCOMPLETE_NAME = 'EXPORT-INCOMPLETE.txt'
const INCOMPLETE_TEXT =
  'Nestwright was stopped while it put an export into this folder. Files are missing. Export again.\r\n'

/**
 * Writes the files in place of the folder's earlier export, and touches no file that Nestwright did not write. If it
 * fails, the folder is as it was. It never holds files of two exports, and the last of `files` is the last to arrive.
 */
export async function writeExports(
  folder: string,
  files: readonly ExportFile[],
  { outdates = isExportName, inputs, onWarning }: WriteOptions = {}
): Promise<void> {
  const names = files.map(({ name }) => name)
  const unfit = names.find((name) => name.split(/[\\/]/).some((step) => /^\.*$/.test(step)))
  if (unfit !== undefined) throw new InputError(folder, undefined, `"${unfit}" is not the name of a file in it`)
  const { removed, kept, strays } = await exportChanges(folder, names, { outdates, inputs })
  const digests = files.map(({ name, bytes }) => [name, digestOf(bytes)] as const)
  const recorded = [{ name: RECORD_NAME, bytes: recordBytes(new Map([...kept, ...digests])) }, ...files]
  if (existsSync(folder)) await exchangeFiles(folder, removed, recorded)
  else await writeNewFolder(dirname(resolve(folder)), recorded, () => folder)
  for (const name of strays) onWarning?.(`${join(folder, name)} was left alone. It is no part of this export.`)
}

/** Refuses now what `writeExports` would refuse later, and a folder that cannot be written. Leaves nothing behind. */
export async function checkExportFolder(folder: string, names: readonly string[], scope: ExportScope): Promise<void> {
  await exportChanges(folder, names, scope)
  let nearest = resolve(folder)
  while (!existsSync(nearest) && nearest !== dirname(nearest)) nearest = dirname(nearest)
  const draft = await DraftFolder.write(nearest, [], folder)
  await draft.discard()
}

/** The folder appears whole, by one rename. `freePath` is asked at the last moment, and its answer is returned. */
export async function writeNewFolder(
  within: string,
  files: readonly ExportFile[],
  freePath: () => string
): Promise<string> {
  const draft = await DraftFolder.write(within, files, freePath())
  const folder = freePath()
  try {
    await moveIntoPlace(draft.files, resolve(folder))
    return folder
  } catch (error) {
    throw diskError(folder, 'written', error)
  } finally {
    await draft.discard()
  }
}

/** The folder itself is not swapped for a new one: it may be shared with a machine, or hold the planner's own files. */
async function exchangeFiles(folder: string, removed: readonly string[], files: readonly ExportFile[]): Promise<void> {
  const notice = { name: INCOMPLETE_NAME, bytes: Buffer.from(INCOMPLETE_TEXT) }
  const draft = await DraftFolder.write(folder, [notice, ...files], folder)
  const present = (name: string): boolean => existsSync(join(folder, name))
  const bringIn = ({ name }: ExportFile): Move => ({ name, from: draft.files, to: folder })
  // A plan goes before its programs and comes after them. The record always covers the files that are there.
  const leaving = [...removed.toSorted((a, b) => Number(isExportName(a)) - Number(isExportName(b))), RECORD_NAME]
  const moves = [
    ...(present(INCOMPLETE_NAME) ? [] : [bringIn(notice)]),
    ...leaving.filter(present).map((name): Move => ({ name, from: folder, to: draft.replaced })),
    ...files.map(bringIn)
  ]
  try {
    await moveAllOrNone(folder, moves)
    await rm(join(folder, INCOMPLETE_NAME), { force: true })
  } finally {
    await draft.discard()
  }
}

/** Of one file, between two folders. */
interface Move {
  readonly name: string
  readonly from: string
  readonly to: string
}

async function moveAllOrNone(folder: string, moves: readonly Move[]): Promise<void> {
  for (const [index, { name, from, to }] of moves.entries()) {
    try {
      await mkdir(dirname(join(to, name)), { recursive: true })
      await moveIntoPlace(join(from, name), join(to, name))
    } catch (error) {
      // Should this fail too, the notice stays.
      await moveBack(moves.slice(0, index)).catch(() => undefined)
      throw diskError(join(folder, name), 'written', error)
    }
  }
}

async function moveBack(moves: readonly Move[]): Promise<void> {
  for (const { name, from, to } of moves.toReversed()) await moveIntoPlace(join(to, name), join(from, name))
}
