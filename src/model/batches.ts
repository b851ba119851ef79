import type { OutputUnits } from './cutting-profile'
import { madeOf, withRowSettings } from './cutting-rows'
import type { Job } from './job'
import { type MadeOf, materialKey, sameThickness, thicknessKey } from './materials'
import type { Part } from './part'
import type { Stock } from './stock'
import { formatThickness } from './units'

/** Parts share a sheet only when this is the same for both. */
export function batchKey({ material, thickness }: MadeOf): string {
  return JSON.stringify([materialKey(material), thicknessKey(thickness)])
}

export function suits(stock: Stock, part: MadeOf): boolean {
  const have = materialKey(stock.material)
  const want = materialKey(part.material)
  const anyThickness = stock.thickness === undefined || part.thickness === undefined
  return (
    (have === '' || want === '' || have === want) && (anyThickness || sameThickness(stock.thickness, part.thickness))
  )
}

/** "1.5 mm DC01" or "16 ga (0.06 in) CRS", or what is known of it. */
export function materialLabel({ material, thickness }: MadeOf, units?: OutputUnits): string {
  return [thickness === undefined ? '' : formatThickness(thickness, units, material), material]
    .filter(Boolean)
    .join(' ')
}

/**
 * One job for each material and thickness, with the stock that suits it and the kerf and spacing of its cutting row. A
 * batch is one run of the machine, so precedences and kits order the parts within it and not across batches.
 */
export function splitIntoBatches(job: Job): Job[] {
  const groups = new Map<string, Part[]>()
  for (const part of job.parts) {
    const key = batchKey(part)
    if (!groups.has(key)) groups.set(key, [])
    groups.get(key)?.push(part)
  }
  return [...groups.values()].map((parts) => {
    const ids = new Set(parts.map((part) => part.id))
    const kits = job.kits.map((kit) => ({ ...kit, parts: kit.parts.filter((id) => ids.has(id)) }))
    const stock = job.stock.filter((entry) => suits(entry, parts[0]))
    const batch = { ...job, parts, stock, kits: kits.filter((kit) => kit.parts.length > 0) }
    return withRowSettings(
      batch,
      stock.map((entry) => madeOf(entry, parts[0]))
    )
  })
}

/** The layouts, or sheets, whose parts belong to this batch. */
export function layoutsOfBatch<Sheet extends { readonly placements: readonly { readonly part: string }[] }>(
  batch: Job,
  layouts: readonly Sheet[]
): Sheet[] {
  const ids = new Set(batch.parts.map((part) => part.id))
  return layouts.filter(({ placements }) => placements.length > 0 && ids.has(placements[0].part))
}
