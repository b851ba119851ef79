import { availableParallelism, release } from 'node:os'
import { join, resolve } from 'node:path'
import { version } from '../../../package.json'
import { messageOf } from '../../model/input-error'
import { METHODS } from '../../solver/registry'
import type { OpenedJob, Start } from '../api'
import { homeFolder, libraryFolder } from '../home-folder'
import { Library } from '../library'
import { libraryPath } from '../library/names'
import { localFolder } from '../local-folder'
import { loadMachine } from '../files/load-machine'
import { packageFile } from '../package-files'
import { Autosaves } from './autosaves'
import { ChosenPlaces } from './chosen-places'
import { Connection, type Handlers, type Send } from './connection'
import type { Desktop } from './desktop'
import { AUTOSAVE_FOLDER, LOG_FOLDER, PLACES_FILE, takeOverEarlierFiles } from './earlier-files'
import { exportHandlers } from './exporting'
import { helpHandlers } from './help-handlers'
import { JobFiles } from './job-files'
import { backupHandlers, libraryHandlers } from './library-handlers'
import { Log } from './log'
import { PageDesktop } from './page-desktop'
import { runErrand } from './run-errand'
import { RunningExports } from './running-exports'
import { WORK_HANDLERS } from './work'

/** Everything behind the window. A transport connects each window to it, and knows nothing else. */
export class Host {
  readonly home = homeFolder()
  readonly local = localFolder()
  readonly log = new Log(join(this.local, LOG_FOLDER))
  readonly exports = new RunningExports()
  private readonly takenOver = takeOverEarlierFiles(this.home, this.local)
  private readonly library = new Library(libraryPath(libraryFolder()))
  private readonly places = new ChosenPlaces(join(this.local, PLACES_FILE), this.takenOver)
  private readonly autosaves = new Autosaves(join(this.local, AUTOSAVE_FOLDER))
  private readonly windows = new Map<Connection, { send: Send; files: JobFiles }>()
  private readonly closing = new Set<Promise<void>>()
  private started = false
  private startPath?: string
  private startJob?: Promise<OpenedJob>

  /** Offers a job to the windows that have started, or else has every window start with it. */
  async open(given: string): Promise<void> {
    const path = resolve(given)
    const loading = runErrand('loadJob', path)
    if (!this.started) [this.startPath, this.startJob] = [path, loading]
    const listeners = this.started ? [...this.windows.values()] : []
    const opened = await loading
    for (const { send, files } of listeners) send({ kind: 'opened', opened: await files.adopt(opened) })
  }

  /** Without a `native` desktop, the page is asked to draw the file dialogs. */
  connect(send: Send, native?: Desktop): Connection {
    const page = new PageDesktop(send)
    const files = new JobFiles(native ?? page, this.places, this.autosaves)
    const connection = new Connection(this.handlers(files, page, native ?? page), send, this.log, () => {
      this.windows.delete(connection)
      page.close()
      const written = files.close().then(() => void this.closing.delete(written))
      this.closing.add(written)
    })
    this.windows.set(connection, { send, files })
    return connection
  }

  /** Stops the searches, and settles when everything that the windows sent or exported is on disk. */
  async close(): Promise<void> {
    for (const connection of this.windows.keys()) connection.close()
    await Promise.all([...this.closing, this.exports.finished(), this.takenOver])
    await Promise.all([this.autosaves.close(), this.library.close()])
  }

  private handlers(files: JobFiles, page: PageDesktop, desktop: Desktop): Handlers {
    const { library, places, autosaves } = this
    return {
      ...WORK_HANDLERS,
      ...libraryHandlers(library),
      ...backupHandlers(library, desktop, places),
      ...exportHandlers(desktop, places, this.exports),
      ...helpHandlers(desktop, this.log),
      start: () => this.start(files),
      sampleJob: async () => {
        const sample = await runErrand('loadJob', packageFile('resources', 'sample', 'cabinet.nestwright'))
        return { ...sample, path: undefined }
      },
      punchingSample: async () => {
        const sample = await runErrand('loadJob', packageFile('resources', 'sample', 'cabinet.nestwright'))
        const machine = await loadMachine(packageFile('resources', 'machines', 'turret-punch.json'))
        return { ...sample, job: { ...sample.job, machine, spacing: 0, edgeGap: 0 }, plan: undefined, path: undefined }
      },
      openJob: ({ path }) => files.open(path),
      saveJob: (work) => files.save(work),
      recentJobs: async () => (await places.read()).recentJobs,
      autosave: (work) => files.autosave(work),
      clearAutosave: () => files.clearAutosave(),
      recoverJob: ({ id }) => files.recover(id),
      discardRecovery: async ({ id }) => void (await autosaves.discard(id)),
      listFolder: ({ folder }) => page.list(folder),
      answerPick: (answer) => page.answer(answer)
    }
  }

  private async start(files: JobFiles): Promise<Start> {
    this.started = true
    const notices: string[] = []
    const notice = (error: unknown): undefined => void notices.push(messageOf(error))
    const [opened] = await Promise.all([this.takeStartJob(files).catch(notice), this.library.ready().catch(notice)])
    notices.push(...this.library.notices)
    const system = `${process.platform} ${release()} ${process.arch}, Node ${process.versions.node}`
    this.log.write([`The window has started: Nestwright ${version} on ${system}`, ...notices].join('\n'))
    await this.takenOver
    const recoveries = await this.autosaves.recoveries()
    const firstStart = this.library.created && notices.length === 0
    return { version, methods: METHODS, cores: availableParallelism(), firstStart, opened, recoveries, notices }
  }

  /** A window that is reloaded reads the file again, since it may have been saved meanwhile. */
  private async takeStartJob(files: JobFiles): Promise<OpenedJob | undefined> {
    if (this.startPath === undefined) return undefined
    const loading = this.startJob ?? runErrand('loadJob', this.startPath)
    this.startJob = undefined
    return files.adopt(await loading)
  }
}
