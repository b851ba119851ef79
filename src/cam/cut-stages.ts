/** What kits and precedences ask of the order in which the parts of one sheet come free. */
import { batchKey } from '../model/batches'
import { blockersOf } from '../model/blockers'
import type { Catalogue } from '../model/catalogue'
import type { Job, Kit } from '../model/job'
import { countsCopies } from '../model/kits/kit'
import type { Layout } from '../model/plan'
import { inCutOrder } from '../solver/order/cut-order'

export function kitsByPart(job: Job): Map<string, Kit> {
  return new Map(job.kits.flatMap((kit) => kit.parts.map((id): [string, Kit] => [id, kit])))
}

/** Whether the layout's batch has kits or hard precedences, so that its listed order is a verified one. */
export function hasBindingOrder(catalogue: Catalogue, layout: Layout): boolean {
  const batch = batchKey(catalogue.part(layout.placements[0].part))
  const kits = kitsByPart(catalogue.job)
  return catalogue.job.parts.some((part) => (kits.has(part.id) || part.precedence?.hard) && batchKey(part) === batch)
}

/** An order of the placements that the machine can follow. Where nothing binds it, lower levels come first. */
export function referenceOrder(catalogue: Catalogue, layout: Layout): number[] {
  const { placements } = layout
  if (hasBindingOrder(catalogue, layout)) return [...placements.keys()]
  const wishes = placements.map((placement, index) => ({
    placement,
    index,
    level: (placement.optional ? undefined : catalogue.part(placement.part).precedence?.level) ?? Number.MAX_VALUE,
    box: catalogue.box(placement)
  }))
  wishes.sort((a, b) => a.level - b.level || a.box.minX - b.box.minX || a.box.minY - b.box.minY)
  const indexOf = new Map(wishes.map(({ placement, index }) => [placement, index]))
  const unbound = { ...catalogue.job, parts: [], kits: [] }
  const ordered = inCutOrder(catalogue, unbound, [{ ...layout, placements: [...indexOf.keys()] }])
  if (!ordered) throw new Error('the parts of a sheet block each other')
  return ordered[0].placements.map((placement) => indexOf.get(placement) ?? 0)
}

/**
 * A stage for each placement whose turn matters. Any order that goes stage by stage keeps the kits and the levels as
 * well as `referenceOrder` does, and leaves the sequencer free within a stage.
 */
export function cutStages(catalogue: Catalogue, layout: Layout): (number | undefined)[] {
  const { job } = catalogue
  const kits = kitsByPart(job)
  const isBound = layout.placements.map(
    ({ part, optional }) => !optional && (kits.has(part) || catalogue.part(part).precedence)
  )
  if (!isBound.some(Boolean)) return isBound.map(() => undefined)
  const blockers = blockersOf(catalogue, layout.placements)
  const stages = isBound.map(() => 0)
  const lastOfLevel = new Map<number, number>()
  /** A limit on open kits, or a part that several may share, ties all kits to one line; otherwise each has its own. */
  const isOneLine = job.maxOpenKits !== undefined || countsCopies(job.kits)
  const lines = new Map<Kit | undefined, { part: string; kit?: string | null; first: number; last: number }>()
  for (const index of referenceOrder(catalogue, layout)) {
    const { part, kit } = layout.placements[index]
    let stage = blockers[index].reduce((latest, inner) => Math.max(latest, stages[inner]), 0)
    const level = isBound[index] ? catalogue.part(part).precedence?.level : undefined
    for (const [earlier, last] of lastOfLevel) if (earlier < (level ?? -Infinity)) stage = Math.max(stage, last + 1)
    if (isBound[index] && kits.has(part)) {
      const key = isOneLine ? undefined : kits.get(part)
      const line = lines.get(key) ?? { part, kit, first: 0, last: 0 }
      const first = line.part === part && line.kit === kit ? line.first : line.last + 1
      stage = Math.max(stage, first)
      lines.set(key, { part, kit, first, last: Math.max(line.last, stage) })
    }
    if (level !== undefined) lastOfLevel.set(level, Math.max(lastOfLevel.get(level) ?? 0, stage))
    stages[index] = stage
  }
  return stages.map((stage, index) => (isBound[index] ? stage : undefined))
}
