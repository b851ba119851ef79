/**
 * The most valuable layouts at given prices, by the exact search. They also give a lower bound (Farley 1990): once the
 * prices are scaled so that no layout is worth more than its sheet, the order costs at least what its blanks are worth.
 */
import type { Budget } from '../../budget'
import type { Random } from '../../random'
import { roundedUp } from '../exact/area-bound'
import { BlankSets } from '../exact/blank-sets'
import { Prices } from '../exact/prices'
import { WorkMeter } from '../exact/work-meter'
import type { Copy, Packing } from '../packing'
import { areaOf, copiesOf, type PunchProblem } from '../problem'
import { capacityOf } from '../sheet-types'
import type { Relaxation } from './pattern-model'

/** Counting of each blank only as many as one sheet could hold. */
const MOST_COPIES = 400

const EFFORT = 1000

/** For one set of prices. An order that needs more has too many blanks on a sheet for this. */
const WORK = 400_000

export class ExactPricing {
  private readonly copies: Copy[]
  private readonly capacity: number
  private readonly meter: WorkMeter
  private readonly sets: BlankSets

  constructor(
    private readonly problem: PunchProblem,
    budget: Budget,
    random: Random
  ) {
    const { blanks, types, compulsory, optional } = problem
    this.capacity = Math.max(...types.map(capacityOf))
    const most = blanks.map(({ index, area }) =>
      Math.min(compulsory[index] + optional[index], Math.floor(this.capacity / area + 1e-6))
    )
    this.copies = copiesOf({ ...problem, compulsory: most, optional: most.map(() => 0) })
    this.meter = new WorkMeter(() => !budget.exhausted())
    this.sets = new BlankSets(problem, this.meter, random)
    this.sets.effort = EFFORT
  }

  /** Undefined if that is too much work. */
  price({ blankPrices, sheetPrices }: Relaxation): { sheets: Packing[]; bound: number } | undefined {
    const { capacity, sets, meter } = this
    if (this.copies.length > MOST_COPIES || !this.problem.types.every((type) => type.exact)) return undefined
    const prices = new Prices(
      blankPrices.map((price) => price / capacity),
      this.copies,
      sets,
      meter
    )
    const inStock = sets.roots.filter(({ type }) => type.quantity > 0)
    return meter.within(WORK, () => {
      // Below the charge, any bound on the gain will do, and is much quicker to find than the gain.
      const scale = Math.min(
        ...inStock.map((root) => root.type.charge / (capacity * prices.gain(root, 0, root.type.charge / capacity)))
      )
      const best = inStock.flatMap((root) => prices.setsAbove(root, sheetPrices[root.type.index] / capacity + 1e-6))
      return {
        sheets: best.flatMap((set) => set.sheet ?? []),
        bound: Number.isFinite(scale) ? this.boundAt(blankPrices.map((price) => scale * price)) : -Infinity
      }
    })
  }

  private boundAt(prices: readonly number[]): number {
    const { blanks, types, compulsory, optional } = this.problem
    const worth = blanks.reduce((sum, { index }) => sum + prices[index] * compulsory[index], 0) * (1 - 1e-9)
    const rebate = blanks.reduce((sum, { index, area }) => sum + optional[index] * Math.max(0, area - prices[index]), 0)
    return Math.max(
      worth - rebate,
      roundedUp(
        worth,
        types.map((type) => type.charge)
      ) - areaOf(this.problem, optional)
    )
  }
}
