import { solveOnWorkers } from '../../src/main/workers/worker-crew'
import { Catalogue } from '../../src/model/catalogue'
import { placedArea } from '../../src/model/figures'
import type { Plan } from '../../src/model/plan'
import { solve } from '../../src/solver/solve'
import { holedJob } from '../holed-jobs'
import { mean, printRow, type Suite } from '../suite'

/** For the plan of large parts, so that it is the same on every machine. */
const PLAN_ITERATIONS = 500

export const suite: Suite = {
  description: '"Fill the gaps" beside greedy filling, which is its first plan, on generated jobs with holes',
  async run(options) {
    const gains: number[] = []
    printRow('Job', 'Greedy, cm²', 'Fill the gaps, cm²', 'Gain, %', 'Utilisation before, %', 'After, %')
    for (let seed = 1; seed <= (options.seeds ?? 10); seed++) {
      const job = holedJob(seed)
      const catalogue = new Catalogue(job)
      const large = { ...job, parts: job.parts.filter((part) => part.quantity > 0) }
      const startFrom = await solve(large, { iterations: PLAN_ITERATIONS })
      const added = ({ sheets }: Plan): number =>
        (placedArea(catalogue, sheets[0]) - placedArea(catalogue, startFrom.sheets[0])) / 100
      let greedy = 0
      const settings = { method: 'fill-gaps', startFrom, seconds: options.time ?? 5, threads: options.threads }
      const plan = await solveOnWorkers(
        job,
        { ...settings, onTrouble: console.error },
        (early) => (greedy ||= added(early))
      )
      const gain = 100 * (added(plan) / greedy - 1)
      gains.push(gain)
      printRow(seed, greedy, added(plan), gain, 100 * startFrom.summary.utilisation, 100 * plan.summary.utilisation)
    }
    console.log(`Gain: mean ${mean(gains).toFixed(1)}%, least ${Math.min(...gains).toFixed(1)}%.`)
  }
}
