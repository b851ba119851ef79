/** A virus scanner or a search indexer holds a new file for a while, and on Windows it cannot be renamed meanwhile. */
import { setTimeout as pause } from 'node:timers/promises'

const PATIENCE_MILLISECONDS = 60_000
const FIRST_PAUSE_MILLISECONDS = 20
const LONGEST_PAUSE_MILLISECONDS = 1000

/** A Windows share gives the first two on other systems as well. There, EACCES is about permissions and will not pass. */
export function isHeld(error: unknown): boolean {
  const code = error instanceof Error && 'code' in error ? error.code : undefined
  return code === 'EBUSY' || code === 'EPERM' || (code === 'EACCES' && process.platform === 'win32')
}

/** Tries `action` for a minute while its file is held. Any other error is thrown at once. */
export async function onceReleased<Result>(action: () => Promise<Result>): Promise<Result> {
  let waited = 0
  for (;;) {
    try {
      return await action()
    } catch (error) {
      if (!isHeld(error) || waited >= PATIENCE_MILLISECONDS) throw error
    }
    const milliseconds = Math.min(FIRST_PAUSE_MILLISECONDS + waited, LONGEST_PAUSE_MILLISECONDS)
    await pause(milliseconds)
    waited += milliseconds
  }
}
