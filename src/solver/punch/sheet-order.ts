/** The order of the sheets, and the soft violations that it causes. */
import { violationsAmong } from '../../model/soft-violations'
import type { Packing } from './packing'
import type { PunchProblem } from './problem'

/** Up to this many sheets, the best order is found exactly. */
export const MOST_SHEETS_ORDERED_EXACTLY = 16

/** Up to this many, every sheet is tried at every place. */
const MOST_SHEETS_MOVED = 200

export function violationsOf({ levelCount }: PunchProblem, sheets: readonly Packing[]): number {
  return violationsAmong(sheets, levelCount)
}

function violationsBetween({ levels: first }: Packing, { levels: second }: Packing): number {
  let violations = 0
  let lower = 0
  for (const level of first) {
    while (lower < second.length && second[lower] < level) lower++
    violations += lower
  }
  return violations
}

export function meanLevel({ levels }: Packing): number {
  return levels.length === 0 ? 0 : levels.reduce((sum, level) => sum + level, 0) / levels.length
}

/** By mean level, the emptier sheet later, and then improved by moving single sheets. Chains fix the order. */
export function inGoodOrder(problem: PunchProblem, sheets: readonly Packing[]): readonly Packing[] {
  if (problem.chains) return sheets
  const byFill = sheets.toSorted((a, b) => b.area / b.type.area - a.area / a.type.area)
  if (problem.levelCount < 2) return byFill
  const order = byFill
    .map((sheet) => ({ sheet, mean: meanLevel(sheet) }))
    .sort((a, b) => a.mean - b.mean)
    .map(({ sheet }) => sheet)
  for (let moved = order.length <= MOST_SHEETS_MOVED; moved;) {
    moved = false
    for (let from = 0; from < order.length; from++) moved = moveToBestPlace(order, from) || moved
  }
  return order
}

function moveToBestPlace(order: Packing[], from: number): boolean {
  const sheet = order[from]
  let best = from
  let bestChange = 0
  for (let step = -1; step <= 1; step += 2) {
    for (let to = from + step, change = 0; to >= 0 && to < order.length; to += step) {
      change += step * (violationsBetween(order[to], sheet) - violationsBetween(sheet, order[to]))
      if (change < bestChange) {
        best = to
        bestChange = change
      }
    }
  }
  if (best !== from) order.splice(best, 0, ...order.splice(from, 1))
  return best !== from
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
