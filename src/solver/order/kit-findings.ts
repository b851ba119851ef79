/** What can be said against a job's kits before nesting, in terms of the job's own parts and kits. */
import { byId, type Job, partLabel } from '../../model/job'
import { countsCopies, givenPerSet, type Kit, kitLabel } from '../../model/kits/kit'
import { sharesOf, shortfallOf } from '../../model/kits/shares'
import type { Part } from '../../model/part'
import { type KitConflict, kitConflicts } from './kit-lanes'
import { UnrolledSets } from './unrolled-sets'

/** Of a kit with several sets, only the first conflict is given. See `kitConflicts`. */
export function conflictsOf(batch: Job, canBeCut: (part: Part) => boolean): KitConflict[] {
  if (!countsCopies(batch.kits)) return kitConflicts(batch, canBeCut)
  const sets = new UnrolledSets(batch)
  const parts = byId(batch.parts)
  const originalOf = (part: Part): Part => parts.get(sets.originOf(part.id)?.part.id ?? part.id) ?? part
  const conflicts = new Map<Kit, KitConflict>()
  for (const conflict of kitConflicts(sets.batch, (part) => canBeCut(originalOf(part)))) {
    const kit = sets.originOf(conflict.kit.parts[0])?.kit ?? conflict.kit
    const known = conflicts.get(kit)
    const leftOut = new Set([...(known?.parts ?? []), ...conflict.parts.map(originalOf)])
    conflicts.set(kit, { kit, parts: [...leftOut], reason: (known ?? conflict).reason })
  }
  return [...conflicts.values()]
}

/** The parts of which the job orders too few for every set to be whole. */
export function shortfallsOf(job: Job): { kit: string; part: string; message: string }[] {
  const parts = byId(job.parts)
  return sharesOf(job).flatMap((share) => {
    const { kit, due } = share
    const part = parts.get(share.part)
    const isCounted = (kit.sets ?? 1) > 1 || givenPerSet(kit, share.part) !== undefined
    if (!part || !isCounted || shortfallOf(share) <= 0) return []
    const needs = `Kit ${kitLabel(kit)} needs ${due + shortfallOf(share)} of ${partLabel(part)}`
    return { kit: kit.id, part: part.id, message: `${needs}, but the quantity ordered leaves it only ${due}.` }
  })
}
