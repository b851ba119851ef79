/** What the machine's cutting table says about a sheet, and where it falls short. */
import { boxHeight, boxWidth } from '../geometry/box'
import { type Contour, contourBox, contourLength, signedArea } from '../geometry/contour'
import { placePoint } from '../geometry/pose'
import { materialLabel } from '../model/batches'
import type { Catalogue } from '../model/catalogue'
import { type CuttingRow, cuttingRowSchema } from '../model/cutting-profile'
import { cuttingRowFor, type FoundRow, isSteel, layoutMadeOf, rowsFor } from '../model/cutting-rows'
import { type Job, partLabel } from '../model/job'
import { densityOf, type MadeOf, metalOf, sameThickness } from '../model/materials'
import type { Layout } from '../model/plan'
import { formatFeed, formatLength } from '../model/units'
import type { ProgramFault } from './verify/fault'

/** What a sheet is made of, and how the machine cuts that. */
export interface SheetMaterial extends MadeOf {
  readonly row: CuttingRow
  /** In kg/m³. */
  readonly density: number
  /** Given when the row is not one of this material and thickness. */
  readonly warning?: string
  /** Given instead when the sheet is thicker than the table reaches, so that no feed is known to cut through it. */
  readonly refusal?: string
}

/** In millimetres. A hole drawn at the very limit is allowed. */
const HOLE_TOLERANCE = 1e-3

export function sheetMaterial(catalogue: Catalogue, layout: Layout): SheetMaterial {
  const { job } = catalogue
  const sheet = layoutMadeOf(catalogue, layout)
  const found = cuttingRowFor(job, sheet)
  const row = found?.row ?? cuttingRowSchema.parse({})
  const density = row.density ?? densityOf(sheet.material, job.materials)
  const refusal = refusalOf(job, sheet, found)
  return { ...sheet, row, density, refusal, warning: refusal ? undefined : warningOf(job, sheet, found) }
}

/** Plate beyond the table stops the program. A hole under its row's smallest is a warning. */
export function cuttingTableFaults(catalogue: Catalogue, layout: Layout): ProgramFault[] {
  if (catalogue.job.machine.process !== 'laser' || layout.placements.length === 0) return []
  const material = sheetMaterial(catalogue, layout)
  if (material.refusal) return [{ rule: 'cutting-table', severity: 'error', message: material.refusal }]
  return smallHoleFaults(catalogue, layout, material)
}

function warningOf(job: Job, sheet: MadeOf, found: FoundRow | undefined): string | undefined {
  if (found && isMeantFor(job, sheet, found)) return undefined
  const { feed, pierceSeconds } = found?.row ?? cuttingRowSchema.parse({})
  const label = materialLabel(sheet, job.units) || 'a sheet without material or thickness'
  const listed = found && (materialLabel(found.row, job.units) || 'any sheet')
  return (
    `The machine's cutting table has no row for ${label}. ` +
    `Check the feed of ${formatFeed(feed, job.units)} and the pierce of ${pierceSeconds} s` +
    (listed ? `, which are those for ${listed}.` : '.')
  )
}

/** In a table that tells materials apart, the rows that name none are those for steel. */
function isMeantFor(job: Job, { material, thickness }: MadeOf, { row, kinship }: FoundRow): boolean {
  if (row.thickness !== undefined && !sameThickness(row.thickness, thickness)) return false
  if (kinship !== 'any') return kinship !== 'other grade'
  const tellsApart = job.machine.cutting.table.some((each) => each.material?.trim())
  return !tellsApart || !material?.trim() || isSteel(metalOf(material, job.materials))
}

function refusalOf(job: Job, sheet: MadeOf, found: FoundRow | undefined): string | undefined {
  const last = found ? outrunRow(job, sheet, found) : lastRow(job, sheet)
  if (!last) return undefined
  return (
    `${materialLabel(sheet, job.units)} is beyond the machine's cutting table, which ends at ` +
    `${materialLabel(last, job.units)}. Add a row for it, or choose another machine.`
  )
}

/** The thickest row that could serve the material, or else the thickest of all, if the sheet is thicker still. */
function lastRow(job: Job, sheet: MadeOf): CuttingRow | undefined {
  const own = rowsFor(job, sheet.material).map(({ row }) => row)
  return thickestUnder(own.length > 0 ? own : job.machine.cutting.table, sheet)
}

/** A general row is no substitute if it cuts faster than the last of the metal's own rows cuts a thinner sheet. */
function outrunRow(job: Job, sheet: MadeOf, found: FoundRow): CuttingRow | undefined {
  if (found.kinship !== 'any' || isSteel(metalOf(sheet.material, job.materials))) return undefined
  const own = rowsFor(job, sheet.material).flatMap(({ row, kinship }) => (kinship === 'any' ? [] : row))
  const last = thickestUnder(own, sheet)
  return last && found.row.feed > last.feed ? last : undefined
}

function thickestUnder(rows: readonly CuttingRow[], { thickness = 0 }: MadeOf): CuttingRow | undefined {
  const thickest = rows.toSorted((a, b) => (a.thickness ?? 0) - (b.thickness ?? 0)).at(-1)
  return (thickest?.thickness ?? Infinity) < thickness ? thickest : undefined
}

/** One for each part, at the smallest hole of its first copy. */
function smallHoleFaults(catalogue: Catalogue, { placements }: Layout, material: SheetMaterial): ProgramFault[] {
  const { smallestHole } = material.row
  if (smallestHole === undefined) return []
  const { units } = catalogue.job
  return [...new Set(placements.map(({ part }) => part))].flatMap((id): ProgramFault[] => {
    const part = catalogue.part(id)
    const [hole] = part.holes.toSorted((a, b) => widthOf(a) - widthOf(b))
    if (!hole || widthOf(hole) >= smallestHole - HOLE_TOLERANCE) return []
    const copies = placements.flatMap((placement, index) => (placement.part === id ? index : []))
    const message =
      `Part ${partLabel(part)} has a hole of ${formatLength(widthOf(hole), units)}, but the smallest that the machine ` +
      `cuts well in ${materialLabel(material, units) || 'this sheet'} is ${formatLength(smallestHole, units)}.`
    const at = placePoint(hole[0], placements[copies[0]])
    return [{ rule: 'small-hole', severity: 'warning', message, at, placements: copies }]
  })
}

/** Exact for circles, squares and upright slots. Four areas over the perimeter catches a slanted slot. */
function widthOf(hole: Contour): number {
  const box = contourBox(hole)
  return Math.min(boxWidth(box), boxHeight(box), (4 * Math.abs(signedArea(hole))) / contourLength(hole))
}
