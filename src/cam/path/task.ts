import type { Point } from '../../geometry/point'

/** One way to do a task: where the head arrives, and where it leaves. */
export interface Visit {
  readonly entry: Point
  readonly exit: Point
}

export interface Task {
  readonly visits: readonly Visit[]
  /** The tasks that must be done before it. They may form no cycle. */
  readonly after: readonly number[]
}

export interface Stop {
  readonly task: number
  readonly visit: number
}
