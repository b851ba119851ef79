/** What the ordered copies of each part cost, from the sheets that they lie on. */
import { materialLabel } from '../../model/batches'
import type { Catalogue } from '../../model/catalogue'
import { layoutMadeOf } from '../../model/cutting-rows'
import { placedArea } from '../../model/figures'
import { offcutAreaOf } from '../../model/offcuts'
import type { Layout } from '../../model/plan'
import { stockArea, stockLabel } from '../../model/stock'
import type { Totals } from '../program'
import type { ProgramFault } from '../verify/fault'

/** Why a price cannot be given. */
export interface Gap {
  readonly lacks: 'stock price' | 'hourly rate' | 'program' | 'copies'
  readonly message: string
}

/** What a quote needs to know of a layout's program. */
export interface SheetFigures {
  readonly faults: readonly ProgramFault[]
  /** Left out where no program can be made. */
  readonly totals?: Totals
  readonly byPlacement?: readonly Totals[]
}

/** Sums over the copies counted. They are whole only while there are no gaps. */
export interface PartCost {
  copies: number
  material: number
  /** What its sheets' offcuts took off `material`. */
  offcutCredit: number
  seconds: number
  /** By message. */
  readonly gaps: Map<string, Gap>
}

/**
 * By part id. A sheet, less its offcuts, and the time to change it are shared by area among its ordered copies. Fillers
 * and copies beyond the ordered quantity, which replace scrapped ones, are the shop's own affair.
 */
export function partCosts(
  catalogue: Catalogue,
  layouts: readonly Layout[],
  figures: readonly SheetFigures[]
): Map<string, PartCost> {
  const { parts, machine } = catalogue.job
  const costs = new Map<string, PartCost>(
    parts.map(({ id }) => [id, { copies: 0, material: 0, offcutCredit: 0, seconds: 0, gaps: new Map() }])
  )
  layouts.forEach((layout, index) => {
    const { byPlacement } = figures[index]
    const sheet = sheetCost(catalogue, layout, index, figures[index])
    const allArea = placedArea(catalogue, layout)
    const orderedArea = placedArea(catalogue, {
      ...layout,
      placements: layout.placements.filter((copy) => !copy.optional)
    })
    layout.placements.forEach(({ part, optional }, placement) => {
      const cost = costs.get(part)
      if (!cost || optional) return
      const copies = Math.min(layout.repeat, catalogue.part(part).quantity - cost.copies)
      if (copies <= 0) return
      const share = catalogue.area(part) / orderedArea
      // A program's totals give the fillers their share of the sheet change.
      const fillersChange = machine.cutting.sheetChangeSeconds * (share - catalogue.area(part) / allArea)
      cost.copies += copies
      cost.material += copies * share * (sheet.price - sheet.offcutCredit)
      cost.offcutCredit += copies * share * sheet.offcutCredit
      cost.seconds += copies * ((byPlacement?.[placement].seconds ?? 0) + fillersChange)
      for (const gap of sheet.gaps) cost.gaps.set(gap.message, gap)
    })
  })
  return costs
}

function sheetCost(
  catalogue: Catalogue,
  layout: Layout,
  index: number,
  { totals, faults }: SheetFigures
): { price: number; offcutCredit: number; gaps: Gap[] } {
  const { quote: { pricePerKg, offcutCreditPercent = 100 } = {}, units } = catalogue.job
  // Without a feed that cuts through, the program's time means nothing.
  const refusal = faults.find(({ rule, severity }) => severity === 'error' && (!totals || rule === 'cutting-table'))
  const gaps: Gap[] = refusal ? [{ lacks: 'program', message: `Layout ${index + 1}: ${refusal.message}` }] : []
  if (!totals) return { price: 0, offcutCredit: 0, gaps }
  const stock = catalogue.stock(layout.stock)
  const { materialCost, stockWeight } = totals
  const price =
    materialCost ?? (pricePerKg === undefined || stockWeight === undefined ? undefined : pricePerKg * stockWeight)
  if (price === undefined) {
    const material = materialLabel(layoutMadeOf(catalogue, layout), units)
    const named = `${stockLabel(stock, units)}${material && ` in ${material}`}`
    const message = `The stock ${named} has no price${stockWeight === undefined ? ', and no thickness to weigh it by' : ''}.`
    return { price: 0, offcutCredit: 0, gaps: [...gaps, { lacks: 'stock price', message }] }
  }
  const kept = offcutAreaOf(catalogue, [{ ...layout, repeat: 1 }]) / stockArea(stock, catalogue.usedLength(layout))
  return { price, offcutCredit: (price * kept * offcutCreditPercent) / 100, gaps }
}
