/**
 * For orders in which layouts repeat. The linear programme prices the blanks, new layouts are sought that are worth
 * more than their sheet, and the solution is then rounded a part at a time, with new layouts for what is left.
 */
import type { Budget } from '../../budget'
import type { Random } from '../../random'
import { Demand } from '../demand'
import { Packing } from '../packing'
import type { PunchProblem } from '../problem'
import { leftmost, withCopy } from '../spots'
import type { PunchTuning } from '../tuning'
import { ExactPricing } from './exact-pricing'
import { cutRuns, type PatternModel, type Relaxation, type Run } from './pattern-model'
import { type Offer, ValuedFill, worthOf } from './valued-fill'

const WORTHWHILE = 1 + 1e-5

export class ColumnGeneration {
  private tries = 1

  constructor(
    private readonly model: PatternModel,
    private readonly problem: PunchProblem,
    private readonly random: Random
  ) {}

  /** Adds layouts until no more are found or the budget is spent. */
  converge(budget: Budget, onBound: (cost: number) => void): Relaxation | undefined {
    const { tuning } = this.problem
    const exact = new ExactPricing(this.problem, budget, this.random)
    const demand = new Demand(this.problem)
    this.model.restrictTo(demand)
    let relaxation = this.model.relax(budget, 'demand')
    while (relaxation && !budget.exhausted()) {
      const found = this.price(relaxation, demand, budget)
      if (found === 0 && this.tries >= tuning.mostPricingTries) {
        const priced = exact.price(relaxation)
        if (priced) onBound(priced.bound)
        const added = this.model.add(priced?.sheets ?? [])
        if (added === 0) break
      }
      if (found < tuning.fewFound) this.tries = Math.min(tuning.mostPricingTries, 2 * this.tries)
      relaxation = this.model.relax(budget, 'columns') ?? relaxation
    }
    return relaxation
  }

  /** Takes whole runs from the demand, for as long as the budget lasts. */
  dive(start: Relaxation, demand: Demand, budget: Budget): Packing[] {
    const { tuning } = this.problem
    let sheets: Packing[] = []
    this.tries = Math.min(this.tries, tuning.triesWhenDiving)
    for (let relaxation: Relaxation | undefined = start; relaxation;) {
      const cut = cutRuns(rounded(relaxation.runs, tuning), demand)
      sheets = sheets.concat(cut)
      if (cut.length === 0 || demand.missingArea === 0) break
      this.model.restrictTo(demand)
      relaxation = this.model.relax(budget, 'demand')
      for (
        let round = 0;
        relaxation && round < tuning.roundsPerStep && this.price(relaxation, demand, budget) > 0;
        round++
      ) {
        relaxation = this.model.relax(budget, 'columns')
      }
    }
    return sheets
  }

  /** Returns the share of the searches that found a layout. Each try is one step of the budget. */
  private price({ runs, blankPrices, sheetPrices }: Relaxation, demand: Demand, budget: Budget): number {
    const { tuning } = this.problem
    const { problem, random } = this
    // The model decides which copies are optional.
    const wanted = demand.clone()
    for (const { index } of problem.blanks) wanted.compulsory[index] += wanted.optional[index]
    const kinds = problem.blanks
      .filter(({ index }) => wanted.compulsory[index] > 0)
      .map((blank) => ({ blank, optional: false }))
    const types = problem.types.filter(({ index }) => demand.stock[index] > 0)
    if (kinds.length === 0 || types.length === 0) return 0
    const offer: Offer = { kinds, worth: ({ blank }) => blankPrices[blank.index] }
    const fill = new ValuedFill(wanted, offer, random)
    const searches = Math.ceil(tuning.searches + tuning.searchesPerKind * kinds.length)
    let found = 0
    for (let search = 0; search < searches && !budget.exhausted(); search++) {
      const start =
        runs.length > 0 && random.next() < tuning.reworkChance
          ? this.beginningOf(random.pick(runs).sheet)
          : withCopy(new Packing(random.pick(types)), random.pick(kinds), leftmost, undefined)
      if (!start || wanted.repeatsOf(start) < 1) continue
      budget.step(this.tries)
      const sheet = fill.best(start, this.tries)
      if (worthOf(sheet, offer) > WORTHWHILE * sheetPrices[sheet.type.index]) found += this.model.add([sheet])
    }
    return found / searches
  }

  private beginningOf({ type, placed }: Packing): Packing {
    return new Packing(
      type,
      placed.slice(0, this.random.below(placed.length)).map((copy) => ({ ...copy, optional: false }))
    )
  }
}

function rounded(runs: readonly Run[], tuning: PunchTuning): Run[] {
  const byCount = runs.toSorted((a, b) => b.count - a.count)
  const whole = byCount
    .map(({ sheet, count }) => ({ sheet, count: Math.floor(count + 1e-6) }))
    .filter(({ count }) => count > 0)
  const least = Math.ceil(tuning.roundedShare * runs.length)
  return whole.length > 0 ? whole : byCount.slice(0, least).map(({ sheet }) => ({ sheet, count: 1 }))
}
