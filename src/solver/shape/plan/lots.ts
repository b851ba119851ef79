/**
 * Nests a large order as a planner does a series: it is split into equal lots, one lot is nested well, and its full
 * sheets are cut once for each lot. What the lots leave over is a smaller order, and is split again. So the layouts are
 * few, and each second of search counts as many times as its layout is cut.
 */
import type { Budget } from '../../budget'
import type { OrderBook } from '../../kernel/order-book'
import { endOf, type Packing } from '../../kernel/packing'
import type { Random } from '../../random'
import type { ShapeTuning } from '../tuning'
import { type Builder, CAREFUL } from './builder'
import { Demand } from './demand'
import { Drainer } from './drainer'
import { sheetCount } from './sheet-order'

export interface LotWork {
  readonly book: OrderBook
  readonly builder: Builder
  readonly random: Random
  readonly tuning: ShapeTuning
  /** How many sheets a lot should fill at least. Larger lots nest more densely, but take longer and repeat less. */
  readonly lotSheets: number
  /** Gets a whole plan after each split. */
  onPlan(packings: readonly Packing[]): void
}

/** `plan` is any whole plan without pinned parts, and tells how many sheets the order takes. */
export function nestInLots(plan: readonly Packing[], work: LotWork, budget: Budget): void {
  const { book, builder, tuning } = work
  const fixed: Packing[] = []
  for (let rest = plan; !budget.exhausted();) {
    const demand = Demand.after(book, fixed)
    const sheets = sheetsFilled(rest)
    const lots = lotCount(demand, sheets, work)
    if (lots < 2) return
    const time = budget.portion(sheets / lots < 2 && sheets > tuning.lots.twoSplitSheets ? tuning.lots.firstShare : 1)
    const full = nestLot(demand.share(lots), work, time).slice(0, -1)
    if (full.length === 0) return
    fixed.push(...full.map((packing) => ({ ...packing, repeat: packing.repeat * lots })))
    rest = builder.complete([], Demand.after(book, fixed), CAREFUL)
    work.onPlan([...fixed, ...rest])
  }
}

/** The last sheet counts as far as it is used. */
function sheetsFilled(packings: readonly Packing[]): number {
  const last = packings.at(-1)
  return last ? sheetCount(packings) - 1 + endOf(last.container, last.placed) / last.container.bounds.maxX : 0
}

/** The most lots that each fill `lotSheets` and spill well onto one more sheet, which the search needs to drain. */
function lotCount(demand: Demand, sheets: number, { tuning, lotSheets }: LotWork): number {
  const { leastShare, spill, mostCopies } = tuning.lots
  for (let lots = Math.floor(sheets / lotSheets); lots > 1; lots--) {
    const lot = demand.share(lots)
    const share = lot.compulsoryArea / demand.compulsoryArea
    const filled = share * sheets
    if (lot.compulsoryCopies > mostCopies) return 1
    if (share * lots >= leastShare && filled >= lotSheets && filled % 1 >= spill.least && filled % 1 <= spill.most)
      return lots
  }
  return 1
}

function nestLot(lot: Demand, { book, builder, random, tuning }: LotWork, budget: Budget): Packing[] {
  let best = builder.complete([], lot.clone(), CAREFUL)
  const offer = (packings: Packing[] | undefined): void => {
    if (packings && sheetsFilled(packings) < sheetsFilled(best)) best = packings
  }
  for (const time = budget.portion(tuning.stageShare.rebuild); !time.exhausted(); time.step(lot.compulsoryCopies))
    offer(builder.complete([], lot.clone(), { ...CAREFUL, noise: 0.5 }))
  const drainer = new Drainer(book.problem, random, tuning)
  for (; !budget.exhausted() && sheetCount(best) > 1; budget.step())
    offer(drainer.attempt(best, budget.spent(), budget))
  return best
}
