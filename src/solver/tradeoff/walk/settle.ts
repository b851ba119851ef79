/** Shifts many copies at once by a linear programme, each pair staying on the side of each other where it is. */
import { bearing, distance, polar } from '../../../geometry/point'
import type { Budget } from '../../budget'
import { constraintsOf, type NoFitConstraint } from '../../kernel/lp/constraints'
import { along, clearanceOf, type Side } from '../../kernel/lp/no-fit-parts'
import { type Freedom, ShiftModel, SMALL_PROGRAMME } from '../../kernel/lp/shift-model'
import type { Packing } from '../../kernel/packing'
import { withMip } from '../../mip'
import type { Link } from '../../postman/problem'
import type { FrontContext } from '../context'
import type { Corners } from '../tour'

export interface Settling extends Freedom {
  /** Idle moves to pay for, as though the tour kept its course while the copies shift. */
  readonly tour?: { readonly corners: Corners; readonly links: readonly Link[] }
}

/** The copies may overlap at first. Undefined if they cannot be parted within the end, or are too intricate. */
export function settle(
  context: FrontContext,
  packing: Packing,
  settling: Settling,
  budget: Budget
): Promise<Packing | undefined> {
  const { tuning } = context
  let { radius } = settling
  const within = (): NoFitConstraint[] =>
    constraintsOf(context.noFit, packing, 2 * radius, settling.isFree, tuning.maxConstraints)
  let constraints = within()
  for (let halvings = 0; constraints.length > tuning.maxConstraints; halvings++) {
    if (halvings === tuning.maxHalvings) return Promise.resolve(undefined)
    radius /= 2
    constraints = within()
  }
  // Between copies that are held, the nester's slight overlaps may be impossible to undo.
  const tolerance = packing.placed.every((_, index) => settling.isFree(index)) ? 0 : context.tolerance
  return withMip((mip) => {
    const shifts = new ShiftModel(mip, packing, { ...settling, radius })
    for (const constraint of constraints) {
      const side = sideFor(context, constraint)
      if (shifts.canReach(constraint, side)) shifts.separate(constraint, side, tolerance)
    }
    if (settling.tour) chargeFor(context, shifts, settling.tour)
    const { status, values } = mip.solve(budget, SMALL_PROGRAMME)
    return status === 'optimal' && values ? shifts.packingAt(values) : undefined
  })
}

/** The side with the most room, or the least overlap, give or take some chance. */
function sideFor({ random, tolerance }: FrontContext, { part, offset }: NoFitConstraint): Side {
  let best = part[0]
  let most = -Infinity
  for (const side of part) {
    const room = (clearanceOf(side, offset) + tolerance) * random.between(0.3, 1)
    if (room > most) {
      best = side
      most = room
    }
  }
  return best
}

function chargeFor(context: FrontContext, shifts: ShiftModel, { corners, links }: NonNullable<Settling['tour']>): void {
  const { tuning } = context
  const { nodes, ownerOf } = corners
  for (const [[from, to], times] of countedLinks(links)) {
    const pair = { fixed: ownerOf[from], moving: ownerOf[to] }
    if (pair.fixed === pair.moving || shifts.growth(pair, { x: 1, y: 0 }).length === 0) continue
    const length = shifts.mip.variable({ cost: times * context.random.between(0.7, 1.3) })
    const directions =
      distance(nodes[from], nodes[to]) > context.tolerance ? tuning.directions.open : tuning.directions.closed
    for (let step = 0; step < directions; step++) {
      const inwards = polar({ x: 0, y: 0 }, bearing(nodes[to], nodes[from]) + (2 * Math.PI * step) / directions, 1)
      const now = along(inwards, nodes[from]) - along(inwards, nodes[to])
      shifts.mip.atLeast([...shifts.growth(pair, inwards), [length, 1]], now)
    }
  }
}

/** Most moves are made there and back. */
function countedLinks(links: readonly Link[]): Iterable<[Link, number]> {
  const counted = new Map<string, [Link, number]>()
  for (const link of links) {
    const key = link.toSorted().join()
    counted.set(key, [link, 1 + (counted.get(key)?.[1] ?? 0)])
  }
  return counted.values()
}
