/** Which row of the machine's cutting table holds for a material and thickness, and what it changes in a job. */
import { Catalogue } from './catalogue'
import type { CuttingRow } from './cutting-profile'
import type { Job } from './job'
import { gradeOf, type MadeOf, materialKey, type Metal, METAL_NAMES, metalOf, sameThickness } from './materials'
import type { Layout } from './plan'
import type { Stock } from './stock'

/** How near a row's material is to a sheet's, nearest first. */
const KINSHIPS = ['name', 'alias', 'grade', 'metal', 'other grade', 'any'] as const
export type Kinship = (typeof KINSHIPS)[number]

export interface FoundRow {
  readonly row: CuttingRow
  readonly kinship: Kinship
}

/** What the sheet says of itself, else what its parts ask for. */
export function madeOf(stock: Stock, part: MadeOf | undefined): MadeOf {
  return { material: stock.material?.trim() || part?.material, thickness: stock.thickness ?? part?.thickness }
}

export function layoutMadeOf(catalogue: Catalogue, { stock, placements }: Layout): MadeOf {
  return madeOf(catalogue.stock(stock), placements.length > 0 ? catalogue.part(placements[0].part) : undefined)
}

/** The rows that could serve a material, nearest first. */
export function rowsFor(job: Job, material: string | undefined): FoundRow[] {
  const found = job.machine.cutting.table.flatMap((row) => {
    const kinship = kinshipOf(job, row.material?.trim() ?? '', material?.trim() ?? '')
    return kinship ? { row, kinship } : []
  })
  return found.sort((a, b) => KINSHIPS.indexOf(a.kinship) - KINSHIPS.indexOf(b.kinship))
}

/** The row of that thickness, else one for any thickness, else the next thicker, which still cuts through. */
export function cuttingRowFor(job: Job, { material, thickness }: MadeOf): FoundRow | undefined {
  // One grade of steel says less about another than the table's general rows do.
  const isLastResort = ({ kinship }: FoundRow): boolean =>
    kinship === 'other grade' && isSteel(metalOf(material, job.materials))
  const rows = rowsFor(job, material).sort((a, b) => Number(isLastResort(a)) - Number(isLastResort(b)))
  const thicknessOf = ({ row }: FoundRow): number => row.thickness ?? 0
  const thicker = rows.filter((found) => thicknessOf(found) > (thickness ?? Infinity))
  return (
    rows.find(({ row }) => sameThickness(row.thickness, thickness)) ??
    rows.find(({ row }) => row.thickness === undefined) ??
    thicker.sort((a, b) => thicknessOf(a) - thicknessOf(b))[0]
  )
}

export function isSteel(metal: Metal | undefined): boolean {
  return metal === 'steel' || metal === 'galvanised'
}

function kinshipOf({ materials }: Job, listed: string, wanted: string): Kinship | undefined {
  if (listed === '') return 'any'
  if (listed.toLowerCase() === wanted.toLowerCase()) return 'name'
  const key = materialKey(listed)
  if (key === materialKey(wanted)) return 'alias'
  if (key === materialKey(gradeOf(wanted, materials)?.name)) return 'grade'
  const metal = metalOf(wanted, materials)
  if (!metal || metal === 'other') return undefined
  if (key === materialKey(METAL_NAMES[metal])) return 'metal'
  const listedMetal = metalOf(listed, materials)
  return listedMetal === metal || (metal === 'galvanised' && listedMetal === 'steel') ? 'other grade' : undefined
}

function changesJob({ kerf, spacing, leadIn, leadOut }: CuttingRow): boolean {
  return (kerf ?? spacing ?? leadIn ?? leadOut) !== undefined
}

function hasRowSettings({ machine }: Job): boolean {
  return machine.process === 'laser' && machine.cutting.table.some(changesJob)
}

/**
 * The job with the kerf, leads and spacing that the table gives these sheets, or the job itself if it gives none. Where
 * the sheets differ, the widest hold.
 */
export function withRowSettings(job: Job, sheets: readonly MadeOf[]): Job {
  if (!hasRowSettings(job)) return job
  const rows = sheets.map((sheet) => cuttingRowFor(job, sheet)?.row)
  return rows.some((row) => row && changesJob(row)) ? withWidest(job, rows) : job
}

function withWidest(job: Job, rows: readonly (CuttingRow | undefined)[]): Job {
  const { machine } = job
  const { leads } = machine.cutting
  const widest = (key: RowSetting, otherwise: number): number => Math.max(...rows.map((row) => row?.[key] ?? otherwise))
  const lengths = { inLength: widest('leadIn', leads.inLength), outLength: widest('leadOut', leads.outLength) }
  const cutting = { ...machine.cutting, leads: { ...leads, ...lengths } }
  return {
    ...job,
    spacing: widest('spacing', job.spacing),
    machine: { ...machine, kerf: widest('kerf', machine.kerf), cutting }
  }
}

/** What of the cutting table bears on where parts may lie. */
export function rowGapsOf(job: Job): Pick<CuttingRow, 'material' | 'thickness' | 'kerf' | 'spacing'>[] {
  const rows = hasRowSettings(job) ? job.machine.cutting.table : []
  return rows.map(({ material, thickness, kerf, spacing }) => ({ material, thickness, kerf, spacing }))
}

type RowSetting = 'kerf' | 'spacing' | 'leadIn' | 'leadOut'

/** For a value that the planner has typed for the whole job, which no row of its table may then overrule. */
export function withoutRowSetting(job: Job, key: RowSetting): Job {
  const { cutting } = job.machine
  if (cutting.table.every((row) => row[key] === undefined)) return job
  const table = cutting.table.map((row) => ({ ...row, [key]: undefined }))
  return { ...job, machine: { ...job.machine, cutting: { ...cutting, table } } }
}

const catalogues = new WeakMap<Catalogue, Map<CuttingRow, Catalogue>>()

/** Whatever reads a kerf, leads or a spacing for one layout reads them from this catalogue's job. */
export function catalogueFor(catalogue: Catalogue, layout: Layout): Catalogue {
  const { job } = catalogue
  const row = hasRowSettings(job) ? cuttingRowFor(job, layoutMadeOf(catalogue, layout))?.row : undefined
  if (!row || !changesJob(row)) return catalogue
  const byRow = catalogues.get(catalogue) ?? new Map<CuttingRow, Catalogue>()
  const own = byRow.get(row) ?? new Catalogue(withWidest(job, [row]))
  catalogues.set(catalogue, byRow.set(row, own)).set(own, byRow)
  return own
}
