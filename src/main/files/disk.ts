import { randomUUID } from 'node:crypto'
import { mkdir, open, readFile, realpath, rename, rm, stat } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { InputError, messageOf } from '../../model/input-error'
import { onceReleased } from './held-files'

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission was denied',
  EPERM: 'permission was denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is a file, not a folder',
  EEXIST: 'a part of the path is a file, not a folder',
  ENOSPC: 'the disk is full',
  EDQUOT: 'your share of the disk is full',
  EFBIG: 'the disk takes no file this large',
  EBUSY: 'another program is using it',
  ENAMETOOLONG: 'the name is too long',
  EROFS: 'the folder is read-only'
}

/** The `code` of a system or SQLite error, or else the empty string. */
export function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : ''
}

/** A file-system error in the planner's words. */
export function diskError(path: string, action: 'read' | 'written', error: unknown): InputError {
  return new InputError(path, undefined, `cannot be ${action}: ${CAUSES[codeOf(error)] ?? messageOf(error)}`)
}

export async function readBytes(path: string): Promise<Uint8Array> {
  try {
    return await readFile(path)
  } catch (error) {
    throw diskError(path, 'read', error)
  }
}

export async function isFolder(path: string): Promise<boolean> {
  return (await stat(path).catch(() => undefined))?.isDirectory() ?? false
}

/** With its parents. Windows refuses to make a drive's root, even recursively and though it is there. */
export async function makeFolder(path: string): Promise<void> {
  if (!(await isFolder(path))) await mkdir(path, { recursive: true })
}

/** Makes the folder if need be. The file is replaced whole or not at all. */
export async function writeWhole(path: string, content: string | Uint8Array): Promise<void> {
  try {
    await makeFolder(dirname(path))
    await replace(await realpath(path).catch(() => path), content)
  } catch (error) {
    throw diskError(path, 'written', error)
  }
}

/** Not left to write-file-atomic, which takes a short write for a whole one and so truncates on a disk that fills. */
async function replace(path: string, content: string | Uint8Array): Promise<void> {
  const before = await stat(path).catch(() => undefined)
  // A rename would get round the file's own write protection.
  if (before) await (await open(path, 'r+')).close()
  const draft = draftPathIn(dirname(path))
  const file = await open(draft, 'wx')
  try {
    try {
      // Not every file system has permissions to keep.
      if (before) await file.chmod(before.mode).catch(() => undefined)
      await file.writeFile(content)
      await file.sync()
    } finally {
      await file.close()
    }
    await moveIntoPlace(draft, path)
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined)
    throw error
  }
}

export function draftPathIn(folder: string): string {
  return join(folder, `.nestwright-${randomUUID()}.tmp`)
}

export function moveIntoPlace(draft: string, path: string): Promise<void> {
  return onceReleased(() => rename(draft, path))
}
