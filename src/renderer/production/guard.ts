import { counted } from '../../formats/phrases'
import { batchKey } from '../../model/batches'
import { InputError } from '../../model/input-error'
import { byId, type Job, partLabel } from '../../model/job'
import type { Part } from '../../model/part'
import type { Layout } from '../../model/plan'
import {
  progressOf,
  releasedCount,
  releasedFillers,
  releasedLayouts,
  releasedStock,
  sameMetal
} from '../../model/production'
import { sameDrawing } from '../../model/revisions'
import { stockLabel } from '../../model/stock'

/** Refuses an edit that would falsify the record of what has gone to the shop. */
export function refuseChangesToReleased(before: Job, job: Job, layouts: readonly Layout[]): void {
  const released = releasedLayouts(layouts)
  if (released.length === 0) return
  const objection = partObjection(before, job, released) ?? stockObjection(before, job, released)
  if (objection)
    throw new InputError(
      undefined,
      undefined,
      `${objection} A sheet that is not cut can be taken back under Production.`
    )
}

/** A plan that does not know of the released sheets would have their parts made twice. */
export function refuseLossOfReleased(before: readonly Layout[], layouts: readonly Layout[]): void {
  const count = (sheets: readonly Layout[]): number => sheets.reduce((sum, layout) => sum + releasedCount(layout), 0)
  if (count(layouts) !== count(before)) {
    throw new InputError(
      undefined,
      undefined,
      'This plan cannot be used, because it does not keep the released sheets.'
    )
  }
}

function partObjection(before: Job, job: Job, released: readonly Layout[]): string | undefined {
  const used = new Set(released.flatMap(({ placements }) => placements.map(({ part }) => part)))
  const progress = progressOf(before, released)
  const fillers = releasedFillers(released)
  const parts = byId(job.parts)
  for (const was of before.parts) {
    const part = parts.get(was.id)
    if (part === was || !used.has(was.id)) continue
    if (!part || !isMadeAlike(was, part))
      return `${partLabel(was)} is on a released sheet, so it stays in the job, with its drawing and material.`
    const copies = progress.get(was.id)?.released ?? 0
    const extra = fillers.get(was.id) ?? 0
    if (part.quantity < copies)
      return `${partLabel(was)} has ${copies} released already, so its quantity cannot be less.`
    if (part.optionalQuantity < extra)
      return `${partLabel(was)} has ${extra} optional released already, so it cannot have fewer.`
  }
  return undefined
}

function stockObjection(before: Job, job: Job, released: readonly Layout[]): string | undefined {
  const sheets = releasedStock(released)
  const entries = byId(job.stock)
  for (const was of before.stock) {
    const stock = entries.get(was.id)
    const count = sheets.get(was.id)
    if (stock === was || count === undefined) continue
    if (!stock || !sameMetal(was, stock) || (stock.kind === 'sheet' && (stock.quantity ?? Infinity) < count)) {
      return `${stockLabel(was, job.units)} has ${counted(count, 'sheet')} released already.`
    }
  }
  return undefined
}

function isMadeAlike(a: Part, b: Part): boolean {
  return batchKey(a) === batchKey(b) && sameDrawing(a, b)
}
