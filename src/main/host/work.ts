import type { Checked, NestProgress, NestResult } from '../api'
import { solveOnWorkers } from '../workers/worker-crew'
import type { Call, Handlers } from './connection'
import { runErrand } from './run-errand'
import { Throttle } from './throttle'

/** The calls that only compute. All of them do so on other threads. */
export const WORK_HANDLERS: Handlers<'nest' | 'importDxf' | 'readJob' | 'readOrderTable' | 'playback'> = {
  nest,
  importDxf: () => Promise.reject(new Error('PENDING')),
  readJob: (file, { signal }) => runErrand('readJob', file, signal),
  readOrderTable: (file, { signal }) => runErrand('readOrderTable', file, signal),
  playback: (request, { signal }) => runErrand('playback', request, signal)
}

async function nest({ job, ...options }: Checked<'nest'>, call: Call<NestProgress>): Promise<NestResult> {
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
