import { blockersOf } from '../model/blockers'
import type { Catalogue } from '../model/catalogue'
import type { Job } from '../model/job'
import type { Layout, Placement } from '../model/plan'
import { hasOrderRules, ReleaseState } from '../model/release-state'
import { expandRepeats, groupRepeats } from './repeats'

/**
 * Lists each sheet's placements so that the machine can free them in turn and kits and hard precedences hold. It keeps
 * the given order where it can, and starts a kit only when nothing else can come off. It never goes back on the choice
 * of a kit, so under a limit on open kits `undefined` means that it found no order, not that none exists.
 */
export function orderForRelease(catalogue: Catalogue, batch: Job, layouts: readonly Layout[]): Layout[] | undefined {
  const state = new ReleaseState(batch, layouts)
  const ordered: Layout[] = []
  for (const layout of hasOrderRules(batch) ? expandRepeats(layouts) : layouts) {
    const placements = orderSheet(catalogue, state, layout.placements)
    if (!placements) return undefined
    ordered.push({ ...layout, placements })
  }
  return hasOrderRules(batch) ? groupRepeats(batch, ordered) : ordered
}

function orderSheet(
  catalogue: Catalogue,
  state: ReleaseState,
  placements: readonly Placement[]
): Placement[] | undefined {
  const blockers = blockersOf(catalogue, placements)
  const blocking = placements.map((): number[] => [])
  blockers.forEach((others, index) => others.forEach((other) => blocking[other].push(index)))
  const waitsFor = blockers.map((others) => others.length)
  const left = placements.map((_, index) => index)
  const isFree = (index: number): boolean =>
    waitsFor[index] === 0 && (placements[index].optional || !state.objection(placements[index].part))
  const startsKit = (index: number): boolean => !placements[index].optional && state.opensKit(placements[index].part)
  const order: Placement[] = []
  while (left.length > 0) {
    let next = left.findIndex((index) => isFree(index) && !startsKit(index))
    if (next < 0) next = left.findIndex(isFree)
    if (next < 0) return undefined
    const [index] = left.splice(next, 1)
    for (const other of blocking[index]) waitsFor[other]--
    if (!placements[index].optional) state.release(placements[index].part)
    order.push(placements[index])
  }
  return order
}
