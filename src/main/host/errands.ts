/** Work that would block the host's thread. Each runs on a worker, and loads only the code that it needs. */
import { readJobFile } from '../../formats/job-file'
import { decodeText } from '../../formats/text'
import { JOB_FORMAT } from '../../model/job'
import { isRecord } from '../../model/parse'
import type { FrontPoint } from '../../solver/tradeoff/front'
import type { Call, Checked, Exported, NestProgress, NestResult, OpenedJob, Results } from '../api'
import { readBytes } from '../files/disk'
import { throttled } from './throttle'

export const ERRANDS = {
  /** The search has threads of its own, but gathering and verifying their plans is heavy too on a large job. */
  async nest({ job, ...options }: Checked<'nest'>, { report, signal }: Call<NestProgress>): Promise<NestResult> {
    const start = performance.now()
    const elapsed = (): number => (performance.now() - start) / 1000
    const { solveOnWorkers } = await import('../workers/worker-crew')
    const troubles = new Set<string>()
    const settings = { ...options, signal, onTrouble: (message: string) => troubles.add(message) }
    const plan = await throttled(report, (offer) =>
      solveOnWorkers(job, settings, (better) => offer({ plan: better, seconds: elapsed() }))
    )
    return { plan, seconds: elapsed(), troubles: [...troubles] }
  },

  async tradeoff(
    { job, ...options }: Checked<'tradeoff'>,
    { report, signal }: Call<FrontPoint[]>
  ): Promise<FrontPoint[]> {
    const { tradeoffOnWorkers } = await import('../workers/tradeoff-crew')
    return throttled(report, (offer) => tradeoffOnWorkers(job, { ...options, signal }, offer))
  },

  async readJob({ name, bytes }: Checked<'readJob'>): Promise<OpenedJob> {
    const warnings: string[] = []
    return { ...readJobFile(decodeText(bytes), name, (warning) => warnings.push(warning)), warnings }
  },

  /** Anything that `nest` reads. Only a saved job gets a path, so that Save never replaces another kind of file. */
  async loadJob(path: string): Promise<OpenedJob> {
    const { loadJob } = await import('../files/load-job')
    const { job, plan, warnings } = await loadJob([path])
    return { job, plan, warnings, path: (await isSavedJob(path)) ? path : undefined }
  },

  async readOrderTable({ name, bytes }: Checked<'readOrderTable'>): Promise<Results['readOrderTable']> {
    const { readOrderTable } = await import('../../formats/orders/table')
    return readOrderTable(bytes, name)
  },

  async playback({ job, plan, sheet, ...options }: Checked<'playback'>): Promise<Results['playback']> {
    const { playbackOf } = await import('../../formats/playback')
    return playbackOf(job, plan, sheet, options)
  },

  async reviewPrograms({ job, plan, ...options }: Checked<'reviewPrograms'>): Promise<Results['reviewPrograms']> {
    const { reviewPrograms } = await import('../../formats/program-review')
    return reviewPrograms(job, plan, options)
  },

  /** To a folder of their own, since the operator's holds no prices. */
  async exportQuotes({ job, plan, within }: Checked<'exportQuotes'> & { within: string }): Promise<Exported> {
    const { quoteFiles, quotePlan } = await import('../../formats/quote')
    const { writeToNewFolder } = await import('./export-folder')
    const quote = await quotePlan(job, plan)
    const files = await quoteFiles(job, quote)
    const folder = await writeToNewFolder(within, `Quotes for ${job.name || 'a job'}`, files)
    const warnings = quote.gaps.map(({ message }) => `An order got no quote. ${message}`)
    return { folder, files: files.map(({ name }) => name), warnings }
  },

  async exportPlan({ job, plan, within, ...options }: Checked<'exportPlan'> & { within: string }): Promise<Exported> {
    const { exportFiles } = await import('../../formats/exports')
    const { writeToNewFolder } = await import('./export-folder')
    const warnings: string[] = []
    const files = await exportFiles(job, plan, { ...options, onWarning: (warning) => warnings.push(warning) })
    return { folder: await writeToNewFolder(within, job.name, files), files: files.map(({ name }) => name), warnings }
  }
}

async function isSavedJob(path: string): Promise<boolean> {
  try {
    const value: unknown = JSON.parse(decodeText(await readBytes(path)))
    return isRecord(value) && value.format === JOB_FORMAT
  } catch {
    return false
  }
}
