import type { Checked, NestProgress, NestResult } from '../api'
import { solveOnWorkers } from '../workers/worker-crew'
import type { Call } from './connection'
import { Throttle } from './throttle'

export async function nest({ job, ...options }: Checked<'nest'>, call: Call<NestProgress>): Promise<NestResult> {
  const start = performance.now()
  const elapsed = (): number => (performance.now() - start) / 1000
  const troubles = new Set<string>()
  const progress = new Throttle(call.report)
  try {
    const plan = await solveOnWorkers(
      job,
      { ...options, signal: call.signal, onTrouble: (message) => troubles.add(message) },
      (better) => progress.offer({ plan: better, seconds: elapsed() })
    )
    return { plan, seconds: elapsed(), troubles: [...troubles] }
  } finally {
    progress.end()
  }
}
