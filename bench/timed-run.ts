import { solveOnWorkers } from '../src/main/workers/worker-crew'
import type { Job } from '../src/model/job'
import { verify } from '../src/model/verify'
import { type BenchOptions, printRow } from './suite'

export const TIMED_RUN_COLUMNS = [
  'Order',
  'First plan, s',
  'Its utilisation',
  'End, s',
  'Its utilisation',
  'Sheets',
  'Layouts',
  'Peak memory, MB'
]

/** Reads and nests a job in this process, to see when its first plan comes and what memory it takes. */
export async function printTimedRun(
  seconds: number,
  { threads, method }: BenchOptions,
  read: () => Job | Promise<Job>
): Promise<void> {
  const start = performance.now()
  const elapsed = (): number => (performance.now() - start) / 1000
  const job = await read()
  let first: number[] | undefined
  const options = { seconds: seconds - elapsed(), threads, method, onTrouble: console.error }
  const plan = await solveOnWorkers(job, options, ({ summary }) => (first ??= [elapsed(), 100 * summary.utilisation]))
  const end = elapsed()
  if (plan.unplaced.length > 0 || verify(job, plan).length > 0)
    throw new Error(`${job.name}: the plan is incomplete or invalid`)
  const megabytes = Math.round(process.resourceUsage().maxRSS / 1024)
  printRow(
    job.name,
    ...(first ?? []),
    end,
    100 * plan.summary.utilisation,
    plan.summary.sheets,
    plan.sheets.length,
    megabytes
  )
}
