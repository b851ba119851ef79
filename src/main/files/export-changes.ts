/** What an export would do to a folder. It is worked out, and refused if need be, before anything is touched. */
import { readdir, realpath } from 'node:fs/promises'
import { basename, dirname, join, resolve } from 'node:path'
import { isSheetFileName } from '../../formats/export-options'
import { InputError } from '../../model/input-error'
import { type ExportRecord, ownerOf, readRecord } from './export-record'

export interface ExportScope {
  /** Whether a file of an earlier export must go though no new file takes its name. */
  readonly outdates: (name: string) => boolean
  /** Paths of files that were read for this export. They stay, whoever wrote them. */
  readonly inputs?: readonly string[]
}

export interface ExportChanges {
  /** Ours, and replaced or outdated. */
  readonly removed: readonly string[]
  /** The record of those of our files that stay. */
  readonly kept: ExportRecord
  /** Not ours, but an operator could take them for sheets of this export. */
  readonly strays: readonly string[]
}

/** What release 1 may have written. */
const UNRECORDED_NAME = /^((parts|sheets|tools)\.csv|report\.pdf|(job|plan|front(-\d{2,})?)\.json)$/

export async function exportChanges(
  folder: string,
  names: readonly string[],
  { outdates, inputs = [] }: ExportScope
): Promise<ExportChanges> {
  const record = await readRecord(folder)
  const written = new Set(names)
  const outdated = (await readdir(folder).catch(() => [])).filter(
    (name) => (record?.has(name) || isSheetFileName(name) || UNRECORDED_NAME.test(name)) && outdates(name)
  )
  const read = await namesIn(folder, inputs)
  const kept = new Map(record)
  const removed: string[] = []
  const strays: string[] = []
  for (const name of new Set([...names, ...outdated])) {
    const owner = await ownerOf(folder, name, record)
    if (owner !== 'changed') kept.delete(name)
    if (owner === undefined) continue
    const refuse = (reason: string): InputError => new InputError(join(folder, name), undefined, reason)
    if (read.has(name) && (written.has(name) || owner === 'nestwright'))
      throw refuse('the exports would replace this input; choose another folder')
    if (owner === 'nestwright') removed.push(name)
    else if (written.has(name)) {
      const whose = owner === 'user' ? 'this file of yours' : 'this file, which was changed after it was exported'
      throw refuse(`an export would overwrite ${whose}; move it, or choose another folder`)
    } else if (owner === 'changed' || isSheetFileName(name)) strays.push(name)
  }
  return { removed, kept, strays }
}

/** The names of those paths that lie directly in the folder, by whatever links they were reached. */
async function namesIn(folder: string, paths: readonly string[]): Promise<Set<string>> {
  const real = (path: string): Promise<string> => realpath(path).catch(() => resolve(path))
  const here = await real(folder)
  const files = await Promise.all(paths.map(real))
  return new Set(files.filter((file) => dirname(file) === here).map((file) => basename(file)))
}
