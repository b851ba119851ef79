/**
 * Removes the overlap in an engine by guided local search (Umetani et al. 2009; Gardeyn et al. 2025). In each round
 * every overlapping copy moves to where its weighted overlap is least, and then the pairs that still overlap grow
 * heavier, until moving one of the two away costs less than staying.
 */
import type { Budget } from '../../budget'
import type { CollisionEngine } from '../../kernel/collision/engine'
import { OverlapEvaluator, X, Y } from '../../kernel/collision/evaluator'
import type { PlacedItem } from '../../kernel/item'
import type { Random } from '../../random'
import type { ShapeTuning } from '../tuning'
import { CollisionTracker } from './collision-tracker'
import { Sampler } from './sampler'

export interface Effort {
  /** Rounds without progress that make a strike. */
  readonly patience: number
  /** Strikes in a row that end the attempt. Each goes back to the best layout, with the weights as they are. */
  readonly strikes: number
}

/** Asking the budget reads the clock and the other threads' messages, which costs as much as a move. */
const MOVES_PER_CHECK = 40

export class Separator {
  readonly evaluator: OverlapEvaluator
  private readonly sampler: Sampler
  private readonly tracker: CollisionTracker
  private readonly queue: Int32Array
  /** Moves since the budget was last asked. */
  private unchecked = 0

  /** The engine's copies must lie within its bounds, and none may be added later. */
  constructor(
    readonly engine: CollisionEngine,
    private readonly random: Random,
    private readonly budget: Budget,
    private readonly tuning: ShapeTuning,
    globalSamples = tuning.globalSamples
  ) {
    this.evaluator = new OverlapEvaluator(engine)
    this.sampler = new Sampler(this.evaluator, random, tuning, globalSamples)
    this.tracker = new CollisionTracker(this.evaluator, tuning)
    this.queue = new Int32Array(engine.end)
  }

  /** Leaves the engine at the least overlap that it reached, and returns that: 0 is success. */
  separate({ patience, strikes }: Effort): number {
    const { engine, tracker, budget, tuning } = this
    let least = this.survey()
    let best: PlacedItem[] = engine.placed()
    for (let struck = 0; struck < strikes && least > 0 && !budget.exhausted();) {
      for (let idle = 0; idle < patience; idle++) {
        this.round()
        const overlap = tracker.total()
        if (overlap === 0) return 0
        if (overlap < least) {
          if (overlap < tuning.progress * least) idle = 0
          least = overlap
          best = engine.placed()
        }
        tracker.reweigh()
        budget.step()
        if (this.isOutOfTime()) break
      }
      struck++
      engine.restore(best)
      this.survey()
    }
    return least
  }

  private isOutOfTime(): boolean {
    if (this.unchecked < MOVES_PER_CHECK) return false
    this.unchecked = 0
    return this.budget.exhausted()
  }

  forget(): void {
    this.tracker.forget()
  }

  /** Measures every copy where it stands. */
  survey(): number {
    const { engine } = this
    for (let index = engine.first; index < engine.end; index++) {
      this.evaluator.take(engine.turns[index].item, index)
      this.record(index)
    }
    return this.tracker.total()
  }

  private round(): void {
    const { engine, tracker, queue, sampler } = this
    const count = tracker.listOverlapping(queue)
    this.random.shuffle(queue, count)
    this.unchecked += count
    for (let at = 0; at < count; at++) {
      const index = queue[at]
      if (!tracker.involves(index)) continue
      tracker.applyWeights(index)
      sampler.improve(index)
      engine.move(index, sampler.bestTurn ?? engine.turns[index], sampler.best[0], sampler.best[1])
      this.record(index)
      tracker.resetWeights(index)
    }
  }

  private record(index: number): void {
    const { evaluator, engine } = this
    evaluator.state[X] = engine.positions[2 * index]
    evaluator.state[Y] = engine.positions[2 * index + 1]
    evaluator.measureAll(engine.silhouettes[index])
    this.tracker.record(index)
  }
}
