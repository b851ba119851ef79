import type { Point } from '../../geometry/point'

/** One thing that goes wrong when a program is worked on its sheet. */
export interface ProgramFault {
  /** Names the check that found it, such as `gouge` or `clamp`. */
  readonly rule: string
  /** An error scraps metal or hits something, and stops the export. */
  readonly severity: 'error' | 'warning'
  /** In the planner's words, naming the parts. */
  readonly message: string
  /** In sheet coordinates. */
  readonly at?: Point
  /** Indices into the layout's placements. */
  readonly placements?: readonly number[]
  /** Index into the program's moves, hits or blanks. */
  readonly step?: number
}
