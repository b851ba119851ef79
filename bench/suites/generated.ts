import { parseJob } from '../../src/model/parse'
import { holedJob } from '../holed-jobs'
import { largeOrder } from '../large-order'
import { printRow, type Suite } from '../suite'
import { printTimedRun, TIMED_RUN_COLUMNS } from '../timed-run'

export const suite: Suite = {
  description: 'seeded true-shape jobs and punch orders at 5 s, which need no data',
  async run(options) {
    const seeds = Array.from({ length: options.seeds ?? 2 }, (_, index) => index + 1)
    const jobs = [
      ...seeds.map((seed) => ({ ...holedJob(seed), name: `True shapes with fillers, seed ${seed}` })),
      parseJob(largeOrder(500, 50)),
      parseJob(largeOrder(5000, 300))
    ]
    printRow(...TIMED_RUN_COLUMNS)
    for (const job of jobs) {
      if (options.only?.test(job.name ?? '') !== false) await printTimedRun(options.time ?? 5, options, () => job)
    }
  }
}
