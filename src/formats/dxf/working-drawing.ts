import type { Chain } from '../../geometry/chain'
import type { Point } from '../../geometry/point'
import type { Drawing } from '../../model/part'
import { ContourTree } from './contours/contour-tree'
import type { Contours, Loop } from './contours/loop'
import type { MarkLine } from './marks'
import type { Report } from './report'

export type Joint = NonNullable<Drawing['joints']>[number]

/** The healed contours of a file while their meaning is worked out. Each step in `intent` changes it. */
export class WorkingDrawing {
  /** In no order. */
  loops: readonly Loop[]
  /** The open lines of the cut layers whose role is not yet decided. */
  strokes: readonly Chain[]
  /** What was drawn as a cut and has become a mark, a bend line or a slit. */
  readonly markLines: MarkLine[] = []
  readonly leftOut: Chain[] = []
  readonly joints: Joint[] = []
  /** The planner said that these are cut, so no guess may take them away. */
  readonly confirmed = new Set<Loop>()
  /** How many times larger than drawn the part at a point is. */
  scaleAt: (point: Point) => number = () => 1
  private sorted?: ContourTree

  constructor(
    { loops, strokes }: Contours,
    readonly tolerance: number,
    readonly report: Report
  ) {
    this.loops = loops
    this.strokes = strokes
  }

  get tree(): ContourTree {
    this.sorted ??= new ContourTree(this.loops, this.tolerance)
    return this.sorted
  }

  replaceLoops(old: readonly Loop[], added: readonly Loop[]): void {
    if (old.length + added.length === 0) return
    const gone = new Set(old)
    this.loops = this.loops.filter((loop) => !gone.has(loop)).concat(added)
    this.sorted = undefined
  }

  /** Takes loops out of the cut, except those that the planner confirmed. */
  reassign(loops: readonly Loop[], role: MarkLine['role'] | 'ignore'): void {
    const free = loops.filter((loop) => !this.confirmed.has(loop))
    for (const { segments } of free) this.keepAs(segments, role)
    this.replaceLoops(free, [])
  }

  reassignStrokes(strokes: readonly Chain[], role: MarkLine['role'] | 'ignore'): void {
    for (const stroke of strokes) this.keepAs(stroke, role)
    this.removeStrokes(strokes)
  }

  removeStrokes(strokes: readonly Chain[]): void {
    const gone = new Set(strokes)
    this.strokes = this.strokes.filter((stroke) => !gone.has(stroke))
  }

  private keepAs(chain: Chain, role: MarkLine['role'] | 'ignore'): void {
    if (role === 'ignore') this.leftOut.push(chain)
    else this.markLines.push({ role, chain })
  }
}
