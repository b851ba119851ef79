import { missingCopies } from '../../model/figures'
import { countsCopies } from '../../model/kits/kit'
import type { Layout } from '../../model/plan'
import { orderFaults } from '../../model/verify/order'
import type { Search } from '../method'
import { inCutOrder } from './cut-order'
import { UnrolledSets } from './unrolled-sets'

/** The search as a method sees it: with every set of a kit as a kit of its own. */
export function withSetsUnrolled(search: Search): Search {
  const { batch, catalogue } = search
  if (!countsCopies(batch.kits)) return search
  const sets = new UnrolledSets(batch)
  const offer = (unrolled: readonly Layout[]): boolean => {
    const layouts = sets.rollUp(unrolled)
    if (orderFaults(catalogue, layouts).length === 0) return search.offer(layouts)
    const reordered = inCutOrder(catalogue, batch, layouts)
    if (reordered) return search.offer(reordered)
    // A search may leave out a copy of any set, where only the last sets may go short. That is no fault to report.
    const isShort = [...missingCopies(catalogue, layouts).values()].some((copies) => copies > 0)
    return !isShort && search.offer(layouts)
  }
  const unrolled = { batch: sets.batch, catalogue: sets.catalogueFrom(catalogue) }
  return { ...search, ...unrolled, startFrom: sets.unroll(search.startFrom), offer }
}
