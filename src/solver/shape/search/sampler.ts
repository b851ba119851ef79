import { COST, type OverlapEvaluator, RANGE, X, Y } from '../../kernel/collision/evaluator'
import type { Item, PlacedItem, Turn } from '../../kernel/item'
import { Refiner } from '../../kernel/placement/refiner'
import type { Random } from '../../random'
import type { ShapeTuning } from '../tuning'

const MAX_SHORTLIST = 8

/** Finds where a copy's weighted overlap is least: it takes many rough samples, and refines the best few. */
export class Sampler {
  /** The best position found, as x, y and cost, and its turn. */
  readonly best = new Float64Array(3)
  bestTurn: Turn | undefined = undefined
  private readonly refiner: Refiner
  /** The cheapest samples so far, cheapest first: x, y and cost. */
  private readonly shortlist = new Float64Array(3 * MAX_SHORTLIST)
  private readonly shortlistTurns: Turn[] = []
  private listed = 0

  constructor(
    private readonly evaluator: OverlapEvaluator,
    private readonly random: Random,
    private readonly tuning: ShapeTuning,
    private readonly globalSamples = tuning.globalSamples
  ) {
    this.refiner = new Refiner(evaluator)
  }

  /** For the copy that the evaluator has taken. Staying where it is wins unless something is cheaper. */
  improve(index: number): void {
    const { evaluator, best, tuning } = this
    const { state, engine } = evaluator
    const turn = engine.turns[index]
    best[2] = Infinity
    state[X] = engine.positions[2 * index]
    state[Y] = engine.positions[2 * index + 1]
    this.refineFrom(turn)
    if (best[2] > 0) {
      this.sampleNear(index)
      this.refineShortlist()
    }
    if (best[2] > 0) {
      this.sampleAnywhere(turn.item, this.globalSamples, tuning.refined)
      this.refineShortlist()
    }
    if (turn.item.freelyTurning) this.twist()
  }

  /**
   * For a copy that is not in the engine yet, which the evaluator has taken. Undefined if no sampled turn fits the
   * bounds.
   */
  find(item: Item): PlacedItem | undefined {
    const { best, tuning } = this
    best[2] = Infinity
    this.sampleAnywhere(item, tuning.newcomerSamples, MAX_SHORTLIST)
    this.refineShortlist()
    return this.bestTurn && best[2] < Infinity ? { turn: this.bestTurn, x: best[0], y: best[1] } : undefined
  }

  /** Refines from the evaluator's position, and keeps the result if it is the best. */
  private refineFrom(turn: Turn): void {
    const { evaluator, best } = this
    evaluator.enterHere(turn.item)
    if (!evaluator.limitTo(turn)) return
    evaluator.clamp()
    this.refiner.refine(turn.silhouette)
    if (evaluator.state[COST] >= best[2]) return
    best[0] = evaluator.state[X]
    best[1] = evaluator.state[Y]
    best[2] = evaluator.state[COST]
    this.bestTurn = turn
  }

  private sampleNear(index: number): void {
    const { evaluator, random, tuning } = this
    const { state, engine } = evaluator
    const own = engine.turns[index]
    const { minX, minY, maxX, maxY } = own.silhouette
    for (let sample = 0; sample < tuning.nearSamples; sample++) {
      const turn = sample % 2 === 0 ? own : this.anyTurn(own.item)
      if (!evaluator.limitTo(turn)) continue
      state[X] = engine.positions[2 * index] + (2 * random.next() - 1) * tuning.nearReach * (maxX - minX)
      state[Y] = engine.positions[2 * index + 1] + (2 * random.next() - 1) * tuning.nearReach * (maxY - minY)
      this.consider(turn, 1)
    }
  }

  /** The range is widened a little before clamping, so that positions against the edges get their share. */
  private sampleAnywhere(item: Item, samples: number, keep: number): void {
    const { evaluator, random } = this
    const { state } = evaluator
    const overshoot = 0.1 * item.size
    const { grid } = evaluator.engine
    for (let sample = 0; sample < samples; sample++) {
      const turn = this.anyTurn(item)
      if (grid) evaluator.enter(item, random.pick(grid.bays))
      if (!evaluator.limitTo(turn)) continue
      state[X] = state[RANGE] - overshoot + random.next() * (state[RANGE + 2] - state[RANGE] + 2 * overshoot)
      state[Y] = state[RANGE + 1] - overshoot + random.next() * (state[RANGE + 3] - state[RANGE + 1] + 2 * overshoot)
      this.consider(turn, keep)
    }
  }

  private anyTurn(item: Item): Turn {
    const { random } = this
    const usual = item.turns[random.below(item.turns.length)]
    return item.freelyTurning && random.next() < 0.5 ? item.turnAtStep(random.below(item.steps), usual.mirrored) : usual
  }

  private consider(turn: Turn, keep: number): void {
    const { evaluator, shortlist, shortlistTurns, tuning } = this
    const { state } = evaluator
    const bound =
      this.listed < keep ? tuning.hopeScale * this.best[2] + tuning.hope * turn.item.size : shortlist[3 * keep - 1]
    evaluator.clamp()
    state[COST] = bound
    evaluator.measure(turn.silhouette, true)
    if (state[COST] >= bound) return
    let at = this.listed < keep ? this.listed++ : keep - 1
    for (; at > 0 && shortlist[3 * at - 1] > state[COST]; at--) {
      for (let slot = 0; slot < 3; slot++) shortlist[3 * at + slot] = shortlist[3 * at + slot - 3]
      shortlistTurns[at] = shortlistTurns[at - 1]
    }
    shortlist[3 * at] = state[X]
    shortlist[3 * at + 1] = state[Y]
    shortlist[3 * at + 2] = state[COST]
    shortlistTurns[at] = turn
  }

  private refineShortlist(): void {
    for (let at = 0; at < this.listed && this.best[2] > 0; at++) {
      this.evaluator.state[X] = this.shortlist[3 * at]
      this.evaluator.state[Y] = this.shortlist[3 * at + 1]
      this.refineFrom(this.shortlistTurns[at])
    }
    this.listed = 0
  }

  /** Turns the best position by a few steps either way, and keeps going while that pays. */
  private twist(): void {
    const { best, evaluator, random, tuning } = this
    let by = (1 + random.below(tuning.twistSteps)) * (random.next() < 0.5 ? 1 : -1)
    for (let misses = 0; misses < tuning.twists && best[2] > 0 && this.bestTurn;) {
      const turn: Turn = this.bestTurn
      evaluator.state[X] = best[0]
      evaluator.state[Y] = best[1]
      this.refineFrom(turn.item.turnAtStep(turn.silhouette.step + by, turn.mirrored))
      if (this.bestTurn !== turn) continue
      by = misses % 2 === 0 ? -by : Math.sign(by) * Math.ceil(Math.abs(by) / 3)
      misses++
    }
  }
}
