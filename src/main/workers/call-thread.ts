import { parentPort, type Worker } from 'node:worker_threads'
import type { Call } from '../api'
import { errorOf, failureOf } from '../api/failure'
import type { Failure } from '../api/messages'
import { startWorker, workerScript } from '../package-files'
import { Queue } from '../queue'
import { describeCrash } from './crash'

type Functions<Calls> = { readonly [Name in keyof Calls]: (argument: never, call: never) => unknown }

type Request<Name> = { readonly name: Name; readonly argument: unknown } | 'stop'

interface Reply {
  readonly value?: unknown
  readonly failure?: Failure
  readonly progress?: unknown
}

/** A worker that answers calls one at a time, in order. Its script calls `answerCalls`. */
export class CallThread<Calls extends Functions<Calls>> {
  private readonly worker: Worker
  private readonly queue = new Queue()
  private settle: (reply: Reply) => void = () => undefined
  private end?: Failure
  /** Why the thread died, if it did, in the planner's words. */
  crash?: string

  /** `onProgress` may be changed between calls. */
  constructor(
    name: string,
    public onProgress?: (progress: unknown) => void
  ) {
    this.worker = startWorker(workerScript(name))
      .on('message', (reply: Reply) => ('progress' in reply ? this.onProgress?.(reply.progress) : this.settle(reply)))
      .on('error', (error) => this.fail(describeCrash(error), `The work failed: ${describeCrash(error)}.`))
      .on('exit', () => this.fail('it ended early', 'The work was stopped.'))
  }

  private fail(crash: string, message: string): void {
    this.crash ??= crash
    this.end ??= { message }
    this.settle({ failure: this.end })
  }

  get ended(): boolean {
    return this.end !== undefined
  }

  async call<Name extends keyof Calls>(
    name: Name,
    argument: Parameters<Calls[Name]>[0]
  ): Promise<Awaited<ReturnType<Calls[Name]>>> {
    const answer = await this.queue.add(async () => {
      if (this.end) throw errorOf(this.end)
      const { value, failure } = await new Promise<Reply>((resolve) => {
        this.settle = resolve
        this.worker.postMessage({ name, argument } satisfies Request<Name>)
      })
      if (failure) throw errorOf(failure)
      return value
    })
    return answer as Awaited<ReturnType<Calls[Name]>>
  }

  /** Fires the signal of the call that is running. */
  askToStop(): void {
    this.worker.postMessage('stop')
  }

  /** Ends the thread after the calls that have been made. */
  finish(): Promise<void> {
    return this.queue.add(() => this.terminate())
  }

  async terminate(): Promise<void> {
    await this.worker.terminate()
  }
}

export function answerCalls<Name>(answer: (name: Name, argument: unknown, call: Call<unknown>) => unknown): void {
  const reply = (message: Reply): void => parentPort?.postMessage(message)
  let running = new AbortController()
  parentPort?.on('message', async (request: Request<Name>) => {
    if (request === 'stop') return running.abort()
    running = new AbortController()
    try {
      const call = { signal: running.signal, report: (progress: unknown) => reply({ progress }) }
      reply({ value: await answer(request.name, request.argument, call) })
    } catch (error) {
      reply({ failure: failureOf(error) })
    }
  })
}
