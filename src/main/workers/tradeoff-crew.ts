import { availableParallelism } from 'node:os'
import type { Job } from '../../model/job'
import type { FrontPoint } from '../../solver/tradeoff/front'
import { type FrontThreads, traceFront, type TradeoffOptions } from '../../solver/tradeoff/trace'
import { CallThread } from './call-thread'
import type { TradeoffCalls } from './tradeoff.worker'
import { solveOnWorkers } from './worker-crew'

export interface WorkerTradeoffOptions extends TradeoffOptions {
  /** All cores by default. */
  readonly threads?: number
}

/** `traceFront` on worker threads, none of which outlives the call. */
export async function tradeoffOnWorkers(
  job: Job,
  options: WorkerTradeoffOptions = {},
  onFront?: (front: FrontPoint[]) => void
): Promise<FrontPoint[]> {
  const { threads = availableParallelism() } = options
  const hired: CallThread<TradeoffCalls>[] = []
  const frontThreads: FrontThreads = {
    nest: (batch, nesting, onProgress) => solveOnWorkers(batch, { ...nesting, threads }, onProgress),
    createThreads: (taskOf) =>
      Array.from({ length: threads }, (_, index) => {
        // A thread starts with its first call, so that it takes no time from the nester before it is needed.
        let started: Promise<CallThread<TradeoffCalls>> | undefined
        const start = async (): Promise<CallThread<TradeoffCalls>> => {
          const thread = new CallThread<TradeoffCalls>('tradeoff')
          hired.push(thread)
          await thread.call('start', taskOf(index))
          return thread
        }
        return {
          measure: async (layout) => (await (started ??= start())).call('measure', layout),
          advance: async (news) => (await (started ??= start())).call('advance', news)
        }
      })
  }
  try {
    return await traceFront(job, options, frontThreads, onFront)
  } finally {
    await Promise.all(hired.map((thread) => thread.terminate()))
  }
}
