import type { DxfReading } from '../../formats/dxf/reading'
import type { Checked, ImportProgress, NestProgress, NestResult } from '../api'
import { importDxfFiles } from '../files/import-files'
import { solveOnWorkers } from '../workers/worker-crew'
import type { Call, Handlers } from './connection'
import { runErrand } from './run-errand'
import { Throttle } from './throttle'

/** The calls that only compute. All of them do so on other threads. */
export const WORK_HANDLERS: Handlers<'nest' | 'importDxf' | 'readJob' | 'readOrderTable' | 'playback'> = {
  nest,
  importDxf,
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

async function importDxf({ files }: Checked<'importDxf'>, call: Call<ImportProgress>): Promise<DxfReading[]> {
  const progress = new Throttle(call.report)
  try {
    return await importDxfFiles(files, {
      signal: call.signal,
      onProgress: (done, total) => progress.offer({ done, total })
    })
  } finally {
    progress.end()
  }
}
