import { readFile } from 'node:fs/promises'
import { z } from 'zod'
import { writeWhole } from '../files/disk'
import { Queue } from '../queue'

const MAX_RECENT_JOBS = 12

const placesSchema = z.object({
  recentJobs: z.array(z.object({ path: z.string(), name: z.string(), usedAt: z.number() })).default([]),
  exportFolder: z.string().optional(),
  backupFolder: z.string().optional()
})

type Places = z.output<typeof placesSchema>

/**
 * The files and folders that the planner has chosen on this computer. They are kept outside the library, so that
 * restoring someone else's backup gives the host no path to touch.
 */
export class ChosenPlaces {
  private readonly queue = new Queue()
  /** What could not be written, and so lasts only as long as the host. */
  private unwritten?: Places

  /** Nothing is read before `ready` has settled. */
  constructor(
    private readonly file: string,
    ready?: Promise<void>
  ) {
    void this.queue.add(() => ready)
  }

  read(): Promise<Places> {
    return this.queue.add(() => this.load())
  }

  /** Never fails: a job that was saved is saved, even if it cannot be remembered. */
  change(changes: (places: Places) => Partial<Places>): Promise<void> {
    return this.queue.add(async () => {
      const before = await this.load()
      const places = { ...before, ...changes(before) }
      this.unwritten = await writeWhole(this.file, JSON.stringify(places)).then(
        () => undefined,
        () => places
      )
    })
  }

  addRecentJob(path: string, name: string): Promise<void> {
    return this.change(({ recentJobs }) => {
      const others = recentJobs.filter((job) => job.path !== path)
      return { recentJobs: [{ path, name, usedAt: Date.now() }, ...others].slice(0, MAX_RECENT_JOBS) }
    })
  }

  private async load(): Promise<Places> {
    try {
      return this.unwritten ?? placesSchema.parse(JSON.parse(await readFile(this.file, 'utf8')))
    } catch {
      return placesSchema.parse({})
    }
  }
}
