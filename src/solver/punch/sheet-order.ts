/** The order of the sheets, and the soft violations that it causes. */
import { violationsAmong } from '../../model/soft-violations'
import { inLevelOrder, violationsBetween } from '../order/level-order'
import type { Packing } from './packing'
import type { PunchProblem } from './problem'

/** Up to this many sheets, the best order is found exactly. */
export const MOST_SHEETS_ORDERED_EXACTLY = 16

export function violationsOf({ levelCount }: PunchProblem, sheets: readonly Packing[]): number {
  return violationsAmong(sheets, levelCount)
}

/** By level, and otherwise the emptier sheet later. Chains fix the order. */
export function inGoodOrder(problem: PunchProblem, sheets: readonly Packing[]): readonly Packing[] {
  if (problem.chains) return sheets
  const byFill = sheets.toSorted((a, b) => b.area / b.type.area - a.area / a.type.area)
  return problem.levelCount < 2 ? byFill : inLevelOrder(byFill)
}

/** The order with the fewest violations, by dynamic programming over the sets of sheets that come first. */
export function inBestOrder(sheets: readonly Packing[]): Packing[] {
  const between = sheets.map((first) => sheets.map((second) => violationsBetween(first, second)))
  const least = new Float64Array(2 ** sheets.length).fill(Infinity, 1)
  const lastOf = new Uint8Array(least.length)
  for (let set = 1; set < least.length; set++) {
    for (let last = 0; last < sheets.length; last++) {
      if (!(set & (1 << last))) continue
      const before = set ^ (1 << last)
      let violations = least[before]
      for (let other = 0; other < sheets.length; other++) if (before & (1 << other)) violations += between[other][last]
      if (violations > least[set]) continue
      least[set] = violations
      lastOf[set] = last
    }
  }
  const order: Packing[] = []
  for (let set = least.length - 1; set > 0; set ^= 1 << lastOf[set]) order.unshift(sheets[lastOf[set]])
  return order
}
