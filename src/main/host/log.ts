import { appendFileSync, mkdirSync, renameSync, statSync } from 'node:fs'
import { EOL } from 'node:os'
import { join } from 'node:path'

export const LOG_NAME = 'nestwright.log'
const EARLIER_LOG_NAME = 'nestwright-earlier.log'
const MAX_LOG_BYTES = 1_000_000
const MAX_ENTRY_LENGTH = 4000

/** What went wrong on this computer, for the planner to send. It holds messages and file names, and no drawings. */
export class Log {
  constructor(readonly folder: string) {}

  /** Never fails, and is done when it returns, since the process may be about to end. */
  write(text: string): void {
    const path = join(this.folder, LOG_NAME)
    // Further lines are indented, so that no text can pass for an entry of its own.
    const entry = text.slice(0, MAX_ENTRY_LENGTH).replace(/\r\n?|\n/g, `${EOL}  `)
    try {
      mkdirSync(this.folder, { recursive: true, mode: 0o700 })
      appendFileSync(path, `${new Date().toISOString()} ${entry}${EOL}`)
      if (statSync(path).size > MAX_LOG_BYTES) renameSync(path, join(this.folder, EARLIER_LOG_NAME))
    } catch {
      // There is nowhere left to say so.
    }
  }
}

/** With the stack, where there is one. */
export function traceOf(error: unknown): string {
  return error instanceof Error ? (error.stack ?? error.message) : String(error)
}
