/**
 * Every full layout that ruin and recreate has passed through, and the search for a cheaper plan among them: good
 * sheets are often met in different drafts. A linear programme prices the blanks, and a depth-first search covers the
 * order with layouts whose reduced costs add up to less than the gap.
 */
import type { Budget } from '../../budget'
import { withMip } from '../../mip'
import type { Random } from '../../random'
import { Demand } from '../demand'
import type { Packing } from '../packing'
import { cutRuns, PatternModel, reducedCost, type Relaxation } from '../patterns/pattern-model'
import type { PunchProblem } from '../problem'
import { costTolerance, type RatedPlan } from '../rated-plan'
import { cheapestCover } from './cover-search'

const MOST_LAYOUTS = 60_000

export class LayoutPool {
  private readonly layouts = new Map<number, Packing>()
  /** Random numbers by blank, whose sum tells layouts with different contents apart. */
  private readonly codes: Float64Array
  private mostFreeArea = Infinity

  constructor(
    private readonly problem: PunchProblem,
    random: Random
  ) {
    this.codes = Float64Array.from(problem.blanks, () => random.below(2 ** 20) * 2 ** 24 + random.below(2 ** 24))
  }

  add(sheet: Packing): void {
    if (sheet.freeArea > this.mostFreeArea || this.layouts.size >= MOST_LAYOUTS) return
    let key = sheet.type.index
    for (const { blank } of sheet.placed) key += this.codes[blank.index]
    if (!this.layouts.has(key)) this.layouts.set(key, sheet.bare())
  }

  /** Forgets the layouts that are too empty to be part of a better plan than this. */
  narrowTo({ sheets }: RatedPlan): void {
    const free = sheets.map((sheet) => sheet.freeArea)
    const mean = free.reduce((sum, area) => sum + area, 0) / free.length
    this.mostFreeArea = Math.max(this.problem.tuning.poolWasteLimit * mean, ...free)
    for (const [key, sheet] of this.layouts) if (sheet.freeArea > this.mostFreeArea) this.layouts.delete(key)
  }

  /** A plan that costs less than `best`, which must place every copy. */
  async recombine(best: RatedPlan, budget: Budget): Promise<Packing[] | undefined> {
    const { problem } = this
    this.narrowTo(best)
    const layouts = [...best.sheets, ...this.layouts.values()]
    const prices = await withMip((mip) => priced(new PatternModel(mip, problem), best.sheets, layouts, budget))
    const cover = prices && cheapestCover(problem, layouts, prices, best.cost - costTolerance(problem), budget)
    const runs = cover?.map((sheet) => ({ sheet, count: 1 }))
    return runs && cutRuns(runs, new Demand(problem))
  }
}

function priced(
  model: PatternModel,
  start: readonly Packing[],
  layouts: readonly Packing[],
  budget: Budget
): Relaxation | undefined {
  const { tuning } = model.problem
  model.add(start)
  let relaxation = model.relax(budget, 'demand')
  for (let round = 0; relaxation && round < tuning.poolPricing.rounds; round++) {
    const prices = relaxation
    const entering = layouts
      .flatMap((sheet) => {
        const reduced = reducedCost(sheet, prices)
        return reduced < -1e-6 * sheet.type.area ? { sheet, reduced } : []
      })
      .sort((a, b) => a.reduced - b.reduced)
      .slice(0, tuning.poolPricing.layouts)
    const added = model.add(entering.map(({ sheet }) => sheet))
    if (added === 0) break
    relaxation = model.relax(budget, 'columns')
  }
  return relaxation
}
