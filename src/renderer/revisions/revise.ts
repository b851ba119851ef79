/** Puts a new drawing in the place of an old one. The line keeps its quantity, its order and its rules. */
import { placePoint } from '../../geometry/pose'
import { batchKey } from '../../model/batches'
import { byId, type Job } from '../../model/job'
import type { Part } from '../../model/part'
import type { Layout } from '../../model/plan'
import { openLayouts, progressOf, releasedFillers, releasedLayouts, withReleased } from '../../model/production'
import { differenceOf, nameWithoutRevision, sameDrawing } from '../../model/revisions'
import { turnedLike } from '../../model/squaring'
import { claimId, idsOf } from '../lists'

const BY_NAME = new Intl.Collator('en', { numeric: true, ignorePunctuation: true })

export interface LaidOut {
  readonly job: Job
  readonly layouts: readonly Layout[]
}

/** A changed drawing, and the job's lines that still have the old one. */
export interface Revision {
  readonly next: Part
  readonly lines: readonly Part[]
}

/** What one of them leaves out agrees with anything, as a drawing names no material and no customer. */
function isSameArticle(a: Part, b: Part): boolean {
  if (a.libraryId !== undefined && b.libraryId !== undefined) return a.libraryId === b.libraryId
  const filled = (own: Part, other: Part): string =>
    batchKey({ material: own.material ?? other.material, thickness: own.thickness ?? other.thickness })
  const customers = new Set([a, b].flatMap(({ order }) => order?.customer?.toLowerCase() ?? []))
  return filled(a, b) === filled(b, a) && customers.size < 2
}

/** For each of the `incoming` parts, the job's current lines of the same name. */
export function namesakesIn(job: Job, incoming: readonly Part[]): Map<Part, Part[]> {
  const named = new Map<string, Part[]>()
  for (const line of job.parts) {
    const name = nameWithoutRevision(line.name)
    if (name && line.replacedBy === undefined) named.set(name, [...(named.get(name) ?? []), line])
  }
  const linesOf = (part: Part): Part[] => named.get(nameWithoutRevision(part.name)) ?? []
  return new Map(incoming.map((part) => [part, linesOf(part).filter((line) => isSameArticle(line, part))]))
}

/** A line whose own drawing comes in again is not revised. Of several new drawings for a line, the last by name is offered. */
export function revisionsAmong(job: Job, incoming: readonly Part[]): Revision[] {
  const namesakes = [...namesakesIn(job, incoming)]
  const settled = new Set(namesakes.flatMap(([part, lines]) => lines.filter((line) => sameDrawing(line, part))))
  const revisions: Revision[] = []
  for (const [next, all] of namesakes.sort(([a], [b]) => BY_NAME.compare(b.name, a.name))) {
    const lines = all.filter((line) => !settled.has(line))
    for (const line of lines) settled.add(line)
    if (lines.length > 0) revisions.unshift({ next, lines })
  }
  return revisions
}

/** Copies on released sheets keep the old drawing, so their line stays and a new one takes over the rest. */
export function withRevision({ job, layouts }: LaidOut, lineId: string, next: Part): LaidOut {
  const index = job.parts.findIndex(({ id }) => id === lineId)
  const line = job.parts[index]
  const { outline, holes, marks, joints, warnings, revision, libraryId = line.libraryId } = turnedLike(line, next)
  const name = nameWithoutRevision(next.name) === next.name.trim().toLowerCase() ? line.name : next.name
  const revised = { ...line, name, outline, holes, marks, joints, warnings, libraryId, revision }
  if (!isOnReleasedSheet(layouts, line)) {
    return { job: { ...job, parts: job.parts.with(index, revised) }, layouts: redrawn(layouts, line, revised) }
  }
  const id = claimId(idsOf(job.parts), line.id)
  const parts = job.parts.toSpliced(
    index,
    1,
    { ...line, replacedBy: id },
    { ...revised, id, quantity: 0, optionalQuantity: 0 }
  )
  const kits = job.kits.map((kit) => ({
    ...kit,
    parts: kit.parts.flatMap((member) => (member === line.id ? [member, id] : member)),
    ...(kit.perSet?.[line.id] && { perSet: { ...kit.perSet, [id]: kit.perSet[line.id] } })
  }))
  return handedOn({ job: { ...job, parts, kits }, layouts })
}

/**
 * Leaves each replaced line with just its good released copies, and gives the rest to the line that took over: those
 * that are scrapped or taken back are then made to the new drawing.
 */
export function handedOn(given: LaidOut): LaidOut {
  const progress = progressOf(given.job, given.layouts)
  const fillers = releasedFillers(given.layouts)
  const parts = byId(given.job.parts)
  let { layouts } = given
  for (const { id } of given.job.parts) {
    const line = parts.get(id)
    const heir = parts.get(line?.replacedBy ?? '')
    if (!line || !heir || heir === line) continue
    const quantity = progress.get(id)?.released ?? 0
    const optionalQuantity = fillers.get(id) ?? 0
    const least = heir.replacedBy === undefined ? (progress.get(heir.id)?.released ?? 0) : -Infinity
    parts.set(heir.id, {
      ...heir,
      quantity: Math.max(least, heir.quantity + line.quantity - quantity),
      optionalQuantity: heir.optionalQuantity + line.optionalQuantity - optionalQuantity
    })
    layouts = redrawn(layouts, line, heir)
    parts.set(id, { ...line, quantity, optionalQuantity })
    if (isOnReleasedSheet(layouts, line)) continue
    parts.delete(id)
    for (const other of parts.values())
      if (other.replacedBy === id) parts.set(other.id, { ...other, replacedBy: heir.id })
  }
  const kits = given.job.kits.map((kit) => ({ ...kit, parts: kit.parts.filter((id) => parts.has(id)) }))
  return { job: { ...given.job, parts: [...parts.values()], kits }, layouts }
}

/** The line itself, or the last of those that took over from it. */
export function currentLine(job: Job, id: string): Part | undefined {
  let wanted = id
  for (const part of job.parts) {
    if (part.id !== wanted) continue
    if (!job.parts.some((other) => other.id === part.replacedBy)) return part
    wanted = part.replacedBy ?? id
  }
  return undefined
}

function isOnReleasedSheet(layouts: readonly Layout[], line: Part): boolean {
  return releasedLayouts(layouts).some(({ placements }) => placements.some(({ part }) => part === line.id))
}

/** Copies that are not released become the new part, placed so that what has not changed stays where it lay. */
function redrawn(layouts: readonly Layout[], line: Part, next: Part): Layout[] {
  const { shift } = differenceOf(line, next)
  const open = openLayouts(layouts).map((layout) => {
    if (!layout.placements.some(({ part }) => part === line.id)) return layout
    const placements = layout.placements.map((copy) =>
      copy.part === line.id ? { ...copy, ...placePoint(shift, copy), part: next.id } : copy
    )
    return { ...layout, placements }
  })
  return withReleased(layouts, open)
}
