import { createHash } from 'node:crypto'
import { existsSync } from 'node:fs'
import { basename, dirname, extname } from 'node:path'
import { writeJobFile } from '../../formats/job-file'
import { InputError } from '../../model/input-error'
import type { Checked, OpenedJob, Results } from '../api'
import { writeWhole } from '../files/disk'
import { Queue } from '../queue'
import type { Autosaves } from './autosaves'
import type { ChosenPlaces } from './chosen-places'
import type { Desktop } from './desktop'
import { fileNameOf } from './file-names'
import { runErrand } from './run-errand'

export const JOB_EXTENSION = 'nestwright'

const SAVED_JOBS = { name: 'Nestwright job', extensions: [JOB_EXTENSION] }
/** `nest` writes job.json, and benchmark instances come as .json and .txt. */
const READABLE_JOBS = { name: 'Nestwright job', extensions: [JOB_EXTENSION, 'json', 'txt'] }

type Work = Checked<'saveJob'>

/** One window's opening, saving and autosaving. The window can name only paths that the planner chose before. */
export class JobFiles {
  private readonly ownPaths = new Set<string>()
  private readonly autosaveId: string
  private readonly queue = new Queue()
  /** Digests of what was last saved, and of what the autosave holds. */
  private saved?: string
  private autosaved?: string

  constructor(
    private readonly desktop: Desktop,
    private readonly places: ChosenPlaces,
    private readonly autosaves: Autosaves
  ) {
    this.autosaveId = autosaves.begin()
  }

  async open(recent: string | undefined): Promise<OpenedJob | undefined> {
    if (recent !== undefined) await this.refuseUnlessRecent(recent)
    const request = { mode: 'open', title: 'Open a job', type: READABLE_JOBS } as const
    const path = recent ?? (await this.desktop.pick({ ...request, folder: await this.lastFolder() }))
    return path === undefined ? undefined : this.adopt(await runErrand('loadJob', path))
  }

  /** Lets the window save a job that the planner has opened. */
  async adopt(opened: OpenedJob): Promise<OpenedJob> {
    if (opened.path !== undefined) await this.remember(opened.path, opened.job.name)
    return opened
  }

  async save(work: Work): Promise<Results['saveJob']> {
    this.refuseUnlessOwn(work.path)
    const superseded = await this.queue.add(() => this.autosaved)
    const name = `${fileNameOf(work.job.name)}.${JOB_EXTENSION}`
    const request = { mode: 'save', title: 'Save the job', name, type: SAVED_JOBS } as const
    const path = work.path ?? (await this.desktop.pick({ ...request, folder: await this.lastFolder() }))
    if (path === undefined) return undefined
    await this.queue.add(async () => {
      await writeWhole(path, writeJobFile(work))
      this.saved = digestOf(work)
      // An edit that was autosaved during the save is still unsaved work.
      if (this.autosaved === superseded || this.autosaved === this.saved) await this.autosaves.clear(this.autosaveId)
    })
    await this.remember(path, work.job.name)
    return { path }
  }

  autosave(work: Work): Promise<undefined> {
    this.refuseUnlessOwn(work.path)
    return this.queue.add(async (): Promise<undefined> => {
      this.autosaved = digestOf(work)
      if (this.autosaved === this.saved) await this.autosaves.clear(this.autosaveId)
      else await this.autosaves.write(this.autosaveId, work)
    })
  }

  clearAutosave(): Promise<undefined> {
    return this.queue.add(async () => void (await this.autosaves.clear(this.autosaveId)))
  }

  recover(id: string): Promise<OpenedJob> {
    return this.queue.add(async () => {
      const [opened, path] = await this.autosaves.recover(id, this.autosaveId, (file) => runErrand('loadJob', file))
      if (path !== undefined) this.ownPaths.add(path)
      return { ...opened, path }
    })
  }

  /** Settles when all that the window sent is written. */
  close(): Promise<void> {
    this.autosaves.end(this.autosaveId)
    return this.queue.add(() => undefined)
  }

  private async remember(path: string, jobName: string): Promise<void> {
    this.ownPaths.add(path)
    await this.places.addRecentJob(path, jobName || basename(path, extname(path)))
  }

  private async lastFolder(): Promise<string | undefined> {
    const last = (await this.places.read()).recentJobs.at(0)
    return last && dirname(last.path)
  }

  private async refuseUnlessRecent(path: string): Promise<void> {
    const { recentJobs } = await this.places.read()
    if (!recentJobs.some((job) => job.path === path)) throw notChosen(path)
    if (existsSync(path)) return
    await this.places.change((places) => ({ recentJobs: places.recentJobs.filter((job) => job.path !== path) }))
  }

  private refuseUnlessOwn(path: string | undefined): void {
    if (path !== undefined && !this.ownPaths.has(path)) throw notChosen(path)
  }
}

export function notChosen(path: string): InputError {
  return new InputError(path, undefined, 'was not chosen in a file dialog, so Nestwright will not touch it')
}

function digestOf(work: Work): string {
  return createHash('sha1').update(writeJobFile(work)).digest('hex')
}
