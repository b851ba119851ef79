import { materialLabel } from '../model/batches'
import type { Catalogue } from '../model/catalogue'
import { type CuttingRow, cuttingRowSchema } from '../model/cutting-profile'
import type { Layout } from '../model/plan'

/** What a sheet is made of, and how the machine cuts that. */
export interface SheetMaterial {
  readonly material?: string
  readonly thickness?: number
  readonly row: CuttingRow
  /** In kg/m³. */
  readonly density: number
  /** Given when the table has no row of this material and thickness. */
  readonly warning?: string
}

const STEEL_DENSITY = 7850
const DENSITIES: readonly (readonly [RegExp, number])[] = [
  [/stainless|inox|edelstahl/i, 7900],
  [/steel|stahl/i, STEEL_DENSITY],
  [/^al\b|alu|almg|\baw[- ]?\d/i, 2700],
  [/brass|messing|cuzn/i, 8500],
  [/copper|kupfer/i, 8960],
  [/titan/i, 4500]
]

export function sheetMaterial(catalogue: Catalogue, layout: Layout): SheetMaterial {
  const [stock, part] = [catalogue.stock(layout.stock), catalogue.part(layout.placements[0].part)]
  const wanted = { material: stock.material?.trim() || part.material, thickness: stock.thickness ?? part.thickness }
  const found = cuttingRowFor(catalogue.job.machine.cutting.table, wanted)
  const row = found ?? cuttingRowSchema.parse({})
  const density = row.density ?? DENSITIES.find(([name]) => name.test(wanted.material ?? ''))?.[1] ?? STEEL_DENSITY
  const exact = found && (found.thickness === undefined || found.thickness === wanted.thickness)
  const warning =
    `The machine's cutting table has no row for ${materialLabel(wanted) || 'a sheet without material or thickness'}. ` +
    `Check the feed of ${row.feed} mm/min and the pierce of ${row.pierceSeconds} s` +
    (found ? `, which are those for ${materialLabel(found)}.` : '.')
  return { ...wanted, row, density, warning: exact ? undefined : warning }
}

/**
 * The row of that thickness, else one for any thickness, else the next thicker, which still cuts through. A row that
 * names the material goes before one that names none.
 */
function cuttingRowFor(
  table: readonly CuttingRow[],
  { material, thickness }: Pick<CuttingRow, 'material' | 'thickness'>
): CuttingRow | undefined {
  const key = (name = ''): string => name.trim().toLowerCase()
  const rows = [key(material), ''].flatMap((name) => table.filter((row) => key(row.material) === name))
  const thicker = rows.filter((row) => (row.thickness ?? 0) > (thickness ?? Infinity))
  return (
    rows.find((row) => row.thickness === thickness) ??
    rows.find((row) => row.thickness === undefined) ??
    thicker.sort((a, b) => (a.thickness ?? 0) - (b.thickness ?? 0))[0]
  )
}
