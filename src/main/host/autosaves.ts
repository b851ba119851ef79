import { randomUUID } from 'node:crypto'
import { readdir, readFile, rename, rm, stat, utimes } from 'node:fs/promises'
import { join } from 'node:path'
import { InputError } from '../../model/input-error'
import { isRecord } from '../../model/parse'
import type { Checked, Recovery } from '../api'
import { diskError, writeWhole } from '../files/disk'
import { Queue } from '../queue'

/** A host touches its autosaves this often, because a process id alone may be another program's after a restart. */
const HEARTBEAT_MILLISECONDS = 10_000
const AUTOSAVE_NAME = /^(\d+)-[\da-f-]+\.json$/

type Work = Checked<'autosave'>

/** One file for each window with unsaved work: a saved job, with the path that it belongs to under `savedAs`. */
export class Autosaves {
  private readonly queue = new Queue()
  private readonly live = new Set<string>()
  private readonly heartbeat = setInterval(() => void this.touch(), HEARTBEAT_MILLISECONDS).unref()

  constructor(private readonly folder: string) {}

  /** The id of a new window's autosave. */
  begin(): string {
    const id = `${process.pid}-${randomUUID()}.json`
    this.live.add(id)
    return id
  }

  /** What the window leaves unsaved is offered for recovery from now on. */
  end(id: string): void {
    this.live.delete(id)
  }

  write(id: string, { job, plan, path }: Work): Promise<void> {
    const text = JSON.stringify({ ...job, plan, savedAs: path, savedAt: Date.now() })
    return this.queue.add(() => writeWhole(this.pathOf(id), text))
  }

  /** Never fails: an autosave that cannot be removed only gets offered once more. */
  clear(id: string): Promise<void> {
    return this.queue.add(() => rm(this.pathOf(id)).catch(() => undefined))
  }

  async recoveries(): Promise<Recovery[]> {
    const ids = await this.queue.add(() => readdir(this.folder).catch(() => []))
    const found = await Promise.all(ids.map((id) => this.describe(id).catch(() => undefined)))
    return found.flatMap((recovery) => recovery ?? []).sort((a, b) => b.savedAt - a.savedAt)
  }

  /** Reads abandoned work with `read`, and only then makes it the autosave of the window `ownId`. */
  async recover<Job>(id: string, ownId: string, read: (path: string) => Promise<Job>): Promise<[Job, string?]> {
    await this.refuseUnlessAbandoned(id)
    const job = await read(this.pathOf(id))
    const { savedAs } = await this.fieldsOf(id)
    await this.queue
      .add(() => rename(this.pathOf(id), this.pathOf(ownId)))
      .catch((error: unknown) => {
        throw diskError(this.pathOf(ownId), 'written', error)
      })
    await this.touch()
    return [job, typeof savedAs === 'string' ? savedAs : undefined]
  }

  async discard(id: string): Promise<void> {
    await this.refuseUnlessAbandoned(id)
    await this.clear(id)
  }

  /** Settles when everything is written. */
  close(): Promise<void> {
    return this.queue.add(() => clearInterval(this.heartbeat))
  }

  private pathOf(id: string): string {
    return join(this.folder, id)
  }

  private async touch(): Promise<void> {
    const now = new Date()
    await Promise.allSettled([...this.live].map((id) => utimes(this.pathOf(id), now, now)))
  }

  private async fieldsOf(id: string): Promise<Record<string, unknown>> {
    const value: unknown = JSON.parse(await readFile(this.pathOf(id), 'utf8'))
    return isRecord(value) ? value : {}
  }

  private async describe(id: string): Promise<Recovery | undefined> {
    if (!(await this.isAbandoned(id))) return undefined
    const { name, savedAt } = await this.fieldsOf(id)
    return { id, name: String(name), savedAt: Number(savedAt) }
  }

  private async refuseUnlessAbandoned(id: string): Promise<void> {
    if (!(await this.isAbandoned(id)))
      throw new InputError(undefined, undefined, 'that unsaved work is no longer there')
  }

  private async isAbandoned(id: string): Promise<boolean> {
    const owner = Number(AUTOSAVE_NAME.exec(id)?.[1])
    const file = owner > 0 ? await stat(this.pathOf(id)).catch(() => undefined) : undefined
    if (!file) return false
    if (owner === process.pid) return !this.live.has(id)
    return !isRunning(owner) || Date.now() - file.mtimeMs > 3 * HEARTBEAT_MILLISECONDS
  }
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 only asks.
    return process.kill(pid, 0)
  } catch {
    return false
  }
}
