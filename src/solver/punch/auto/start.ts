/** The first plans: the one to continue from, and a new one around its pinned parts. */
import { InputError } from '../../../model/input-error'
import type { Layout } from '../../../model/plan'
import { Verifier } from '../../../model/verify'
import { orderFaults } from '../../../model/verify/order'
import { batchFaults } from '../../batch-faults'
import type { Search } from '../../method'
import { inCutOrder } from '../../order/cut-order'
import { buildSheets, copiesByLevel } from '../construct'
import { greedyFill } from '../constructive/greedy'
import { Demand } from '../demand'
import { fromLayouts } from '../layouts'
import type { Packing } from '../packing'
import { type PunchProblem, withLanes } from '../problem'
import { inGoodOrder } from '../sheet-order'
import { Draft, fullestFirst } from './draft'
import { Repacker } from './repacker'

export function startingPlans(problem: PunchProblem, search: Search): (readonly Packing[])[] {
  const { startFrom } = search
  const verifier = new Verifier(problem.batch)
  const given = fromLayouts(problem, startFrom)
  const pinned = fromLayouts(problem, pinnedLayouts(problem, startFrom, verifier))
  const fresh =
    pinned.length > 0 && problem.chains
      ? insertedAround(withLanes(problem, given), pinned, search)
      : builtAfter(problem, pinned)
  const idle = fresh.find((sheet) => sheet.compulsoryCount === 0)
  if (idle) throw pinRefusal('only optional copies are pinned on one sheet, and no compulsory part can join them')
  return given.length > 0 && batchFaults(verifier, startFrom).length === 0 ? [given, fresh] : [fresh]
}

function pinRefusal(reason: string): InputError {
  return new InputError(undefined, 'pinned parts', reason)
}

function pinnedLayouts({ batch, catalogue }: PunchProblem, startFrom: readonly Layout[], verifier: Verifier): Layout[] {
  const pinned = startFrom
    .map((layout) => ({
      ...layout,
      placements: layout.placements.filter((placement) => placement.pinned && catalogue.hasPart(placement.part))
    }))
    .filter(({ placements }) => placements.length > 0)
  // The lanes follow the given order, so it is kept where it holds.
  const layouts =
    orderFaults(catalogue, pinned).length === 0 ? pinned : (inCutOrder(catalogue, batch, pinned) ?? pinned)
  // A sheet of optional copies alone is no fault yet, because compulsory ones are still to come.
  const fault = batchFaults(verifier, layouts).find(({ rule, sheet }) => rule !== 'quantity' || sheet === undefined)
  if (fault) throw pinRefusal(`they break a rule by themselves, so move or unpin one. ${fault.message}`)
  return layouts
}

function builtAfter(problem: PunchProblem, pinned: readonly Packing[]): readonly Packing[] {
  const demand = Demand.after(problem, pinned)
  const fill = greedyFill(problem)
  const neediestFirst = pinned.toSorted((a, b) => a.compulsoryCount - b.compulsoryCount)
  return inGoodOrder(problem, [...neediestFirst.map((sheet) => fill(sheet, demand)), ...buildSheets(demand, fill)])
}

/** Under kits or hard precedences, parts may have to come before a pinned one, on its sheet or on new ones. */
function insertedAround(problem: PunchProblem, pinned: Packing[], { random }: Search): Packing[] {
  const demand = Demand.after(problem, pinned)
  const draft = new Draft(
    { problem, random, repacker: new Repacker(problem, random) },
    { sheets: pinned, missing: [], spare: demand }
  )
  const kinds = copiesByLevel(problem).filter((copy) => !copy.optional)
  for (const copy of problem.chains?.inTurn(kinds) ?? kinds) {
    let left = demand.compulsory[copy.blank.index]
    while (
      left > 0 &&
      draft.insert(copy, (sheet) => (sheet.compulsoryCount === 0 ? -1 : fullestFirst(sheet, copy)), Infinity)
    )
      left--
  }
  return draft.sheets
}
