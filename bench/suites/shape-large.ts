import { join } from 'node:path'
import { loadJob } from '../../src/main/files/load-job'
import { printRow, type Suite } from '../suite'
import { printTimedRun, TIMED_RUN_COLUMNS } from '../timed-run'

const SHEET = { width: 3000, height: 1500 }

/** By rising size, because the peak memory of a process never falls. */
const ORDERS = [
  { copies: 500, seconds: 10 },
  { copies: 5000, seconds: 30 }
]

export const suite: Suite = {
  description: 'the real DXF parts, in equal quantities, on 3000 × 1500 sheets; timed from reading the files',
  async run(options) {
    printRow(...TIMED_RUN_COLUMNS)
    for (const { copies, seconds } of ORDERS) {
      await printTimedRun(options.time ?? seconds, options, async () => {
        const { job } = await loadJob([join(options.data, 'dxf', 'public')], { sheets: [SHEET] })
        const parts = job.parts.map((part, index) => ({
          ...part,
          quantity: Math.ceil((copies - index) / job.parts.length)
        }))
        return { ...job, name: `${copies} copies of ${parts.length} parts`, parts }
      })
    }
  }
}
