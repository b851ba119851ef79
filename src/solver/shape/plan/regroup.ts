import type { Budget } from '../../budget'
import type { OrderBook } from '../../kernel/order-book'
import type { Packing } from '../../kernel/packing'
import type { Random } from '../../random'
import type { ShapeTuning } from '../tuning'
import { type Builder, CAREFUL } from './builder'
import { Demand } from './demand'
import { withSingleLast } from './sheet-order'

/**
 * The plan with its last sheet and a few other layouts built anew, in a shaken order of sizes. Unlike a local search
 * this can lay out a new array, or give a part a sheet whose size suits it. It costs a few sheets, not a whole plan.
 */
export function regrouped(
  plan: readonly Packing[],
  book: OrderBook,
  builder: Builder,
  { random, budget, tuning }: { random: Random; budget: Budget; tuning: ShapeTuning }
): Packing[] {
  const { layouts, noise } = tuning.regroup
  const kept = withSingleLast(plan).slice(0, -1)
  for (let lifted = 1 + random.below(layouts); lifted > 0 && kept.length > 0; lifted--) {
    const at = random.below(kept.length)
    if (kept[at].container.pinned.length === 0) kept.splice(at, 1)
  }
  const demand = Demand.after(book, kept)
  budget.step(demand.compulsoryCopies)
  return [...kept, ...builder.complete([], demand, { ...CAREFUL, noise: noise * random.next() })]
}
