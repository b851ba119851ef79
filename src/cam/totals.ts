import { netArea } from '../geometry/shape'
import type { Catalogue } from '../model/catalogue'
import { placedArea } from '../model/figures'
import type { Layout } from '../model/plan'
import { stockArea, stockPrice } from '../model/stock'
import type { SheetMaterial } from './cutting-table'
import type { Totals } from './program'

/** What the machine does for one placement. */
export interface Work {
  cutLength: number
  markLength: number
  pierces: number
  rapidLength: number
  seconds: number
}

const CUBIC_MM_PER_CUBIC_METRE = 1e9
const OPTIONAL_FIGURES = ['partWeight', 'stockWeight', 'materialCost', 'machineCost', 'cost'] as const

export function noWork(): Work {
  return { cutLength: 0, markLength: 0, pierces: 0, rapidLength: 0, seconds: 0 }
}

/** Each part bears the sheet, and the time to change it, in proportion to its area. */
export function sheetTotals(
  catalogue: Catalogue,
  layout: Layout,
  { thickness, density, row }: SheetMaterial,
  works: readonly Work[]
): { totals: Totals; byPlacement: Totals[] } {
  const { hourlyRate, sheetChangeSeconds } = catalogue.job.machine.cutting
  const [stock, length] = [catalogue.stock(layout.stock), catalogue.usedLength(layout)]
  const weightPerArea = times(thickness, density / CUBIC_MM_PER_CUBIC_METRE)
  const stockWeight = times(weightPerArea, stockArea(stock, length))
  const price = stockPrice(stock, length) ?? times(stockWeight, row.pricePerKg)
  const placed = placedArea(catalogue, layout)
  const netAreas = new Map<string, number>()
  const byPlacement = layout.placements.map(({ part }, index): Totals => {
    if (!netAreas.has(part)) netAreas.set(part, netArea(catalogue.part(part)))
    const share = catalogue.area(part) / placed
    const seconds = works[index].seconds + share * sheetChangeSeconds
    const [materialCost, machineCost] = [times(price, share), times(hourlyRate, seconds / 3600)]
    return {
      ...works[index],
      seconds,
      partWeight: times(weightPerArea, netAreas.get(part)),
      stockWeight: times(stockWeight, share),
      materialCost,
      machineCost,
      cost: materialCost === undefined || machineCost === undefined ? undefined : materialCost + machineCost
    }
  })
  return { totals: sumTotals(byPlacement.map((totals) => [totals, 1])), byPlacement }
}

/** A weight or a cost is given only when it is known for every entry. */
export function sumTotals(entries: readonly (readonly [totals: Totals, count: number])[]): Totals {
  const total = (figure: keyof Totals): number =>
    entries.reduce((sum, [totals, count]) => sum + (totals[figure] ?? 0) * count, 0)
  const known = OPTIONAL_FIGURES.filter(
    (figure) => entries.length > 0 && entries.every(([totals]) => totals[figure] !== undefined)
  )
  const figures = [...(Object.keys(noWork()) as (keyof Work)[]), ...known]
  return { ...noWork(), ...Object.fromEntries(figures.map((figure) => [figure, total(figure)])) }
}

function times(a: number | undefined, b: number | undefined): number | undefined {
  return a === undefined || b === undefined ? undefined : a * b
}
