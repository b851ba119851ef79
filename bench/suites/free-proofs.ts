import { join } from 'node:path'
import { runExact } from '../run-exact'
import { printRow, readReference, type Suite } from '../suite'

const INSTANCES = ['three', 'threep2', 'fu5', 'fu6', 'fu7', 'shapes1_w13', 'shapes1_w20']
/** The published lengths have two decimals. */
const PUBLISHED_ROUNDING = 0.005

export const suite: Suite = {
  description: 'proofs for free placement, beside the optima of Oliveira 2023',
  async run(options) {
    const rows = readReference(join(options.data, 'small', 'published.csv'), options)
    printRow('Instance', 'Method', 'Length', 'Bound', 'Seconds', 'Published', 'Published optimum proved')
    for (const row of rows.filter(({ instance }) => INSTANCES.includes(instance))) {
      for (const method of options.method ? [options.method] : ['slices', 'nfp-cover']) {
        const instance = join(options.data, 'small', `${row.instance}.json`)
        const run = await runExact(instance, { method, seconds: options.time ?? 60 }, options)
        const agrees = Math.abs(run.length - Number(row.continuous_length)) <= PUBLISHED_ROUNDING
        const proved = agrees && run.status === 'optimal' && run.proofScope === undefined
        printRow(
          row.instance,
          method,
          run.length,
          run.lowerBound ?? '',
          run.seconds,
          row.continuous_length,
          proved ? 'yes' : 'NO'
        )
      }
    }
  }
}
