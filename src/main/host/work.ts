import { InputError, messageOf } from '../../model/input-error'
import type { Call, Checked, NestProgress, NestResult } from '../api'
import { importDxfFiles } from '../files/import-files'
import type { Handlers } from './connection'
import { runErrand } from './run-errand'
import { throttled } from './throttle'

/** The calls that only compute. All of them do so on other threads. */
export const WORK_HANDLERS: Handlers<
  'nest' | 'tradeoff' | 'importDxf' | 'readJob' | 'readOrderTable' | 'playback' | 'reviewPrograms'
> = {
  nest,
  tradeoff: (request, call) => runErrand('tradeoff', request, call),
  importDxf: ({ files }, { report, signal }) =>
    throttled(report, (offer) =>
      importDxfFiles(files, { signal, onProgress: (done, total) => offer({ done, total }) })
    ),
  readJob: (file, call) => runErrand('readJob', file, call),
  readOrderTable: (file, call) => runErrand('readOrderTable', file, call),
  playback: (request, call) => runErrand('playback', request, call),
  reviewPrograms: (request, call) => runErrand('reviewPrograms', request, call)
}

/** Should the thread that gathers the plans fail, the last one that it passed on is the result. */
async function nest(request: Checked<'nest'>, { report, signal }: Call<NestProgress>): Promise<NestResult> {
  let best: NestProgress | undefined
  try {
    return await runErrand('nest', request, { signal, report: (progress: NestProgress) => report((best = progress)) })
  } catch (error) {
    if (!best || error instanceof InputError) throw error
    return { ...best, troubles: [`${messageOf(error)} The best plan so far is kept.`] }
  }
}
