import type { Call } from '../api'
import { CallThread } from '../workers/call-thread'
import type { ERRANDS } from './errands'

type Errands = typeof ERRANDS

/** These answer a stop with their best result so far. Any other is simply ended. */
const SEARCHES: readonly (keyof Errands)[] = ['nest', 'tradeoff']

/** On a thread that ends with the errand. */
export async function runErrand<Name extends keyof Errands>(
  name: Name,
  argument: Parameters<Errands[Name]>[0],
  call?: Call<never>
): Promise<Awaited<ReturnType<Errands[Name]>>> {
  const thread = new CallThread<Errands>('errand', (progress) => call?.report(progress as never))
  const stop = (): void => (SEARCHES.includes(name) ? thread.askToStop() : void thread.terminate())
  call?.signal.addEventListener('abort', stop)
  try {
    return await thread.call(name, argument)
  } finally {
    call?.signal.removeEventListener('abort', stop)
    await thread.terminate()
  }
}
