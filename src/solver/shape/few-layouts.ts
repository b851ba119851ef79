/**
 * Plans of at most so many distinct layouts. The order is split into equal lots, so that one lot's sheets serve them
 * all, and what is left over is split again. The numbers of lots are drawn at random, and the best plan is kept.
 */
import type { Budget } from '../budget'
import { OrderBook } from '../kernel/order-book'
import type { Packing } from '../kernel/packing'
import { ShapeProblem } from '../kernel/problem'
import type { Search } from '../method'
import type { Random } from '../random'
import { ShapeIncumbent } from './incumbent'
import { Builder, CAREFUL } from './plan/builder'
import { Demand } from './plan/demand'
import { pinnedPackings } from './plan/resume'
import type { ShapeTuning } from './tuning'

/** `sheets` is what the order takes without a limit. */
export function nestInFewLayouts(
  search: Search,
  limit: number,
  sheets: number,
  budget: Budget,
  tuning: ShapeTuning
): void {
  const { random } = search
  const book = new OrderBook(new ShapeProblem(search.catalogue, search.startFrom, tuning.kernel), random)
  const builder = new Builder(book, random, budget, tuning)
  const incumbent = new ShapeIncumbent(search, book)
  const sheetsPerArea = sheets / new Demand(book).compulsoryArea
  for (; !budget.exhausted(); budget.step()) {
    const plan: Packing[] = pinnedPackings(book, search.startFrom)
    const style = { ...CAREFUL, byLevel: true, noise: random.next() }
    let isStuck = false
    for (let demand = Demand.after(book, plan); demand.compulsoryArea > 0; demand = Demand.after(book, plan)) {
      const lots =
        plan.length < limit && !isStuck
          ? drawLots(demand, sheetsPerArea * demand.compulsoryArea, limit - plan.length, random)
          : 1
      const lot = builder.complete([], demand.share(lots), style)
      // A lot's last sheet is seldom full, so its copies mostly wait for the next split.
      const kept = lots > 1 && lot.length > 1 && random.next() < tuning.lots.spillChance ? lot.slice(0, -1) : lot
      plan.push(...kept.map((packing) => ({ ...packing, repeat: packing.repeat * lots })))
      if (lots === 1) break
      isStuck = lot.length === 0
    }
    incumbent.consider(builder.withFillers(plan, style))
  }
  incumbent.publish()
}

/**
 * Of a few counts that spread these sheets over the layouts that are left, the lowest that leaves no more over than the
 * other layouts can take. Failing that, the one that leaves least over.
 */
function drawLots(demand: Demand, sheets: number, layouts: number, random: Random): number {
  const counts = Array.from({ length: 1 + random.below(Math.ceil(sheets)) }, () =>
    Math.max(1, Math.round(random.between(sheets / layouts, (2 * sheets) / Math.sqrt(layouts))))
  ).sort((a, b) => a - b)
  const leftOver = (lots: number): number => 1 - (lots * demand.share(lots).compulsoryArea) / demand.compulsoryArea
  // One layout takes a sheet of odd copies, and each further one allows another split.
  const best =
    counts.find((lots) => lots * (layouts - 1) >= sheets && sheets * leftOver(lots) < (layouts - 1) ** 2) ??
    counts.reduce((one, other) => (leftOver(other) < leftOver(one) ? other : one))
  return leftOver(best) < 1 ? best : 1
}
