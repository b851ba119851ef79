import type { Job } from './job'
import type { Part } from './part'
import type { Stock } from './stock'

type Material = Pick<Part, 'material' | 'thickness'>

function materialName({ material }: Material): string {
  return material?.trim().toLowerCase() ?? ''
}

/** Parts share a sheet only when this is the same for both. */
export function batchKey(part: Material): string {
  return JSON.stringify([materialName(part), part.thickness])
}

export function suits(stock: Stock, part: Material): boolean {
  const [have, want] = [materialName(stock), materialName(part)]
  const sameMaterial = have === '' || want === '' || have === want
  return (
    sameMaterial &&
    (stock.thickness === undefined || part.thickness === undefined || stock.thickness === part.thickness)
  )
}

export function materialLabel({ material, thickness }: Material): string {
  return [thickness === undefined ? '' : `${thickness} mm`, material].filter(Boolean).join(' ')
}

/**
 * One job for each material and thickness, with the stock that suits it. A batch is one run of the machine, so
 * precedences and kits order the parts within it and not across batches.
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
    return { ...job, parts, stock, kits: kits.filter((kit) => kit.parts.length > 0) }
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
