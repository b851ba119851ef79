/** A plan's figures by sheet, by part and for the job, from which the CSV tables and the PDF are written. */
import { type SheetMaterial, sheetMaterial } from '../../cam/cutting-table'
import type { SheetProgram, Totals } from '../../cam/program'
import { kitsByPart } from '../../cam/release-stages'
import { sumTotals } from '../../cam/totals'
import { boxHeight, boxWidth } from '../../geometry/box'
import { contourBox } from '../../geometry/contour'
import type { Catalogue } from '../../model/catalogue'
import { type Figures, figuresOf } from '../../model/figures'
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

export interface SheetReport {
  /** Of its files. */
  readonly name: string
  readonly layout: Layout
  readonly program: SheetProgram
  readonly stock: string
  readonly width: number
  readonly height: number
  readonly material: SheetMaterial
  readonly utilisation: number
  /** In the order in which the parts come free. */
  readonly unloading: readonly Unloading[]
}

export interface ShopReport {
  readonly catalogue: Catalogue
  readonly plan: Plan
  readonly figures: Figures
  readonly totals: Totals
  readonly parts: readonly PartReport[]
  readonly sheets: readonly SheetReport[]
  readonly warnings: readonly string[]
}

export function shopReport(
  catalogue: Catalogue,
  plan: Plan,
  programs: readonly SheetProgram[],
  names: readonly string[],
  warnings: readonly string[]
): ShopReport {
  const parts = partReports(catalogue, plan, programs)
  const partOf = new Map(parts.map((report) => [report.part.id, report]))
  const sheets = plan.sheets.map((layout, sheet): SheetReport => {
    const [program, stock] = [programs[sheet], catalogue.stock(layout.stock)]
    const unloading = (program.process === 'punch' ? program.releases : program.freed).flatMap(({ placement }) => {
      const { part: id, optional: filler, mirrored: faceDown = false } = layout.placements[placement]
      const part = partOf.get(id)
      return part ? [{ placement, part, filler, faceDown, kit: filler ? '' : part.kit }] : []
    })
    return {
      name: names[sheet],
      layout,
      program,
      stock: oneLine(stockLabel(stock, catalogue.job.units)),
      width: stock.kind === 'coil' ? catalogue.usedLength(layout) : stock.width,
      height: stock.height,
      material: sheetMaterial(catalogue, layout),
      utilisation: figuresOf(catalogue, [layout]).utilisation,
      unloading
    }
  })
  const totals = sumTotals(sheets.map(({ program, layout }) => [program.totals, layout.repeat]))
  return { catalogue, plan, figures: figuresOf(catalogue, plan.sheets), totals, parts, sheets, warnings }
}

function partReports({ job }: Catalogue, plan: Plan, programs: readonly SheetProgram[]): PartReport[] {
  const copies = new Map(job.parts.map(({ id }) => [id, [] as { sheet: number; index: number }[]]))
  plan.sheets.forEach(({ placements }, sheet) =>
    placements.forEach(({ part }, index) => copies.get(part)?.push({ sheet, index }))
  )
  const kits = kitsByPart(job)
  return job.parts.map((part, place) => {
    const own = copies.get(part.id) ?? []
    const count = (filler: boolean): number =>
      own.reduce(
        (sum, { sheet, index }) =>
          sum + (plan.sheets[sheet].placements[index].optional === filler ? plan.sheets[sheet].repeat : 0),
        0
      )
    const [box, kit] = [contourBox(part.outline), kits.get(part.id)]
    return {
      part,
      name: oneLine(part.name || part.id),
      number: place + 1,
      width: boxWidth(box),
      height: boxHeight(box),
      kit: kit ? oneLine(kit.name || kit.id) : '',
      placed: count(false),
      fillers: count(true),
      sheets: [...new Set(own.map(({ sheet }) => sheet + 1))],
      totals: sumTotals(own.map(({ sheet, index }) => [programs[sheet].byPlacement[index], plan.sheets[sheet].repeat]))
    }
  })
}
