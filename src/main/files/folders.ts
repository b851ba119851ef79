import type { Stats } from 'node:fs'
import { readdir, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { MAX_FILE_BYTES, TOO_LARGE } from '../../formats/file-kind'
import { InputError } from '../../model/input-error'
import { diskError, readBytes } from './disk'

/** Bounds a search that starts in a home folder or a whole drive. */
const MAX_FOLDERS = 2000

const inNaturalOrder = new Intl.Collator('en', { numeric: true }).compare

export async function statOf(path: string): Promise<Stats> {
  try {
    return await stat(path)
  } catch (error) {
    throw diskError(path, 'read', error)
  }
}

/** Refuses a file that is over the limit before it fills the memory. */
export async function readInputFile(path: string): Promise<Uint8Array> {
  if ((await statOf(path)).size > MAX_FILE_BYTES) throw new InputError(path, undefined, TOO_LARGE)
  return readBytes(path)
}

/** The names in a folder, without hidden ones and the lock files of office programs. */
export async function entriesOf(folder: string): Promise<{ files: string[]; folders: string[] }> {
  try {
    const entries = (await readdir(folder, { withFileTypes: true })).filter(({ name }) => !/^(\.|~\$)/.test(name))
    const namesOf = (list: typeof entries): string[] => list.map(({ name }) => name).sort(inNaturalOrder)
    return {
      files: namesOf(entries.filter((entry) => entry.isFile() || entry.isSymbolicLink())),
      folders: namesOf(entries.filter((entry) => entry.isDirectory()))
    }
  } catch (error) {
    throw diskError(folder, 'read', error)
  }
}

/** Relative to `root`, the files in it and in the folders below that can be read. */
export async function filesBelow(root: string): Promise<string[]> {
  const found: string[][] = []
  const queue = ['']
  for (const folder of queue) {
    const { files, folders } = await entriesOf(join(root, folder)).catch(() => ({ files: [], folders: [] }))
    found.push(files.map((name) => join(folder, name)))
    queue.push(...folders.slice(0, Math.max(0, MAX_FOLDERS - queue.length)).map((name) => join(folder, name)))
  }
  return found.flat()
}
