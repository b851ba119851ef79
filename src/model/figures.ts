import type { Catalogue } from './catalogue'
import type { Layout, Summary } from './plan'
import { countSoftViolations } from './soft-violations'
import { scrappedCopies } from './production'
import { stockArea, stockPrice } from './stock'

export type Figures = Pick<Summary, 'waste' | 'length' | 'softViolations' | 'sheets' | 'utilisation' | 'cost'>

export function placedArea(catalogue: Catalogue, layout: Layout): number {
  return layout.placements.reduce((area, placement) => area + catalogue.area(placement.part), 0)
}

export function figuresOf(catalogue: Catalogue, layouts: readonly Layout[]): Figures {
  let [material, placed, sheets, length] = [0, 0, 0, 0]
  let cost: number | undefined = 0
  for (const layout of layouts) {
    const stock = catalogue.stock(layout.stock)
    length = catalogue.usedLength(layout)
    const price = stockPrice(stock, length)
    cost = cost === undefined || price === undefined ? undefined : cost + price * layout.repeat
    material += stockArea(stock, length) * layout.repeat
    placed += placedArea(catalogue, layout) * layout.repeat
    sheets += layout.repeat
  }
  const utilisation = material > 0 ? placed / material : 0
  return {
    waste: material - placed,
    length,
    softViolations: countSoftViolations(catalogue, layouts),
    sheets,
    utilisation,
    cost
  }
}

/** Compulsory copies of each part, by id, that the layouts do not place or have scrapped. Parts made in full are left out. */
export function missingCopies(catalogue: Catalogue, layouts: readonly Layout[]): Map<string, number> {
  const missing = new Map(catalogue.job.parts.map((part) => [part.id, part.quantity]))
  for (const { placements, repeat } of layouts) {
    for (const { part, optional } of placements) if (!optional) missing.set(part, (missing.get(part) ?? 0) - repeat)
  }
  for (const layout of layouts) {
    if (layout.released)
      for (const [part, count] of scrappedCopies(layout)) missing.set(part, (missing.get(part) ?? 0) + count)
  }
  return new Map([...missing].filter(([, count]) => count !== 0))
}
