import { join } from 'node:path'
import { loadJob } from '../../src/main/files/load-job'
import { solveOnWorkers } from '../../src/main/workers/worker-crew'
import type { Plan } from '../../src/model/plan'
import { keepAndJudge } from '../run-nest'
import { printRow, type Suite } from '../suite'

/** Waste in percent at 300 s, the better of the two beams in Turbian (2024), table 8.13. Its `shapes2` is `blaz1`. */
const THESIS_WASTE = { shapes0: 41.5, shapes1: 36.74, blaz1: 24.57, shirts: 17.67, trousers: 17.65 }

export const suite: Suite = {
  description: "beam-global with a limit of 300 s, stopped once it has less waste than the thesis's beams",
  async run(options) {
    printRow('Instance', 'Waste', 'Seconds', 'Thesis, 300 s')
    for (const [name, target] of Object.entries(THESIS_WASTE)) {
      if (options.only?.test(name) === false) continue
      const instance = join(options.data, 'strip', `${name}.json`)
      const { job } = await loadJob([instance])
      const waste = (plan: Plan): number => 100 * (1 - plan.summary.utilisation)
      const reached = new AbortController()
      const start = performance.now()
      const settings = {
        method: options.method ?? 'beam-global',
        seconds: options.time ?? 300,
        threads: options.threads
      }
      const plan = await solveOnWorkers(
        job,
        { ...settings, signal: reached.signal },
        (best) => waste(best) <= target && reached.abort()
      )
      printRow(name, waste(plan), (performance.now() - start) / 1000, target)
      await keepAndJudge(instance, settings.method, plan, options)
    }
  }
}
