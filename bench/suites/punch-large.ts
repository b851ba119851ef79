import { solveOnWorkers } from '../../src/main/workers/worker-crew'
import { parseJob } from '../../src/model/parse'
import { verify } from '../../src/model/verify'
import { largeOrder } from '../large-order'
import { printRow, type Suite } from '../suite'

/** By rising size, because the peak memory of a process never falls. */
const ORDERS = [
  { blanks: 5000, kinds: 300 },
  { blanks: 50_000, kinds: 300 },
  { blanks: 50_000, kinds: 3000 }
]

export const suite: Suite = {
  description: 'generated orders of 5,000 and 50,000 blanks at 10 s, timed from reading the job',
  run: async ({ time = 10, threads, method, only }) => {
    printRow(
      'Order',
      'First plan, s',
      'Its utilisation',
      'End, s',
      'Its utilisation',
      'Sheets',
      'Layouts',
      'Peak memory, MB'
    )
    for (const order of ORDERS.map(({ blanks, kinds }) => largeOrder(blanks, kinds))) {
      if (only?.test(order.name ?? '') === false) continue
      const start = performance.now()
      const elapsed = (): number => (performance.now() - start) / 1000
      const job = parseJob(order)
      let first: number[] | undefined
      const plan = await solveOnWorkers(
        job,
        { seconds: time, threads, method },
        ({ summary }) => (first ??= [elapsed(), 100 * summary.utilisation])
      )
      const seconds = elapsed()
      if (plan.unplaced.length > 0 || verify(job, plan).length > 0)
        throw new Error(`${job.name}: the plan is incomplete or invalid`)
      const megabytes = Math.round(process.resourceUsage().maxRSS / 1024)
      printRow(
        job.name,
        ...(first ?? []),
        seconds,
        100 * plan.summary.utilisation,
        plan.summary.sheets,
        plan.sheets.length,
        megabytes
      )
    }
  }
}
