/** Puts finished sheets in an order with few soft violations. Each sheet's `levels` must be sorted, lowest first. */
import type { SheetLevels } from '../../model/soft-violations'

/** Up to this many sheets, every one is tried at every place. */
const MOST_SHEETS_MOVED = 200

/** Those that come of cutting `first` before `second`. */
export function violationsBetween(first: SheetLevels, second: SheetLevels): number {
  const { levels } = second
  let violations = 0
  let lower = 0
  for (const level of first.levels) {
    while (lower < levels.length && levels[lower] < level) lower++
    violations += lower
  }
  return violations * (first.repeat ?? 1) * (second.repeat ?? 1)
}

export function meanLevel({ levels }: SheetLevels): number {
  return levels.length === 0 ? 0 : levels.reduce((sum, level) => sum + level, 0) / levels.length
}

/** By mean level, and then improved by moving single sheets. Ties keep their order. */
export function inLevelOrder<Sheet extends SheetLevels>(sheets: readonly Sheet[]): Sheet[] {
  const order = sheets
    .map((sheet) => ({ sheet, mean: meanLevel(sheet) }))
    .sort((a, b) => a.mean - b.mean)
    .map(({ sheet }) => sheet)
  for (let moved = order.length <= MOST_SHEETS_MOVED; moved;) {
    moved = false
    for (let from = 0; from < order.length; from++) moved = moveToBestPlace(order, from) || moved
  }
  return order
}

function moveToBestPlace(order: SheetLevels[], from: number): boolean {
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
