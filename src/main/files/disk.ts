import { mkdir, readFile } from 'node:fs/promises'
import { dirname } from 'node:path'
import writeFileAtomic from 'write-file-atomic'
import { InputError, messageOf } from '../../model/input-error'

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission was denied',
  EPERM: 'permission was denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is a file, not a folder',
  EEXIST: 'a part of the path is a file, not a folder',
  ENOSPC: 'the disk is full',
  EROFS: 'the folder is read-only'
}

/** A file-system error in the planner's words. */
export function diskError(path: string, action: 'read' | 'written', error: unknown): InputError {
  const code = error instanceof Error && 'code' in error ? String(error.code) : ''
  return new InputError(path, undefined, `cannot be ${action}: ${CAUSES[code] ?? messageOf(error)}`)
}

export async function readBytes(path: string): Promise<Uint8Array> {
  try {
    return await readFile(path)
  } catch (error) {
    throw diskError(path, 'read', error)
  }
}

/** Makes the folder if need be. The file is replaced whole or not at all. */
export async function writeWhole(path: string, content: string | Uint8Array): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true })
    await writeFileAtomic(path, typeof content === 'string' ? content : Buffer.from(content))
  } catch (error) {
    throw diskError(path, 'written', error)
  }
}
