import { parseJob } from '../../src/model/parse'
import { largeOrder } from '../large-order'
import { printRow, type Suite } from '../suite'
import { printTimedRun, TIMED_RUN_COLUMNS } from '../timed-run'

/** By rising size, because the peak memory of a process never falls. */
const ORDERS = [
  { blanks: 5000, kinds: 300 },
  { blanks: 50_000, kinds: 300 },
  { blanks: 50_000, kinds: 3000 }
]

export const suite: Suite = {
  description: 'generated orders of 5,000 and 50,000 blanks at 10 s, timed from reading the job',
  async run(options) {
    printRow(...TIMED_RUN_COLUMNS)
    for (const order of ORDERS.map(({ blanks, kinds }) => largeOrder(blanks, kinds))) {
      if (options.only?.test(order.name ?? '') === false) continue
      await printTimedRun(options.time ?? 10, options, () => parseJob(order))
    }
  }
}
