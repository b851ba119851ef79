import { join } from 'node:path'
import { LENGTH_ROUNDING, runExact } from '../run-exact'
import { printRow, readReference, type Suite } from '../suite'

/** What the paper proved within `paperSeconds` is to be proved; elsewhere a run ends at the published length. */
const LIMITS = { paperSeconds: 30, proving: 120, reaching: 300 }

export const suite: Suite = {
  description: "the dotted board at step 1, beside Toledo's tables 2 and 3",
  async run(options) {
    const rows = readReference(join(options.data, 'small', 'published.csv'), options).filter((row) => row.grid_length)
    const tally = { toProve: 0, proved: 0, reached: 0, contradicted: 0 }
    printRow('Instance', 'Length', 'Bound', 'Status', 'Found, s', 'Ended, s', 'Paper', 'Proved there', 'Paper, s')
    for (const row of rows) {
      const [published, paperProved] = [Number(row.grid_length), row.grid_proved === 'yes']
      const toProve = paperProved && Number(row.grid_seconds) < LIMITS.paperSeconds
      const seconds = Math.min(options.time ?? Infinity, toProve ? LIMITS.proving : LIMITS.reaching)
      const instance = join(options.data, 'small', `${row.instance}.json`)
      const run = await runExact(
        instance,
        { method: 'dotted-board', step: 1, seconds },
        options,
        toProve ? 0 : published
      )
      const bound = run.lowerBound ?? 0
      tally.toProve += Number(toProve)
      tally.proved += Number(toProve && run.status === 'optimal')
      tally.reached += Number(run.length <= published + LENGTH_ROUNDING)
      tally.contradicted += Number(
        bound > published + LENGTH_ROUNDING || (paperProved && run.length < published - LENGTH_ROUNDING)
      )
      printRow(
        row.instance,
        run.length,
        bound,
        run.status,
        run.foundAfter,
        run.seconds,
        published,
        row.grid_proved,
        row.grid_seconds
      )
    }
    console.log(
      `Proved ${tally.proved} of the ${tally.toProve} that the paper proved in under ${LIMITS.paperSeconds} s; ` +
        `reached the published length on ${tally.reached} of ${rows.length}; contradicted ${tally.contradicted}.`
    )
  }
}
