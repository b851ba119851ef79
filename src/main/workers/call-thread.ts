import { parentPort, type Worker } from 'node:worker_threads'
import { errorOf, failureOf } from '../api/failure'
import type { Failure } from '../api/messages'
import { startWorker, workerScript } from '../package-files'
import { Queue } from '../queue'
import { describeCrash } from './crash'

type Functions<Calls> = { readonly [Name in keyof Calls]: (argument: never) => unknown }

interface Reply {
  readonly value?: unknown
  readonly failure?: Failure
}

/** A worker that answers calls one at a time, in order. Its script calls `answerCalls`. */
export class CallThread<Calls extends Functions<Calls>> {
  private readonly worker: Worker
  private readonly queue = new Queue()
  private settle: (reply: Reply) => void = () => undefined
  private end?: Failure

  constructor(name: string) {
    const fail = (message: string): void => this.settle({ failure: (this.end ??= { message }) })
    this.worker = startWorker(workerScript(name))
      .on('message', (reply: Reply) => this.settle(reply))
      .on('error', (error) => fail(`The work failed: ${describeCrash(error)}.`))
      .on('exit', () => fail('The work was stopped.'))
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
        this.worker.postMessage({ name, argument })
      })
      if (failure) throw errorOf(failure)
      return value
    })
    return answer as Awaited<ReturnType<Calls[Name]>>
  }

  /** Ends the thread after the calls that have been made. */
  finish(): Promise<void> {
    return this.queue.add(() => this.stop())
  }

  async stop(): Promise<void> {
    await this.worker.terminate()
  }
}

export function answerCalls<Name>(answer: (name: Name, argument: unknown) => unknown): void {
  const reply = (message: Reply): void => parentPort?.postMessage(message)
  parentPort?.on('message', async ({ name, argument }: { name: Name; argument: unknown }) => {
    try {
      reply({ value: await answer(name, argument) })
    } catch (error) {
      reply({ failure: failureOf(error) })
    }
  })
}
