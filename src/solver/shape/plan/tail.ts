/** The sheets at the end of a plan, which the exchange empties and builds anew. */
import type { OrderBook } from '../../kernel/order-book'
import { isCoil, type Packing } from '../../kernel/packing'
import { Demand } from './demand'
import { Drainer } from './drainer'
import { sheetCount, withSingleLast } from './sheet-order'
import { shorten, type Shortening } from './shorten'

/**
 * The sheets that stay, and those at the end that are emptied. Of these, only the ones with pinned parts are returned.
 * When the stock has run out, the copies without a place are pool enough.
 */
export function splitOffTail(
  book: OrderBook,
  packings: readonly Packing[],
  share: number
): { kept: Packing[]; emptied: Packing[] } {
  if (packings.some((packing) => isCoil(packing.container))) return { kept: [], emptied: [] }
  let kept = [...packings]
  const emptied: Packing[] = []
  if (Demand.after(book, packings).compulsoryArea > 0) return { kept, emptied }
  for (let sheets = Math.max(1, Math.floor(share * sheetCount(packings))); sheets > 0; sheets--) {
    kept = withSingleLast(kept)
    const last = kept.pop()
    if (last && last.container.pinned.length > 0) emptied.unshift({ ...last, placed: [] })
  }
  return { kept: kept.every((packing) => packing.isArray) ? [] : kept, emptied }
}

/** A tail as it is built is loose, and would lose against one that has been searched, even if it holds less. */
export function tightened(tail: readonly Packing[], work: Omit<Shortening, 'onShorter'>): readonly Packing[] {
  const { problem, random, budget, tuning } = work
  const drainer = new Drainer(problem, random, tuning)
  let best = tail
  for (; sheetCount(best) > 1 && !budget.exhausted(); budget.step())
    best = drainer.attempt(best, budget.spent(), budget) ?? best
  return sheetCount(best) === 1 ? [shorten(best[0], { ...work, onShorter: () => undefined })] : best
}
