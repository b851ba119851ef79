import { byId, type Job } from '../../model/job'
import type { Layout } from '../../model/plan'
import { releasedStock, sameMetal } from '../../model/production'
import type { LibraryStock } from '../host'

/**
 * The library's stock as this job may count it: with the sheets that its own releases have taken out, since they are
 * still in its plan. A remnant that it has used up is one of those.
 */
export function withOwnSheets(library: readonly LibraryStock[], job: Job, layouts: readonly Layout[]): LibraryStock[] {
  const sheets = releasedStock(layouts)
  const held = byId(library)
  for (const entry of job.stock) {
    const count = sheets.get(entry.id)
    if (count === undefined || entry.libraryId === undefined) continue
    const now = held.get(entry.libraryId)
    const left: LibraryStock =
      now && sameMetal(now, entry)
        ? now
        : { ...entry, id: entry.libraryId, ...(entry.kind === 'sheet' && { quantity: 0 }) }
    held.set(
      left.id,
      left.kind === 'sheet' && left.quantity !== undefined ? { ...left, quantity: left.quantity + count } : left
    )
  }
  return [...held.values()]
}
