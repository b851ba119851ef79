import { boxHeight, boxWidth } from '../../../geometry/box'
import type { Budget } from '../../budget'
import { fittingTurns, roomFor } from '../../kernel/container'
import type { Item, PlacedItem } from '../../kernel/item'
import { engineFor, type Packing } from '../../kernel/packing'
import { bottomLeftCost, Placer } from '../../kernel/placement/placer'
import type { Random } from '../../random'
import type { Demand } from '../plan/demand'
import type { ShapeTuning } from '../tuning'

/** What one trial counts in an iteration limit, against one round of the separator. */
const TRIAL_STEPS = 0.001

/** Adds copies to one sheet, where they are free, and takes them from `demand`. */
export class GapFiller {
  private readonly placer: Placer

  constructor(
    packing: Packing,
    items: readonly Item[],
    readonly demand: Demand,
    private readonly random: Random,
    private readonly budget: Budget,
    private readonly tuning: ShapeTuning
  ) {
    this.placer = new Placer(
      engineFor(demand.book.problem, packing.container, packing.placed, demand.leftOf(items)),
      random
    )
  }

  /** The packing's own, and then those added. */
  placed(): PlacedItem[] {
    return this.placer.engine.placed()
  }

  /** Each item in turn, every copy as near the start of the sheet as it will go. */
  addGreedily(items: readonly Item[]): void {
    for (const item of items) {
      for (let added = true; added;) {
        added = false
        for (const vacancy of this.vacancies(item).sort((a, b) => bottomLeftCost(a) - bottomLeftCost(b))) {
          if (this.demand.left(item) === 0 || this.budget.exhausted()) break
          if (this.placer.isFree(vacancy)) added = this.addNear(this.placer.slide(vacancy)) || added
        }
      }
    }
  }

  /** Adds the copy there, or wherever close by it is free. Says whether it did. */
  addNear({ turn, x, y }: PlacedItem): boolean {
    const { engine } = this.placer
    const placedItem =
      this.demand.left(turn.item) > 0 && engine.end < engine.capacity && this.placer.pushClear(turn, x, y)
    if (!placedItem) return false
    engine.add(placedItem)
    this.demand.take(turn.item)
    return true
  }

  /** A sample of the free positions for one more copy. They overlap each other. */
  vacancies(item: Item): PlacedItem[] {
    const { placer, random, budget, tuning } = this
    const { bounds, collider } = placer.engine
    const turns = fittingTurns(item, bounds, collider.tolerance)
    if (turns.length === 0 || this.demand.left(item) === 0 || budget.exhausted()) return []
    const room = roomFor(item, bounds)
    const wanted = (tuning.fillTrials.perArea * boxWidth(room) * boxHeight(room)) / item.area
    const trials = Math.round(Math.min(tuning.fillTrials.most, Math.max(tuning.fillTrials.least, wanted)))
    budget.step(trials * TRIAL_STEPS)
    return Array.from({ length: trials }, () =>
      placer.pushClear(random.pick(turns), random.between(room.minX, room.maxX), random.between(room.minY, room.maxY))
    ).filter((placedItem) => placedItem !== undefined)
  }
}
