import { CallThread } from '../workers/call-thread'
import type { ERRANDS } from './errands'

type Errands = typeof ERRANDS

/** On a thread that ends with the errand, or as soon as `signal` fires. */
export async function runErrand<Name extends keyof Errands>(
  name: Name,
  argument: Parameters<Errands[Name]>[0],
  signal?: AbortSignal
): Promise<Awaited<ReturnType<Errands[Name]>>> {
  const thread = new CallThread<Errands>('errand')
  const stop = (): void => void thread.stop()
  signal?.addEventListener('abort', stop)
  try {
    return await thread.call(name, argument)
  } finally {
    signal?.removeEventListener('abort', stop)
    await thread.stop()
  }
}
