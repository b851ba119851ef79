/** A plan's figures by sheet, by part and for the job, from which the CSV tables and the PDF are written. */
import { type SheetMaterial, sheetMaterial } from '../../cam/cutting-table'
import type { SheetProgram, Totals } from '../../cam/program'
import { sumTotals } from '../../cam/totals'
import { boxHeight, boxWidth } from '../../geometry/box'
import { contourBox } from '../../geometry/contour'
import type { Shape } from '../../geometry/shape'
import type { Catalogue } from '../../model/catalogue'
import { type Figures, figuresOf } from '../../model/figures'
import { offcutAreaOf, offcutName, sheetOffcuts } from '../../model/offcuts'
import { orderLabel } from '../../model/order-label'
import { type Destination, destinationsOf, stackLabel } from '../../model/kits/dealer'
import type { Part } from '../../model/part'
import type { Layout, Plan } from '../../model/plan'
import { stockLabel } from '../../model/stock'
import { oneLine } from '../plain-text'

export interface PartReport {
  readonly part: Part
  readonly name: string
  /** Its place in the job's list, from 1. */
  readonly number: number
  readonly width: number
  readonly height: number
  readonly kit: string
  /** Its number and customer, or empty. */
  readonly order: string
  /** Compulsory copies, and fillers beyond them. */
  readonly placed: number
  readonly fillers: number
  /** The layouts that hold it, from 1. */
  readonly sheets: readonly number[]
  /** Of all its copies. */
  readonly totals: Totals
}

export interface Unloading {
  readonly placement: number
  readonly part: PartReport
  readonly filler: boolean
  readonly faceDown: boolean
  /** Empty for a part that goes on no kit's stack. */
  readonly kit: string
}

export interface OffcutReport {
  readonly name: string
  /** In sheet coordinates. */
  readonly shape: Shape
  readonly width: number
  readonly height: number
}

export interface ProgrammedLayout {
  /** Its place among the plan's layouts. */
  readonly index: number
  /** Of its files. */
  readonly name: string
  readonly layout: Layout
  readonly program: SheetProgram
}

export interface SheetReport extends ProgrammedLayout {
  readonly stock: string
  readonly width: number
  readonly height: number
  readonly material: SheetMaterial
  readonly utilisation: number
  /** In the order in which the parts come free. */
  readonly unloading: readonly Unloading[]
  readonly offcuts: readonly OffcutReport[]
}

/** All but `plan` is about the sheets that are still to be cut. */
export interface ShopReport {
  readonly catalogue: Catalogue
  readonly plan: Plan
  readonly figures: Figures
  /** How much of `figures.waste` is kept as offcuts. */
  readonly offcutArea: number
  readonly totals: Totals
  readonly parts: readonly PartReport[]
  readonly sheets: readonly SheetReport[]
  readonly warnings: readonly string[]
}

export function shopReport(
  catalogue: Catalogue,
  plan: Plan,
  layouts: readonly ProgrammedLayout[],
  warnings: readonly string[]
): ShopReport {
  const parts = partReports(catalogue, layouts)
  const partOf = new Map(parts.map((report) => [report.part.id, report]))
  const destinations = destinationsOf(catalogue.job, plan.sheets)
  const sheets = layouts.map((layout) => sheetReport(catalogue, layout, partOf, destinations[layout.index]))
  const totals = sumTotals(sheets.map(({ program, layout }) => [program.totals, layout.repeat]))
  const toCut = layouts.map(({ layout }) => layout)
  const offcutArea = offcutAreaOf(catalogue, toCut)
  return { catalogue, plan, figures: figuresOf(catalogue, toCut), offcutArea, totals, parts, sheets, warnings }
}

function sheetReport(
  catalogue: Catalogue,
  programmed: ProgrammedLayout,
  partOf: ReadonlyMap<string, PartReport>,
  destinations: readonly (readonly (Destination | undefined)[])[]
): SheetReport {
  const { index, layout, program } = programmed
  const stock = catalogue.stock(layout.stock)
  const unloading = (program.process === 'punch' ? program.releases : program.freed).flatMap(({ placement }) => {
    const { part: id, optional: filler, mirrored: faceDown = false } = layout.placements[placement]
    const part = partOf.get(id)
    return part
      ? [{ placement, part, filler, faceDown, kit: oneLine(stackLabel(destinations.map((sheet) => sheet[placement]))) }]
      : []
  })
  const offcuts = sheetOffcuts(catalogue, layout).pieces.map(({ shape, stock: { width, height } }, piece) => ({
    name: offcutName(index, piece),
    shape,
    width,
    height
  }))
  return {
    ...programmed,
    stock: oneLine(stockLabel(stock, catalogue.job.units)),
    width: stock.kind === 'coil' ? catalogue.usedLength(layout) : stock.width,
    height: stock.height,
    material: sheetMaterial(catalogue, layout),
    utilisation: figuresOf(catalogue, [layout]).utilisation,
    unloading,
    offcuts
  }
}

function partReports({ job }: Catalogue, layouts: readonly ProgrammedLayout[]): PartReport[] {
  const copies = new Map(job.parts.map(({ id }) => [id, [] as { sheet: ProgrammedLayout; placement: number }[]]))
  for (const sheet of layouts) {
    sheet.layout.placements.forEach(({ part }, placement) => copies.get(part)?.push({ sheet, placement }))
  }
  return job.parts.map((part, place) => {
    const own = copies.get(part.id) ?? []
    const count = (filler: boolean): number =>
      own
        .filter(({ sheet, placement }) => sheet.layout.placements[placement].optional === filler)
        .reduce((sum, { sheet }) => sum + sheet.layout.repeat, 0)
    const box = contourBox(part.outline)
    const kits = job.kits.filter(({ parts }) => parts.includes(part.id))
    return {
      part,
      name: oneLine(part.name || part.id),
      number: place + 1,
      width: boxWidth(box),
      height: boxHeight(box),
      kit: oneLine(kits.map((kit) => kit.name || kit.id).join(', ')),
      order: oneLine(orderLabel(part.order)),
      placed: count(false),
      fillers: count(true),
      sheets: [...new Set(own.map(({ sheet }) => sheet.index + 1))],
      totals: sumTotals(own.map(({ sheet, placement }) => [sheet.program.byPlacement[placement], sheet.layout.repeat]))
    }
  })
}
