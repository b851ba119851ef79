/**
 * Removes the overlap in an arena by guided local search (Umetani et al. 2009; Gardeyn et al. 2025). In each round every
 * overlapping piece moves to where its weighted overlap is least, and then the pairs that still overlap grow heavier,
 * until one of the two would rather be anywhere else.
 */
import type { Budget } from '../../budget'
import type { Random } from '../../random'
import type { Piece } from '../kind'
import type { Arena } from './arena'
import { Conflicts } from './conflicts'
import { Probe, X, Y } from './probe'
import { Scout } from './scout'

export interface Effort {
  /** Rounds without progress that make a strike. */
  readonly patience: number
  /** Strikes in a row that end the attempt. Each goes back to the best layout, with the weights as they are. */
  readonly strikes: number
}

/** Less overlap counts as progress when it is below this share of the least so far. */
export const PROGRESS = 0.98

/** Asking the budget reads the clock and the other threads' mail, which costs as much as a move. */
const MOVES_PER_CHECK = 40

export class Separator {
  readonly probe: Probe
  private readonly scout: Scout
  private readonly conflicts: Conflicts
  private readonly queue: Int32Array
  /** Moves since the budget was last asked. */
  private unchecked = 0

  /** The arena's pieces must lie within its bounds, and none may be added later. */
  constructor(
    readonly arena: Arena,
    private readonly random: Random,
    private readonly budget: Budget
  ) {
    this.probe = new Probe(arena)
    this.scout = new Scout(this.probe, random)
    this.conflicts = new Conflicts(this.probe)
    this.queue = new Int32Array(arena.end)
  }

  /** Leaves the arena at the least overlap that it reached, and returns that: 0 is success. */
  separate({ patience, strikes }: Effort): number {
    const { arena, conflicts, budget } = this
    let least = this.survey()
    let best: Piece[] = arena.pieces()
    for (let struck = 0; struck < strikes && least > 0 && !budget.exhausted();) {
      for (let idle = 0; idle < patience; idle++) {
        this.round()
        const overlap = conflicts.total()
        if (overlap === 0) return 0
        if (overlap < least) {
          if (overlap < PROGRESS * least) idle = 0
          least = overlap
          best = arena.pieces()
        }
        conflicts.reweigh()
        budget.step()
        if (this.isOutOfTime()) break
      }
      struck++
      arena.restore(best)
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
    this.conflicts.forget()
  }

  /** Measures every piece where it stands. */
  survey(): number {
    const { arena } = this
    for (let index = arena.first; index < arena.end; index++) {
      this.probe.take(arena.turns[index].kind, index)
      this.record(index)
    }
    return this.conflicts.total()
  }

  private round(): void {
    const { arena, conflicts, queue, scout } = this
    let count = 0
    for (let index = arena.first; index < arena.end; index++) if (conflicts.involves(index)) queue[count++] = index
    this.random.shuffle(queue, count)
    this.unchecked += count
    for (let at = 0; at < count; at++) {
      const index = queue[at]
      if (!conflicts.involves(index)) continue
      conflicts.engage(index)
      scout.improve(index)
      arena.move(index, scout.bestTurn ?? arena.turns[index], scout.best[0], scout.best[1])
      this.record(index)
      conflicts.release(index)
    }
  }

  private record(index: number): void {
    const { probe, arena } = this
    probe.state[X] = arena.positions[2 * index]
    probe.state[Y] = arena.positions[2 * index + 1]
    probe.measureAll(arena.silhouettes[index])
    this.conflicts.record(index)
  }
}
