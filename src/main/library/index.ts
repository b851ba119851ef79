import { existsSync } from 'node:fs'
import { mkdir, rename } from 'node:fs/promises'
import { dirname } from 'node:path'
import { diskError } from '../files/disk'
import { CallThread } from '../workers/call-thread'
import { datedPath } from './names'
import type { LibraryThreadCalls } from './service'

type Thread = CallThread<LibraryThreadCalls>

/** The library, on a thread of its own because SQLite blocks. */
export class Library {
  /** What the planner must be told about opening it. */
  readonly notices: string[] = []
  created = false
  private thread?: Promise<Thread>

  constructor(readonly path: string) {}

  /** Opens the library on first use, and again after its thread has failed. */
  ready(): Promise<Thread> {
    const reopen = (): Promise<Thread> => this.open()
    this.thread = this.thread?.then((thread) => (thread.ended ? reopen() : thread), reopen) ?? reopen()
    return this.thread
  }

  async close(): Promise<void> {
    const thread = await this.thread?.catch(() => undefined)
    await thread?.finish()
  }

  private async open(): Promise<Thread> {
    // A folder that cannot be made shows as a library that cannot be opened.
    await mkdir(dirname(this.path), { recursive: true, mode: 0o700 }).catch(() => undefined)
    const thread: Thread = new CallThread('library')
    const { created, damage, refusal } = await thread.call('open', this.path)
    if (damage !== undefined) {
      // Ending the thread closes the file, which Windows demands before a rename.
      await thread.finish()
      await this.setAside(damage)
      return this.open()
    }
    if (refusal) this.notices.push(refusal)
    this.created = Boolean(created)
    return thread
  }

  private async setAside(damage: string): Promise<void> {
    const aside = datedPath(this.path, 'damaged')
    try {
      if (existsSync(`${this.path}-journal`)) await rename(`${this.path}-journal`, `${aside}-journal`)
      await rename(this.path, aside)
    } catch (error) {
      throw diskError(aside, 'written', error)
    }
    this.notices.push(
      `The library was damaged (${damage}) and has been set aside as ${aside}. ` +
        'A new one has been started; restore a backup to get your parts and stock back.'
    )
  }
}
