/** What `import … from 'nestwright'` gives a script. Bad input is refused with an `InputError`. */
import { readPlanFile } from '../formats/job-file'
import { decodeText } from '../formats/text'
import type { Job } from '../model/job'
import type { Plan } from '../model/plan'
import { readBytes } from './files/disk'
import { type JobSettings, loadJob } from './files/load-job'

export type { OrderQuote, Quote, QuoteLine } from '../cam/quote'
export type { ProgramFault } from '../cam/verify/fault'
export type { ExportFile, ExportFormat, ExportOptions } from '../formats/export-options'
export { exportFiles } from '../formats/exports'
export { writeJobFile, writePlanFile } from '../formats/job-file'
export { type ProgramReview, reviewPrograms } from '../formats/program-review'
export { quoteFiles, quotePlan } from '../formats/quote'
export { InputError } from '../model/input-error'
export type { Job, JobInput } from '../model/job'
export type { Machine } from '../model/machine'
export { parseJob, parsePlan } from '../model/parse'
export type { Part } from '../model/part'
export type { Layout, Placement, Plan } from '../model/plan'
export type { Stock } from '../model/stock'
export { type Fault, verify } from '../model/verify'
export { writeExports } from './files/write-exports'
export { solveOnWorkers as solve, type WorkerSolveOptions as SolveOptions } from './workers/worker-crew'

export interface ReadJobOptions extends JobSettings {
  readonly onWarning?: (message: string) => void
}

/** Reads whatever `nestwright nest` reads: DXF files or folders, an order list, a saved job or a benchmark instance. */
export async function readJob(input: string | readonly string[], options: ReadJobOptions = {}): Promise<Job> {
  const { onWarning, ...settings } = options
  const { job, warnings } = await loadJob(typeof input === 'string' ? [input] : input, settings)
  for (const warning of warnings) onWarning?.(warning)
  return job
}

export async function readPlan(path: string, options: Pick<ReadJobOptions, 'onWarning'> = {}): Promise<Plan> {
  return readPlanFile(decodeText(await readBytes(path)), path, options.onWarning)
}
