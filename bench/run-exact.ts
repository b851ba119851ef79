import { loadJob } from '../src/main/files/load-job'
import { solveOnWorkers, type WorkerSolveOptions } from '../src/main/workers/worker-crew'
import type { Summary } from '../src/model/plan'
import { keepAndJudge } from './run-nest'
import type { BenchOptions } from './suite'

export interface ExactRun extends Summary {
  readonly seconds: number
  /** When the final length was first reached. */
  readonly foundAfter: number
}

/** Lengths that differ by less are equal. */
export const LENGTH_ROUNDING = 1e-6

/** Nests on worker threads. The run is stopped from outside once it reaches `goal`, of which the solver knows nothing. */
export async function runExact(
  instance: string,
  settings: WorkerSolveOptions,
  options: BenchOptions,
  goal = 0
): Promise<ExactRun> {
  const start = performance.now()
  const elapsed = (): number => (performance.now() - start) / 1000
  const { job } = await loadJob([instance])
  const stop = new AbortController()
  let [shortest, foundAfter] = [Infinity, 0]
  const whole = { ...settings, threads: options.threads, signal: stop.signal, onTrouble: console.error }
  const plan = await solveOnWorkers(job, whole, ({ summary: { length }, unplaced }) => {
    if (unplaced.length > 0) return
    if (length < shortest - LENGTH_ROUNDING) [shortest, foundAfter] = [length, elapsed()]
    if (length <= goal + LENGTH_ROUNDING) stop.abort()
  })
  const seconds = elapsed()
  if (plan.unplaced.length > 0) throw new Error(`${instance}: parts are unplaced`)
  await keepAndJudge(instance, [settings.method, settings.mesh].filter(Boolean).join('-'), plan, options)
  return { ...plan.summary, seconds, foundAfter }
}
