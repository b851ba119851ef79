import { blockersOf } from '../../model/blockers'
import type { Catalogue } from '../../model/catalogue'
import { CutOrderState, hasOrderRules } from '../../model/cut-order-state'
import type { Job } from '../../model/job'
import type { Layout, Placement } from '../../model/plan'
import { expandRepeats, groupRepeats } from '../repeats'
import { hardLevel, sharesStacks } from './kit-lanes'

/**
 * Lists each sheet's placements so that the machine can free them in turn and kits and hard precedences hold. It keeps
 * the given order where it can, starts a kit only when nothing else can come off, and then the one that ends soonest.
 * It never goes back on that choice, so under a limit on open kits `undefined` does not prove that no order exists.
 */
export function inCutOrder(catalogue: Catalogue, batch: Job, layouts: readonly Layout[]): Layout[] | undefined {
  const state = new CutOrderState(batch, layouts)
  const ends = kitEnds(catalogue, batch, layouts)
  const ordered: Layout[] = []
  for (const layout of hasOrderRules(batch) ? expandRepeats(layouts) : layouts) {
    const placements = orderSheet(catalogue, state, layout.placements, ends)
    if (!placements) return undefined
    ordered.push({ ...layout, placements })
  }
  return hasOrderRules(batch) ? groupRepeats(batch, ordered) : ordered
}

/** By part: the place of its kit when kits are sorted by their last sheet, and then by their highest hard level. */
function kitEnds(catalogue: Catalogue, batch: Job, layouts: readonly Layout[]): Map<string, number> {
  if (!sharesStacks(batch)) return new Map()
  const lastSheets = new Map<string, number>()
  for (const [sheet, { placements }] of layouts.entries())
    for (const { part, optional } of placements) if (!optional) lastSheets.set(part, sheet)
  const kits = batch.kits.map(({ parts }) => ({
    parts,
    sheet: Math.max(...parts.map((id) => lastSheets.get(id) ?? -1)),
    level: Math.max(...parts.map((id) => hardLevel(catalogue.part(id)) ?? -Infinity))
  }))
  kits.sort((a, b) => a.sheet - b.sheet || a.level - b.level || 0)
  return new Map(kits.flatMap(({ parts }, place) => parts.map((id) => [id, place] as const)))
}

function orderSheet(
  catalogue: Catalogue,
  state: CutOrderState,
  placements: readonly Placement[],
  ends: ReadonlyMap<string, number>
): Placement[] | undefined {
  const blockers = blockersOf(catalogue, placements)
  const blocking = placements.map((): number[] => [])
  blockers.forEach((others, index) => others.forEach((other) => blocking[other].push(index)))
  const waitsFor = blockers.map((others) => others.length)
  const left = placements.map((_, index) => index)
  const isFree = (index: number): boolean =>
    waitsFor[index] === 0 && (placements[index].optional || !state.objection(placements[index]))
  const startsKit = (index: number): boolean => !placements[index].optional && state.opensStack(placements[index])
  const endOf = (index: number): number => ends.get(placements[index].part) ?? 0
  const order: Placement[] = []
  while (left.length > 0) {
    let next = left.findIndex((index) => isFree(index) && !startsKit(index))
    if (next < 0) next = left.indexOf(left.filter(isFree).sort((a, b) => endOf(a) - endOf(b))[0])
    if (next < 0) return undefined
    const [index] = left.splice(next, 1)
    for (const other of blocking[index]) waitsFor[other]--
    if (!placements[index].optional) state.cut(placements[index])
    order.push(placements[index])
  }
  return order
}
