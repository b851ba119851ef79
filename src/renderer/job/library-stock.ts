/** How a job's stock follows the library's. */
import { byId, type Job } from '../../model/job'
import { type Stock, stockSchema } from '../../model/stock'
import { isMeantFor } from '../../model/stock-choice'
import type { LibraryStock } from '../host'
import { claimId, idsOf } from '../lists'

export const isRemnant = (stock: Stock): boolean => stock.kind === 'sheet' && stock.remnant

export function isAvailable(stock: LibraryStock): boolean {
  return (stock.kind === 'sheet' ? stock.quantity : stock.length) !== 0
}

export function withLibraryStock(job: Job, entries: readonly LibraryStock[]): Job {
  const ids = idsOf(job.stock)
  const missing = entries.filter(({ id }) => !job.stock.some(({ libraryId }) => libraryId === id))
  const added = missing.map((entry) => stockSchema.parse({ ...entry, id: claimId(ids, entry.id) }))
  return added.length === 0 ? job : { ...job, stock: [...job.stock, ...added] }
}

/** The library says what an entry is and how many there are; the job keeps its own price and safety margin. */
function refreshed(entry: Stock, now: LibraryStock | undefined): Stock | Stock[] {
  if (!now) return isRemnant(entry) ? [] : { ...entry, libraryId: undefined }
  const margin = entry.kind === 'sheet' && { safetyMargin: entry.safetyMargin }
  const current = stockSchema.parse({ ...now, ...margin, id: entry.id, price: entry.price ?? now.price })
  return JSON.stringify(current) === JSON.stringify(stockSchema.parse(entry)) ? entry : current
}

/** Before nesting: no more sheets than the library holds, no remnant that has gone, and those now offered. */
export function withCurrentStock(job: Job, library: readonly LibraryStock[], offered: readonly LibraryStock[]): Job {
  const held = byId(library)
  const stock = job.stock.flatMap((entry) => (entry.libraryId ? refreshed(entry, held.get(entry.libraryId)) : entry))
  const unchanged = stock.length === job.stock.length && stock.every((entry, index) => entry === job.stock[index])
  const current = unchanged ? job : { ...job, stock }
  if (stock.some(({ kind }) => kind === 'coil')) return current
  const remnants = offered.filter(isRemnant)
  return withLibraryStock(
    current,
    remnants.filter((entry) => job.parts.some((part) => isMeantFor(entry, part)))
  )
}
