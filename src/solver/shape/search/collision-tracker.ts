import type { OverlapEvaluator } from '../../kernel/collision/evaluator'
import type { ShapeTuning } from '../tuning'

/** Two entries of an engine that overlap, or did lately. */
class Collision {
  /** Grows while the overlap lasts, and fades back to 1 after it. */
  weight = 1
  overlap = 0

  constructor(
    readonly one: number,
    readonly other: number
  ) {}
}

/** The overlaps and weights of the guided local search. It keeps only the pairs that overlap or lately did. */
export class CollisionTracker {
  private all: Collision[] = []
  private readonly byEntry: Collision[][]
  /** How much each entry counts: an overlap with a large copy is harder to mend. */
  private readonly bulk: Float64Array
  private readonly listed: Uint8Array

  constructor(
    private readonly evaluator: OverlapEvaluator,
    private readonly tuning: ShapeTuning
  ) {
    const { engine } = evaluator
    this.byEntry = Array.from({ length: engine.capacity }, () => [])
    this.listed = new Uint8Array(engine.capacity)
    const largest = engine.turns.reduce((most, turn) => Math.max(most, turn.item.size), 0)
    this.bulk = Float64Array.from(
      engine.silhouettes,
      ({ outline }) => Math.min(1, outline.size / largest) ** tuning.sizePower
    )
    evaluator.weights.set(this.bulk)
  }

  /** The sum of the overlaps, without their weights. */
  total(): number {
    let total = 0
    for (const collision of this.all) total += collision.overlap
    return total
  }

  /** Writes the copies that overlap anything to `list`, each once, and returns their count. */
  listOverlapping(list: Int32Array): number {
    const { listed } = this
    const { first } = this.evaluator.engine
    let count = 0
    for (const { one, other, overlap } of this.all) {
      if (overlap === 0) continue
      if (one >= first && listed[one] === 0) list[count++] = one
      if (other >= first && listed[other] === 0) list[count++] = other
      listed[one] = listed[other] = 1
    }
    for (let at = 0; at < count; at++) listed[list[at]] = 0
    return count
  }

  involves(index: number): boolean {
    for (const collision of this.byEntry[index]) if (collision.overlap > 0) return true
    return false
  }

  /** Gives the evaluator this copy's weights, until `resetWeights`. */
  applyWeights(index: number): void {
    const { weights, engine } = this.evaluator
    this.evaluator.take(engine.turns[index].item, index)
    for (const { one, other, weight } of this.byEntry[index]) weights[one + other - index] *= weight
  }

  resetWeights(index: number): void {
    for (const { one, other } of this.byEntry[index])
      this.evaluator.weights[one + other - index] = this.bulk[one + other - index]
  }

  /** Takes what the evaluator last met as this copy's overlaps. */
  record(index: number): void {
    const { evaluator, bulk } = this
    const own = this.byEntry[index]
    for (const collision of own) collision.overlap = 0
    for (let at = 0; at < evaluator.metCount; at++) {
      const other = evaluator.met[at]
      let known = 0
      while (known < own.length && own[known].one + own[known].other - index !== other) known++
      if (known === own.length) {
        const collision = new Collision(index, other)
        this.all.push(collision)
        own.push(collision)
        this.byEntry[other].push(collision)
      }
      const toll =
        evaluator.engine.collider.tuning.touchCost *
        Math.min(evaluator.engine.silhouettes[index].outline.size, evaluator.engine.silhouettes[other].outline.size)
      own[known].overlap = (evaluator.pushes[3 * at] + toll) * bulk[index] * bulk[other]
    }
  }

  /** The weight update of Gardeyn et al. (2025): the worst overlap's weight grows fastest. */
  reweigh(): void {
    const { all, tuning } = this
    let worst = 0
    for (const { overlap } of all) worst = Math.max(worst, overlap)
    const slope = (tuning.growthMost - tuning.growthLeast) / worst
    let kept = 0
    for (const collision of all) {
      if (collision.overlap > 0)
        collision.weight = Math.min(MAX_WEIGHT, collision.weight * (tuning.growthLeast + slope * collision.overlap))
      else collision.weight *= tuning.decay
      if (collision.weight > 1) all[kept++] = collision
      else {
        this.unlink(collision, collision.one)
        this.unlink(collision, collision.other)
      }
    }
    all.length = kept
  }

  forget(): void {
    this.all = []
    for (const own of this.byEntry) own.length = 0
  }

  private unlink(collision: Collision, index: number): void {
    const own = this.byEntry[index]
    own[own.indexOf(collision)] = own[own.length - 1]
    own.pop()
  }
}

/** Far beyond any weight that still changes a choice, and far short of overflow. */
const MAX_WEIGHT = 1e30
