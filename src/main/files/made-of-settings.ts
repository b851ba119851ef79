/** The material and thickness that the command line gives, and what the library has to say about them. */
import { isDefaultSheet } from '../../formats/job-defaults'
import { batchKey, materialLabel } from '../../model/batches'
import { InputError } from '../../model/input-error'
import { type Job, partLabel } from '../../model/job'
import { type Material, metalOf, withMaterialsOf, withShopName } from '../../model/materials'
import type { Part } from '../../model/part'
import { type Stock, stockLabel } from '../../model/stock'
import { isMeantFor } from '../../model/stock-choice'
import { parseThickness } from '../../model/units'

export interface MadeOfSettings {
  /** For the parts that name none. */
  readonly material?: string
  /** For the parts that have none: millimetres, or a text such as "1/8 in" or "16 ga". */
  readonly thickness?: number | string
}

const MAX_STOCK_NAMED = 5

export function withMadeOf(job: Job, settings: MadeOfSettings, own: readonly Material[], warnings: string[]): Job {
  if ((settings.material ?? settings.thickness) === undefined) return withMaterialsOf(job, own)
  const materials = [...(job.materials ?? []), ...own]
  const { material } = withShopName({ material: settings.material }, own)
  const thicknessOf = (part: Part): number | undefined => {
    const { thickness } = settings
    if (typeof thickness !== 'string') return thickness
    const millimetres = parseThickness(thickness, 'mm', metalOf(part.material || material, materials))
    if (millimetres > 0) return millimetres
    throw new InputError(undefined, `part ${partLabel(part)}`, `${thickness} is no thickness of its material`)
  }
  const parts = job.parts.map((part) => ({
    ...part,
    material: part.material || material,
    thickness: part.thickness ?? thicknessOf(part)
  }))
  const others = parts.filter(
    (part) =>
      batchKey(part) !==
      batchKey({ material: material ?? part.material, thickness: thicknessOf(part) ?? part.thickness })
  )
  if (others.length > 0) {
    const which = others.length === 1 ? `Part ${partLabel(others[0])} keeps its` : `${others.length} parts keep their`
    warnings.push(`${which} own material or thickness: --material and --thickness are for parts that have none`)
  }
  return withMaterialsOf({ ...job, parts }, own)
}

/** The command line never draws on the library's stock, so it says when the default sheet stands in for it. */
export function defaultSheetWarnings(job: Job, rack: readonly Stock[]): string[] {
  const sheet = job.stock.find(isDefaultSheet)
  const meant = rack.filter((stock) => job.parts.some((part) => isMeantFor(stock, part)))
  if (!sheet || meant.length === 0) return []
  const names = meant.map((stock) =>
    [stockLabel(stock, job.units), materialLabel(stock, job.units)].filter(Boolean).join(' in ')
  )
  const more = names.length > MAX_STOCK_NAMED ? ` and ${names.length - MAX_STOCK_NAMED} more` : ''
  return [
    `The job is nested on an endless supply of ${stockLabel(sheet, job.units)} sheets, though the library has ` +
      `${names.slice(0, MAX_STOCK_NAMED).join('; ')}${more}. Give --sheet, or nest a saved job`
  ]
}
