import { boxHeight, boxWidth } from '../../../geometry/box'
import type { Budget } from '../../budget'
import type { Random } from '../../random'
import { fittingTurns, roomFor } from '../../shape/container'
import type { Kind, Piece } from '../../shape/kind'
import type { Demand } from '../../shape/plan/demand'
import { arenaFor, type Nest } from '../../shape/plan/nest'
import { lateness, Placer } from '../../shape/search/placer'

/** Trial positions for one kind: so many for each time that its area goes into the sheet's, within limits. */
const TRIALS = { perArea: 6, least: 200, most: 20_000 }
/** What one trial counts in an iteration limit, against one round of the separator. */
const TRIAL_STEPS = 0.001

/** Adds copies to one sheet, where they are free, and takes them from `demand`. */
export class Filler {
  private readonly placer: Placer

  constructor(
    nest: Nest,
    kinds: readonly Kind[],
    readonly demand: Demand,
    private readonly random: Random,
    private readonly budget: Budget
  ) {
    this.placer = new Placer(arenaFor(demand.book.workshop, nest.container, nest.pieces, demand.leftOf(kinds)), random)
  }

  /** The nest's own, and then those added. */
  pieces(): Piece[] {
    return this.placer.arena.pieces()
  }

  /** Each kind in turn, every copy as near the start of the sheet as it will go. */
  addGreedily(kinds: readonly Kind[]): void {
    for (const kind of kinds) {
      for (let added = true; added;) {
        added = false
        for (const vacancy of this.vacancies(kind).sort((a, b) => lateness(a) - lateness(b))) {
          if (this.demand.left(kind) === 0 || this.budget.exhausted()) break
          if (this.placer.isFree(vacancy)) added = this.addNear(this.placer.slide(vacancy)) || added
        }
      }
    }
  }

  /** Adds the piece there, or wherever close by it is free. Says whether it did. */
  addNear({ turn, x, y }: Piece): boolean {
    const { arena } = this.placer
    const piece = this.demand.left(turn.kind) > 0 && arena.end < arena.capacity && this.placer.redeem(turn, x, y)
    if (!piece) return false
    arena.add(piece)
    this.demand.take(turn.kind)
    return true
  }

  /** A sample of the free positions for one more copy. They overlap each other. */
  vacancies(kind: Kind): Piece[] {
    const { placer, random, budget } = this
    const { bounds, collider } = placer.arena
    const turns = fittingTurns(kind, bounds, collider.tolerance)
    if (turns.length === 0 || this.demand.left(kind) === 0 || budget.exhausted()) return []
    const room = roomFor(kind, bounds)
    const wanted = (TRIALS.perArea * boxWidth(room) * boxHeight(room)) / kind.area
    const trials = Math.round(Math.min(TRIALS.most, Math.max(TRIALS.least, wanted)))
    budget.step(trials * TRIAL_STEPS)
    return Array.from({ length: trials }, () =>
      placer.redeem(random.pick(turns), random.between(room.minX, room.maxX), random.between(room.minY, room.maxY))
    ).filter((piece) => piece !== undefined)
  }
}
