import { layoutsOfBatch, splitIntoBatches } from '../batches'
import { blockersOf } from '../blockers'
import type { Catalogue } from '../catalogue'
import { type Job, partLabel } from '../job'
import type { Layout } from '../plan'
import { hasOrderRules, CutOrderState } from '../cut-order-state'
import { countsCopies } from '../kits/kit'
import { isCut, isReleased, openJob } from '../production'
import { type Fault, type LayoutFault, onSheet } from './fault'

/**
 * Where kits or hard precedences apply, the listed order must keep them and be one that the machine can follow.
 * Without them such an order always exists, and the list may stand in any.
 */
export function orderFaults(catalogue: Catalogue, layouts: readonly Layout[]): Fault[] {
  return splitIntoBatches(catalogue.job)
    .filter(hasOrderRules)
    .flatMap((batch) => batchFaults(catalogue, batch, layouts))
}

/** A released layout is judged alone: what is nested after it, such as a re-cut, cannot come off before it. */
function batchFaults(catalogue: Catalogue, batch: Job, layouts: readonly Layout[]): Fault[] {
  const own = layoutsOfBatch(
    batch,
    layouts.map((layout, sheet) => ({ ...layout, sheet }))
  )
  const released = own.filter((layout) => isReleased(layout) && !isCut(layout))
  const open = own.filter((layout) => !isReleased(layout))
  if (!countsCopies(batch.kits))
    return [open, ...released.map((layout) => [layout])].flatMap((run) => runFaults(catalogue, batch, run))
  // Sets go on from where production has left them, or as they were planned if sheets were released out of turn.
  const faults = runFaults(catalogue, openJob(batch, own.filter(isReleased)), open)
  const holdsAsPlanned = faults.length > 0 && open.length < own.length && runFaults(catalogue, batch, own).length === 0
  const alone = released.flatMap((layout) => runFaults(catalogue, { ...batch, kits: [] }, [layout]))
  return holdsAsPlanned ? alone : [...faults, ...alone]
}

/** One fault a sheet: the parts after a misplaced one would mostly repeat it. */
function runFaults(catalogue: Catalogue, batch: Job, own: readonly (Layout & { sheet: number })[]): Fault[] {
  const state = new CutOrderState(batch, own)
  return own.flatMap((layout) => {
    const fault = followSheet(catalogue, state, layout) ?? blockedFault(catalogue, layout)
    return fault ? [onSheet(layout.sheet, fault)] : []
  })
}

function followSheet(catalogue: Catalogue, state: CutOrderState, layout: Layout): LayoutFault | undefined {
  let fault: LayoutFault | undefined
  for (let run = 0; run < layout.repeat; run++) {
    for (const [index, copy] of layout.placements.entries()) {
      const { part, optional } = copy
      if (optional) continue
      const objection = fault ? undefined : state.objection(copy)
      if (objection) {
        fault = {
          rule: objection.rule,
          message: `${partLabel(catalogue.part(part))} ${objection.reason}`,
          placements: [index]
        }
      }
      state.cut(copy)
    }
  }
  return fault
}

function blockedFault(catalogue: Catalogue, { placements }: Layout): LayoutFault | undefined {
  for (const [index, blockers] of blockersOf(catalogue, placements).entries()) {
    const blocker = blockers.find((other) => other > index)
    if (blocker === undefined) continue
    const [early, late] = [index, blocker].map((at) => partLabel(catalogue.part(placements[at].part)))
    const cause = catalogue.job.machine.process === 'punch' ? 'stands between it and the shear' : 'lies in its hole'
    return {
      rule: 'release',
      message: `${early} cannot come off before ${late}, which ${cause}`,
      placements: [index, blocker]
    }
  }
  return undefined
}
