import { InputError, messageOf } from '../../model/input-error'
import { codeOf } from '../files/disk'
import { DamagedLibrary } from './migrations'

const CAUSES: readonly (readonly [RegExp, string])[] = [
  [/^SQLITE_FULL/, 'the disk is full'],
  [/^SQLITE_(READONLY|PERM)/, 'the file or its folder is read-only'],
  [/^SQLITE_CANTOPEN/, 'the file or its folder is read-only, or cannot be reached'],
  [/^SQLITE_BUSY/, 'another program is using it'],
  [/^SQLITE_IOERR/, 'the disk is full or has failed']
]

export function isDamage(error: unknown): boolean {
  return error instanceof DamagedLibrary || /^SQLITE_(CORRUPT|NOTADB)/.test(codeOf(error))
}

/** SQLite's error in the planner's words. Any other error is given back as it is. */
export function libraryError(file: string, error: unknown): unknown {
  if (isDamage(error)) {
    const reason = `damaged (${messageOf(error)}). Start Nestwright again to set it aside, then restore a backup`
    return new InputError(file, undefined, reason)
  }
  const cause = CAUSES.find(([code]) => code.test(codeOf(error)))?.[1]
  return cause ? new InputError(file, undefined, `nothing was changed, because ${cause}`) : error
}
