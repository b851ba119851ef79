import type { Budget } from '../../budget'
import { Demand } from '../demand'
import type { Packing } from '../packing'
import { reducedCost, type Relaxation } from '../patterns/pattern-model'
import type { PunchProblem } from '../problem'

interface Column {
  readonly sheet: Packing
  readonly blanks: readonly number[]
  readonly reduced: number
}

/** Layouts looked at, in all and for one step of the budget. */
const MOST_LOOKS = 1e6
const LOOKS_PER_STEP = 4096

/**
 * The cheapest set of these layouts that holds every compulsory copy, if one costs less than `toBeat`. Copies beyond
 * the order are allowed and count as waste. By duality a cover costs at least the relaxation's value, plus its layouts'
 * reduced costs, plus the price of each copy that is worth less than it was priced at.
 */
export function cheapestCover(
  problem: PunchProblem,
  layouts: readonly Packing[],
  prices: Relaxation,
  toBeat: number,
  budget: Budget
): Packing[] | undefined {
  const { blanks, compulsory, optional } = problem
  const { blankPrices } = prices
  const floor = relaxedCost(problem, prices)
  const columns = layouts
    .map((sheet) => ({ sheet, reduced: reducedCost(sheet, prices) }))
    .filter(({ reduced }) => floor + reduced < toBeat)
    .sort((a, b) => a.reduced - b.reduced)
    .map((column): Column => ({ ...column, blanks: column.sheet.placed.map(({ blank }) => blank.index) }))
  const holding = blanks.map(({ index }) => columns.filter((column) => column.blanks.includes(index)))
  const rarestFirst = [...blanks.keys()].sort((a, b) => holding[a].length - holding[b].length)
  const { stock } = new Demand(problem)
  const placed = new Int32Array(blanks.length)
  const chosen: Packing[] = []
  let best: Packing[] | undefined
  let looks = 0

  const extend = (bound: number, cost: number): void => {
    const needed = rarestFirst.find((blank) => placed[blank] < compulsory[blank])
    if (needed === undefined) {
      if (cost < toBeat) {
        best = [...chosen]
        toBeat = cost
      }
      return
    }
    for (const column of holding[needed]) {
      looks++
      if (looks % LOOKS_PER_STEP === 0) {
        budget.step()
        if (budget.exhausted()) looks = MOST_LOOKS
      }
      if (bound + column.reduced >= toBeat || looks >= MOST_LOOKS) return
      const { type } = column.sheet
      let nextBound = bound + column.reduced
      let nextCost = cost + type.charge
      for (const blank of column.blanks) {
        const extra = ++placed[blank] - compulsory[blank]
        if (extra <= 0) continue
        const worth = extra <= optional[blank] ? blanks[blank].area : 0
        nextBound += Math.max(0, blankPrices[blank] - worth)
        nextCost -= worth
      }
      if (nextBound < toBeat && stock[type.index] > 0) {
        stock[type.index]--
        chosen.push(column.sheet)
        extend(nextBound, nextCost)
        chosen.pop()
        stock[type.index]++
      }
      for (const blank of column.blanks) placed[blank]--
    }
  }
  extend(floor, 0)
  return best
}

function relaxedCost(
  { blanks, compulsory, optional, types }: PunchProblem,
  { blankPrices, sheetPrices }: Relaxation
): number {
  let cost = 0
  for (const { index, area } of blanks)
    cost += compulsory[index] * blankPrices[index] - optional[index] * Math.max(0, area - blankPrices[index])
  for (const { index, charge, quantity } of types)
    if (quantity < Infinity) cost -= quantity * (sheetPrices[index] - charge)
  return cost
}
