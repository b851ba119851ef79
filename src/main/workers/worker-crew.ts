import { randomUUID } from 'node:crypto'
import { setMaxListeners } from 'node:events'
import { availableParallelism } from 'node:os'
import type { Worker } from 'node:worker_threads'
import { InputError } from '../../model/input-error'
import type { Job } from '../../model/job'
import type { Plan } from '../../model/plan'
import { findMethod } from '../../solver/registry'
import { solve, type SolveOptions } from '../../solver/solve'
import type { Crew, Report, Task } from '../../solver/task'
import { startWorker, workerScript } from '../package-files'
import { describeCrash } from './crash'
import type { Assignment, WorkerMessage } from './search-messages'

/** How long a stopped thread has to hand in its last plan before it is ended by force. */
const GRACE_MILLISECONDS = 250

export interface WorkerSolveOptions extends Omit<SolveOptions, 'crew'> {
  /** All cores by default. */
  readonly threads?: number
}

/** `solve` on worker threads, none of which outlives the call. */
export async function solveOnWorkers(
  job: Job,
  options: WorkerSolveOptions = {},
  onProgress?: (plan: Plan) => void
): Promise<Plan> {
  const crew = new WorkerCrew(options.threads)
  try {
    return await solve(job, { ...options, crew }, onProgress)
  } finally {
    await crew.dismiss()
  }
}

export class WorkerCrew implements Crew {
  /** Kept from one batch to the next, so that a thread's compiled code stays warm. */
  private idle: Worker[] = []
  /** Ending a thread can take a second or two while WebAssembly is being compiled for it. */
  private readonly leaving: Promise<unknown>[] = []

  constructor(
    private readonly threads = availableParallelism(),
    private readonly script = workerScript('search')
  ) {}

  async run(task: Task, onReport: (report: Report) => void, stop: AbortSignal): Promise<void> {
    const threads = findMethod(task.batch.machine.process, task.method).parallel ? this.threads : 1
    const shared = { task, threads, channel: randomUUID(), stopFlag: new Int32Array(new SharedArrayBuffer(4)) }
    // Every thread listens, and Node would warn of a leak from the eleventh.
    setMaxListeners(0, stop)
    const ends = await Promise.all(
      Array.from({ length: threads }, (_, thread) => this.runThread({ ...shared, thread }, onReport, stop))
    )
    const refusal = ends.find((end) => end !== undefined)
    if (refusal) throw refusal
  }

  async dismiss(): Promise<void> {
    await Promise.all([...this.leaving.splice(0), ...this.idle.splice(0).map((worker) => worker.terminate())])
  }

  /** A thread that fails between tasks must neither bring the process down nor be given another. */
  private hire(): Worker {
    const worker = startWorker(this.script).on('error', () => undefined)
    return worker.on('exit', () => (this.idle = this.idle.filter((other) => other !== worker)))
  }

  private runThread(
    assignment: Assignment,
    onReport: (report: Report) => void,
    stop: AbortSignal
  ): Promise<InputError | undefined> {
    const worker = this.idle.pop() ?? this.hire()
    return new Promise((resolve) => {
      let grace: NodeJS.Timeout | undefined
      let crash: string | undefined
      const onStop = (): void => {
        Atomics.store(assignment.stopFlag, 0, 1)
        grace = setTimeout(() => {
          this.leaving.push(worker.terminate())
          finish()
        }, GRACE_MILLISECONDS)
      }
      const finish = (refusal?: InputError): void => {
        clearTimeout(grace)
        stop.removeEventListener('abort', onStop)
        worker.off('message', onMessage).off('exit', onExit).off('error', onError)
        resolve(refusal)
      }
      const onError = (error: unknown): void => void (crash = describeCrash(error))
      const onExit = (): void => {
        const message = `A search thread failed (${crash ?? 'it ended early'}). The best plan so far is kept.`
        onReport({ kind: 'trouble', message })
        finish()
      }
      const onMessage = (message: WorkerMessage): void => {
        if (message.kind !== 'ended' && message.kind !== 'refused') return onReport(message)
        if (message.kind === 'refused') Atomics.store(assignment.stopFlag, 0, 1)
        this.idle.push(worker)
        finish(message.kind === 'refused' ? new InputError(message.file, message.place, message.reason) : undefined)
      }
      worker.on('message', onMessage).on('exit', onExit).on('error', onError)
      stop.addEventListener('abort', onStop)
      worker.postMessage(assignment)
    })
  }
}
