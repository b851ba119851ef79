import { existsSync } from 'node:fs'
import { mkdir, rename, rm } from 'node:fs/promises'
import { dirname, join, resolve } from 'node:path'
import { type ExportFile, isExportName } from '../../formats/export-options'
import { InputError } from '../../model/input-error'
import { diskError, makeFolder, moveIntoPlace } from './disk'
import { DraftFolder, removeQuietly, writeAll } from './draft-folder'
import { exportChanges, type ExportScope } from './export-changes'
import { digestOf, RECORD_NAME, recordBytes } from './export-record'
import { isHeld, onceReleased } from './held-files'

export interface WriteOptions extends Partial<ExportScope> {
  /** Hears of files that were left alone, but could be taken for part of this export. */
  readonly onWarning?: (message: string) => void
}

/** Stands in the folder while its files are exchanged, and so stays there if the process is killed just then. */
export const INCOMPLETE_NAME = 'EXPORT-INCOMPLETE.txt'
const INCOMPLETE_TEXT =
  'Nestwright was stopped while it put an export into this folder. Files are missing. Export again.\r\n'
const INCOMPLETE_NOTICE: ExportFile = { name: INCOMPLETE_NAME, bytes: Buffer.from(INCOMPLETE_TEXT) }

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

/** `wanted`, or else the first of "wanted (2)", "wanted (3)" and so on that is not there. */
export function freeFolderLike(wanted: string): string {
  let folder = wanted
  for (let copy = 2; existsSync(folder); copy++) folder = `${wanted} (${copy})`
  return folder
}

/**
 * The folder appears whole, by one rename, unless another program never lets go of the draft. `freePath` is asked at the
 * last moment, and its answer is returned.
 */
export async function writeNewFolder(
  within: string,
  files: readonly ExportFile[],
  freePath: () => string
): Promise<string> {
  const draft = await DraftFolder.write(within, files, freePath())
  const renameDraft = async (): Promise<string> => {
    const folder = freePath()
    await rename(draft.files, resolve(folder))
    return folder
  }
  try {
    return await onceReleased(renameDraft)
  } catch (error) {
    if (!isHeld(error)) throw diskError(freePath(), 'written', error)
    return await writeInPlace(freePath(), files)
  } finally {
    await draft.discard()
  }
}

/** Makes the folder without a rename. The notice stands in it until the last file does. */
async function writeInPlace(folder: string, files: readonly ExportFile[]): Promise<string> {
  let made = false
  try {
    await mkdir(folder)
    made = true
    for (const group of [[INCOMPLETE_NOTICE], files.slice(0, -1), files.slice(-1)]) await writeAll(folder, group)
  } catch (error) {
    if (made) await removeQuietly(folder)
    throw diskError(folder, 'written', error)
  }
  await removeNotice(folder)
  return folder
}

async function removeNotice(folder: string): Promise<void> {
  try {
    await onceReleased(() => rm(join(folder, INCOMPLETE_NAME), { force: true }))
  } catch {
    const reason = `the export is complete, but its ${INCOMPLETE_NAME} could not be removed; delete that file`
    throw new InputError(folder, undefined, reason)
  }
}

/** The folder itself is not swapped for a new one: it may be shared with a machine, or hold the planner's own files. */
async function exchangeFiles(folder: string, removed: readonly string[], files: readonly ExportFile[]): Promise<void> {
  const draft = await DraftFolder.write(folder, [INCOMPLETE_NOTICE, ...files], folder)
  const present = (name: string): boolean => existsSync(join(folder, name))
  const bringIn = ({ name }: ExportFile): Move => ({ name, from: draft.files, to: folder })
  // A plan goes before its programs and comes after them. The record always covers the files that are there.
  const leaving = [...removed.toSorted((a, b) => Number(isExportName(a)) - Number(isExportName(b))), RECORD_NAME]
  const moves = [
    ...(present(INCOMPLETE_NAME) ? [] : [bringIn(INCOMPLETE_NOTICE)]),
    ...leaving.filter(present).map((name): Move => ({ name, from: folder, to: draft.replaced })),
    ...files.map(bringIn)
  ]
  try {
    const failure = await moveAllOrNone(moves)
    if (failure) throw await exchangeError(folder, files, failure)
    await removeNotice(folder)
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

interface FailedMove {
  readonly name: string
  readonly error: unknown
}

/** An export that failed only because a file was held is kept beside the folder. */
async function exchangeError(
  folder: string,
  files: readonly ExportFile[],
  { name, error }: FailedMove
): Promise<InputError> {
  const path = join(folder, name)
  const beside = freeFolderLike(resolve(folder))
  const kept = isHeld(error) ? await writeInPlace(beside, files).catch(() => undefined) : undefined
  if (kept === undefined) return diskError(path, 'written', error)
  return new InputError(
    path,
    undefined,
    `cannot be written: another program is using it. The export is in ${kept} instead`
  )
}

async function moveAllOrNone(moves: readonly Move[]): Promise<FailedMove | undefined> {
  for (const [index, { name, from, to }] of moves.entries()) {
    try {
      await makeFolder(dirname(join(to, name)))
      await moveIntoPlace(join(from, name), join(to, name))
    } catch (error) {
      // Should this fail too, the notice stays.
      await moveBack(moves.slice(0, index)).catch(() => undefined)
      return { name, error }
    }
  }
  return undefined
}

async function moveBack(moves: readonly Move[]): Promise<void> {
  for (const { name, from, to } of moves.toReversed()) await moveIntoPlace(join(to, name), join(from, name))
}
