/** Changes to a job that keep its cross-references whole. Each gives a new job. */
import { DEFAULT_SHEETS, defaultGaps } from '../../formats/job-defaults'
import { boxArea, boxHeight, boxWidth } from '../../geometry/box'
import { contourBox, rectangle, signedArea } from '../../geometry/contour'
import type { Job, Kit } from '../../model/job'
import { countsCopies } from '../../model/kits/kit'
import type { Machine } from '../../model/machine'
import { type Part, partSchema } from '../../model/part'
import { squaredUp } from '../../model/squaring'
import { type Stock, stockSchema } from '../../model/stock'
import { claimId, idsOf, without } from '../lists'

const NEW_RECTANGLE = { mm: { width: 200, height: 100 }, in: { width: 203.2, height: 101.6 } }

/** Parts that bring a kit of a name that the job has already join that kit, unless either has sets. */
export function withParts(job: Job, parts: readonly Part[], kits: readonly Kit[] = []): Job {
  const [partIds, kitIds] = [idsOf(job.parts), idsOf(job.kits)]
  const newIds = new Map(parts.map(({ id }) => [id, claimId(partIds, id)]))
  const added = parts.map((part) =>
    withKnownTools({ ...squaredUp(part), id: newIds.get(part.id) ?? part.id }, job.machine)
  )
  let allKits = job.kits
  for (const kit of kits) {
    const members = kit.parts.flatMap((id) => newIds.get(id) ?? [])
    const namesake = allKits.find(({ name }) => name !== '' && name === kit.name)
    const counts = Object.entries(kit.perSet ?? {}).map(([id, copies]) => [newIds.get(id) ?? id, copies] as const)
    const perSet = kit.perSet && Object.fromEntries(counts)
    allKits =
      namesake && !countsCopies([kit, namesake])
        ? allKits.map((other) => (other === namesake ? { ...other, parts: [...other.parts, ...members] } : other))
        : [...allKits, { ...kit, id: claimId(kitIds, kit.id), parts: members, ...(perSet && { perSet }) }]
  }
  return { ...job, parts: [...job.parts, ...added], kits: allKits }
}

export function withoutParts(job: Job, parts: readonly Part[]): Job {
  return { ...inKit(job, parts, undefined), parts: without(job.parts, parts) }
}

/** Moves the parts to the end of the kit of this name, which is made if need be. A kit that this empties is dropped. */
export function inKit(job: Job, parts: readonly Part[], name: string | undefined): Job {
  const moved = idsOf(parts)
  const kits = job.kits.flatMap((kit) => {
    if ((kit.name || kit.id) === name) return { ...kit, parts: [...new Set([...kit.parts, ...moved])] }
    const kept = kit.parts.filter((id) => !moved.has(id))
    return kept.length === 0 && kit.parts.length > 0 ? [] : { ...kit, parts: kept }
  })
  if (name !== undefined && !kits.some((kit) => (kit.name || kit.id) === name)) {
    kits.push({ id: claimId(idsOf(kits), name), name, parts: [...moved] })
  }
  return { ...job, kits }
}

/** Another process brings its own gaps, and parts lose the tools that the machine lacks. */
export function withMachine(job: Job, machine: Machine): Job {
  const { spacing, edgeGap } = machine.process === job.machine.process ? job : defaultGaps(machine.process, job.units)
  return { ...job, machine, spacing, edgeGap, parts: job.parts.map((part) => withKnownTools(part, machine)) }
}

function withKnownTools(part: Part, machine: Machine): Part {
  const assigned = Object.entries(part.tools)
  const known = assigned.filter(([, id]) => machine.tools.some((tool) => tool.id === id))
  return known.length === assigned.length ? part : { ...part, tools: Object.fromEntries(known) }
}

/** Of the same material as the last part, since an order is mostly typed one material at a time. */
export function newRectangle(job: Job): Part {
  const id = claimId(idsOf(job.parts), 'blank')
  const { material, thickness } = job.parts.at(-1) ?? {}
  const { width, height } = NEW_RECTANGLE[job.units ?? 'mm']
  const outline = rectangle(width, height)
  return partSchema.parse({ id, name: `Blank ${job.parts.length + 1}`, outline, material, thickness })
}

export function newStock(kind: Stock['kind'], id: string, units: Job['units'] = 'mm'): Stock {
  return stockSchema.parse({ kind, id, ...DEFAULT_SHEETS[units] })
}

export function sizeOf({ outline }: Pick<Part, 'outline'>): { width: number; height: number } {
  const box = contourBox(outline)
  return { width: boxWidth(box), height: boxHeight(box) }
}

/** Whether the part is no more than its two sizes, which can then be typed. */
export function isPlainRectangle({ outline, holes, marks }: Part): boolean {
  if (outline.length !== 4 || holes.length + marks.length > 0 || outline.some(({ bulge }) => bulge)) return false
  return Math.abs(Math.abs(signedArea(outline)) / boxArea(contourBox(outline)) - 1) < 1e-9
}
