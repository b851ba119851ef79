/**
 * Takes a copy from a trial position to the cheapest one nearby, landing on exact contacts.
 *
 * Each overlap met is a line: the copy is free of that neighbour once it has crossed it. The lines gathered so far are
 * a model of the cost, whose least value lies on a line or where two meet. The copy goes there, is measured again, and
 * what it then overlaps corrects the model. Two or three rounds usually wedge it into a corner.
 */
import { COST, type OverlapEvaluator, RANGE, TOLL, X, Y } from '../collision/evaluator'
import type { Silhouette } from '../collision/silhouette'

/** A line is its unit normal, the least free value of the position along that normal, and its weight. */
const LINE_STRIDE = 4
const MAX_LINES = 16

/** Lines more nearly parallel than this sine meet too far off to be trusted. */
const PARALLEL_SINE = 1e-3

/** The model must promise at least this share off the best cost for another round to be worth it. */
const WORTHWHILE = 0.01

export class Refiner {
  private readonly lines = new Float64Array(LINE_STRIDE * MAX_LINES)
  private linesEnd = 0
  /** The model's best position so far, and its cost there. */
  private readonly target = new Float64Array(3)

  constructor(private readonly evaluator: OverlapEvaluator) {}

  /** Starts from the evaluator's position, within its range, and leaves the best position found and its cost there. */
  refine(silhouette: Silhouette): void {
    const { evaluator, target } = this
    const { state } = evaluator
    let bestX = state[X]
    let bestY = state[Y]
    let best = Infinity
    this.linesEnd = 0
    for (let round = this.evaluator.engine.collider.tuning.refineSteps; round > 0; round--) {
      evaluator.measureAll(silhouette)
      if (state[COST] < best) {
        best = state[COST]
        bestX = state[X]
        bestY = state[Y]
      }
      if (best === 0 || round === 1) break
      target[2] = best * (1 - WORTHWHILE)
      const promised = target[2]
      for (let line = this.learn(); line < this.linesEnd; line += LINE_STRIDE) this.searchAlong(line)
      if (target[2] === promised) break
      state[X] = target[0]
      state[Y] = target[1]
      evaluator.clamp()
    }
    state[X] = bestX
    state[Y] = bestY
    state[COST] = best
  }

  /** Replaces the lines that the position has not crossed by the overlaps measured there. Returns the first new one. */
  private learn(): number {
    const { lines, evaluator } = this
    const { state, pushes, met, weights } = evaluator
    const { tolerance } = evaluator.engine.collider
    let end = 0
    for (let line = 0; line < this.linesEnd; line += LINE_STRIDE) {
      if (lines[line + 2] - lines[line] * state[X] - lines[line + 1] * state[Y] > tolerance) continue
      for (let slot = 0; slot < LINE_STRIDE; slot++) lines[end++] = lines[line + slot]
    }
    const firstNew = end
    for (let at = 0; at < evaluator.metCount && end < lines.length; at++) {
      const normalX = pushes[3 * at + 1]
      const normalY = pushes[3 * at + 2]
      lines[end++] = normalX
      lines[end++] = normalY
      lines[end++] = normalX * state[X] + normalY * state[Y] + pushes[3 * at]
      lines[end++] = weights[met[at]]
    }
    this.linesEnd = end
    return firstNew
  }

  /** Tries the foot of the position on this line, and each point of it where another line crosses, within the range. */
  private searchAlong(line: number): void {
    const { lines, linesEnd, target } = this
    const { state } = this.evaluator
    const { tolerance } = this.evaluator.engine.collider
    const toll = state[TOLL]
    const alongX = -lines[line + 1]
    const alongY = lines[line]
    const depth = lines[line + 2] - lines[line] * state[X] - lines[line + 1] * state[Y]
    const footX = state[X] + depth * lines[line]
    const footY = state[Y] + depth * lines[line + 1]
    let from = -Infinity
    let to = Infinity
    if (Math.abs(alongX) > PARALLEL_SINE) {
      from = (state[alongX > 0 ? RANGE : RANGE + 2] - footX) / alongX
      to = (state[alongX > 0 ? RANGE + 2 : RANGE] - footX) / alongX
    }
    if (Math.abs(alongY) > PARALLEL_SINE) {
      from = Math.max(from, (state[alongY > 0 ? RANGE + 1 : RANGE + 3] - footY) / alongY)
      to = Math.min(to, (state[alongY > 0 ? RANGE + 3 : RANGE + 1] - footY) / alongY)
    }
    const travelCost = this.evaluator.engine.collider.tuning.travelCost * lines[line + 3]
    for (let other = 0; other < linesEnd; other += LINE_STRIDE) {
      let slide = 0
      if (other !== line) {
        const rate = lines[other] * alongX + lines[other + 1] * alongY
        if (Math.abs(rate) < PARALLEL_SINE) continue
        slide = (lines[other + 2] - lines[other] * footX - lines[other + 1] * footY) / rate
      }
      slide = slide < from ? from : slide > to ? to : slide
      const x = Math.max(state[RANGE], Math.min(state[RANGE + 2], footX + slide * alongX))
      const y = Math.max(state[RANGE + 1], Math.min(state[RANGE + 3], footY + slide * alongY))
      let cost = travelCost * Math.abs(slide)
      for (let at = 0; at < linesEnd && cost < target[2]; at += LINE_STRIDE) {
        const short = lines[at + 2] - lines[at] * x - lines[at + 1] * y
        if (short > tolerance) cost += lines[at + 3] * (short + toll)
      }
      if (cost < target[2]) {
        target[0] = x
        target[1] = y
        target[2] = cost
      }
    }
  }
}
