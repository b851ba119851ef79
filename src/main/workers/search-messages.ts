import type { Report, Task } from '../../solver/task'

export interface Assignment {
  readonly task: Task
  readonly thread: number
  readonly threads: number
  /** The broadcast channel on which this task's threads talk. */
  readonly channel: string
  /** Shared memory, because a searching thread takes no messages. Non-zero asks it to stop. */
  readonly stopFlag: Int32Array
}

export type WorkerMessage =
  | Report
  | { readonly kind: 'ended' }
  | { readonly kind: 'refused'; readonly file?: string; readonly place?: string; readonly reason: string }
