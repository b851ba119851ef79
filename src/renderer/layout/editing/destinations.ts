import { batchKey, suits } from '../../../model/batches'
import type { Catalogue } from '../../../model/catalogue'
import type { Plan } from '../../../model/plan'
import type { Destination } from './plan-edits'

/** The layouts of the part's material and thickness that are not in production, then each suitable stock of which a sheet is left. */
export function destinationsFor(catalogue: Catalogue, plan: Plan, id: string): Destination[] {
  const part = catalogue.part(id)
  const sheets = plan.sheets.flatMap(({ stock, placements: [first], released }, sheet) =>
    !released?.length &&
    suits(catalogue.stock(stock), part) &&
    (!first || batchKey(catalogue.part(first.part)) === batchKey(part))
      ? [{ sheet }]
      : []
  )
  const fresh = catalogue.job.stock.filter((stock) => {
    if (!suits(stock, part)) return false
    // A batch has one strip of a coil, which grows as needed.
    if (stock.kind === 'coil') return !sheets.some(({ sheet }) => plan.sheets[sheet].stock === stock.id)
    const used = plan.sheets.reduce((count, layout) => count + (layout.stock === stock.id ? layout.repeat : 0), 0)
    return used < (stock.quantity ?? Infinity)
  })
  return [...sheets, ...fresh.map(({ id: stock }) => ({ stock }))]
}
