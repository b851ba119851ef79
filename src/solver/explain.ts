import { boxHeight, boxWidth } from '../geometry/box'
import { contourBox } from '../geometry/contour'
import { materialLabel, suits } from '../model/batches'
import type { Catalogue } from '../model/catalogue'
import { missingCopies } from '../model/figures'
import type { Part } from '../model/part'
import type { Layout, Unplaced } from '../model/plan'
import { stockLabel } from '../model/stock'

/** The compulsory copies that the layouts lack, each with its cause in the planner's words. */
export function listUnplaced(catalogue: Catalogue, layouts: readonly Layout[]): Unplaced[] {
  return [...missingCopies(catalogue, layouts)]
    .filter(([, quantity]) => quantity > 0)
    .map(([part, quantity]) => ({ part, quantity, reason: whyUnplaced(catalogue, catalogue.part(part), layouts) }))
}

function whyUnplaced(catalogue: Catalogue, part: Part, layouts: readonly Layout[]): string {
  const suitable = catalogue.job.stock.filter((stock) => suits(stock, part))
  if (suitable.length === 0) return `the job has no stock of ${materialLabel(part) || 'any kind'}`
  const used = (id: string): number =>
    layouts.reduce((count, layout) => count + (layout.stock === id ? layout.repeat : 0), 0)
  const spent = suitable.filter((stock) => stock.kind === 'sheet' && used(stock.id) >= (stock.quantity ?? Infinity))
  if (spent.length > 0) return `stock ran out: ${spent.map(stockLabel).join(', ')}`
  const box = contourBox(part.outline)
  return `at ${boxWidth(box).toFixed(1)} × ${boxHeight(box).toFixed(1)} mm it fits no stock in any allowed rotation`
}
