/** The one API between the window and the host: `arguments.ts` has what each call takes, and this what it gives. */
import type { z } from 'zod'
import type { DxfReading } from '../../formats/dxf/reading'
import type { OrderTable } from '../../formats/orders/cells'
import type { JudgedPlayback } from '../../formats/playback'
import type { ProgramReview } from '../../formats/program-review'
import type { Kit } from '../../model/job'
import type { Part } from '../../model/part'
import type { Plan } from '../../model/plan'
import type { Method } from '../../solver/method'
import type { FrontPoint } from '../../solver/tradeoff/front'
import type { ARGUMENTS } from './arguments'
import type { FolderListing, OpenedJob } from './messages'
import type * as Records from './records'

export type { OpenedJob }
export type * from './records'

export interface RecentJob {
  readonly path: string
  readonly name: string
  readonly usedAt: number
}

/** Unsaved work from a window that is no longer open. */
export interface Recovery {
  readonly id: string
  readonly name: string
  readonly savedAt: number
}

export interface Start {
  readonly version: string
  readonly cores: number
  /** The registry's entries, so that the window need not carry the solvers. */
  readonly methods: readonly Omit<Method, 'run'>[]
  readonly firstStart: boolean
  /** The job named on the command line. */
  readonly opened?: OpenedJob
  /** Newest first. */
  readonly recoveries: readonly Recovery[]
  /** To be shown to the planner: a damaged library that was set aside, a job that would not open. */
  readonly notices: readonly string[]
}

export interface NestProgress {
  readonly plan: Plan
  /** Since the call. */
  readonly seconds: number
}

export interface NestResult extends NestProgress {
  /** Mishaps that the plan survived, such as a failed thread. */
  readonly troubles: readonly string[]
}

export interface ImportProgress {
  readonly done: number
  readonly total: number
}

export interface Exported {
  readonly folder: string
  readonly files: readonly string[]
  readonly warnings: readonly string[]
}

export interface LibraryResults {
  /** Every word of `text` must occur in the name, the material or a tag. */
  searchParts: Records.PartPage
  partFacets: Records.PartFacets
  /** Order lines with fresh ids, a quantity of 1, and `libraryId` and `revision` set. */
  getParts: Part[]
  /** As `getParts`, for every part that has one of the names, in any case. */
  partsNamed: Part[]
  /** Each is matched by `libraryId`, else by name, material and thickness. Another drawing makes a new revision. */
  saveParts: Records.SavedPart[]
  editPart: Records.PartSummary
  /** Refused while a kit lists one of them. */
  deleteParts: undefined
  /** Newest first. */
  partRevisions: Records.PartRevision[]
  /** For those of the parts whose drawing is an earlier revision of a library part. */
  newerRevisions: Records.NewerRevision[]
  /** Remnants that have been used up are left out. */
  listStock: Records.LibraryStock[]
  saveStock: Records.LibraryStock
  deleteStock: undefined
  /** What is in stock and suits a part of the job: remnants first, smallest first. */
  offerStock: Records.LibraryStock[]
  listMachines: Records.LibraryMachine[]
  saveMachine: Records.LibraryMachine
  deleteMachine: undefined
  listMaterials: Records.LibraryMaterial[]
  saveMaterial: Records.LibraryMaterial
  deleteMaterial: undefined
  listKits: Records.LibraryKit[]
  saveKit: Records.LibraryKit
  deleteKit: undefined
  /** "20 × locker" as order lines and their kit, all with fresh ids. */
  orderKit: { kit: Kit; parts: Part[] }
  listLayerProfiles: Records.NamedLayerProfile[]
  saveLayerProfile: undefined
  deleteLayerProfile: undefined
  getPreferences: Records.Preferences
  /** Merges the given keys; `null` removes one. */
  setPreferences: undefined
  /** The lines with copies that are not yet released. */
  listDemand: Records.DemandLine[]
  saveDemand: undefined
  deleteDemand: undefined
  /**
   * A job is `lacking` copies of a part. Its line grows by those just `scrapped`, or else to that number, and is made if
   * need be. Gives the line's id.
   */
  reportDemand: string
  previewRelease: Records.ReleasePreview
  release: Records.Release
  /** Of the `sheets` named, or of all that are not cut. Refused once one of their remnants has been used. */
  undoRelease: Records.Release
  /** Without `cutAt`, the mark is taken back. */
  markCut: undefined
  /** Newest first. */
  listReleases: Records.Release[]
}

/** A call that may show a file dialog gives `undefined` when the planner cancels it. */
export interface Results extends LibraryResults {
  start: Start
  sampleJob: OpenedJob
  /** The same parts on the example turret punch. */
  punchingSample: OpenedJob
  /** `path` is that of a recent job. Without it, the planner is asked. */
  openJob: OpenedJob | undefined
  /** `path` is the one that the job was opened from or saved to. Without it, this is Save as. Clears the autosave. */
  saveJob: { path: string } | undefined
  recentJobs: RecentJob[]
  /** Settles once this window's unsaved work is on disk. */
  autosave: undefined
  clearAutosave: undefined
  /** The work becomes this window's autosave. */
  recoverJob: OpenedJob
  discardRecovery: undefined
  /** Reports `NestProgress`. Its signal stops the search, and the best plan is then the result. */
  nest: NestResult
  /** Reports the whole front as it grows. Its signal stops the search, and the front so far is then the result. */
  tradeoff: FrontPoint[]
  /** In the order of the files. Reports `ImportProgress`. */
  importDxf: DxfReading[]
  readOrderTable: OrderTable
  /** A saved job or a benchmark instance that was dropped on the window. */
  readJob: OpenedJob
  /** `sheet` is an index into the plan's layouts. */
  playback: JudgedPlayback
  /** The verdict and the figures of the programs of the layouts in `sheets`, or of all. */
  reviewPrograms: ProgramReview[]
  /** Verifies, and writes a new folder named after the job in the export folder, which is asked for the first time. */
  exportPlan: Exported | undefined
  /** Likewise a folder with a PDF for each order that can be priced. */
  exportQuotes: Exported | undefined
  exportFolder: string | undefined
  chooseExportFolder: string | undefined
  /** Opens an export's folder in the system's file manager. */
  showExport: undefined
  /** Likewise the folder of the log, and that of the licences. */
  showLog: undefined
  showLicences: undefined
  /** Adds a fault of the window's own to the log. */
  logFault: undefined
  backUpLibrary: { path: string } | undefined
  /** `keptAs` is a backup of the library that was replaced. */
  restoreLibrary: { path: string; keptAs: string } | undefined
  /** For the file dialog of a browser window, and only while the host waits for it. */
  listFolder: FolderListing
  answerPick: 'taken' | 'exists'
}

interface Progress {
  nest: NestProgress
  tradeoff: FrontPoint[]
  importDxf: ImportProgress
}

export type CallName = keyof typeof ARGUMENTS
export type ProgressOf<Name extends CallName> = Name extends keyof Progress ? Progress[Name] : never
/** As the window gives it. */
export type Argument<Name extends CallName> = z.input<(typeof ARGUMENTS)[Name]>
/** As the host has it: checked, and with its defaults. */
export type Checked<Name extends CallName> = z.output<(typeof ARGUMENTS)[Name]>

export interface CallOptions<Report> {
  readonly onProgress?: (progress: Report) => void
  readonly signal?: AbortSignal
}

/** The host's side of `CallOptions`. */
export interface Call<Report> {
  report(progress: Report): void
  /** Fires when the window asks the call to stop, or goes away. */
  readonly signal: AbortSignal
}

export type HostApi = {
  readonly [Name in CallName]: Argument<Name> extends undefined
    ? () => Promise<Results[Name]>
    : (argument: Argument<Name>, options?: CallOptions<ProgressOf<Name>>) => Promise<Results[Name]>
}
