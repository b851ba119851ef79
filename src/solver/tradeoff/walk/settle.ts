/** Shifts many pieces at once by a linear programme, each pair staying on the side of each other where it is. */
import { bearing, distance, polar } from '../../../geometry/point'
import type { Budget } from '../../budget'
import { withMip } from '../../mip'
import type { Link } from '../../postman/problem'
import type { Nest } from '../../shape/plan/nest'
import { along, clearanceOf, type Side } from '../no-fit-parts'
import { type Encounter, encountersOf } from '../scene'
import { type Freedom, Shifts, SMALL_PROGRAMME } from '../shifts'
import type { Studio } from '../studio'
import type { Corners } from '../tour'

export interface Settling extends Freedom {
  /** Idle moves to pay for, as though the tour kept its course while the pieces shift. */
  readonly tour?: { readonly corners: Corners; readonly links: readonly Link[] }
}

/** The radius is halved until there are no more encounters than this, but at most this often. */
const MAX_ENCOUNTERS = 1000
const MAX_HALVINGS = 6
/** A distance is taken as the longest of its projections on this many directions; fewer for a move of no length. */
const DIRECTIONS = { open: 8, closed: 4 }

/** The pieces may overlap at first. Undefined if they cannot be parted within the end, or are too intricate. */
export function settle(studio: Studio, scene: Nest, settling: Settling, budget: Budget): Promise<Nest | undefined> {
  let { radius } = settling
  const within = (): Encounter[] => encountersOf(studio.noFit, scene, 2 * radius, settling.isFree, MAX_ENCOUNTERS)
  let encounters = within()
  for (let halvings = 0; encounters.length > MAX_ENCOUNTERS; halvings++) {
    if (halvings === MAX_HALVINGS) return Promise.resolve(undefined)
    radius /= 2
    encounters = within()
  }
  // Between pieces that are held, the nester's slight overlaps may be impossible to undo.
  const tolerance = scene.pieces.every((_, index) => settling.isFree(index)) ? 0 : studio.tolerance
  return withMip((mip) => {
    const shifts = new Shifts(mip, scene, { ...settling, radius })
    for (const encounter of encounters) {
      const side = sideFor(studio, encounter)
      if (shifts.canReach(encounter, side)) shifts.separate(encounter, side, tolerance)
    }
    if (settling.tour) chargeFor(studio, shifts, settling.tour)
    const { status, values } = mip.solve(budget, SMALL_PROGRAMME)
    return status === 'optimal' && values ? shifts.sceneAt(values) : undefined
  })
}

/** The side with the most room, or the least overlap, give or take some chance. */
function sideFor({ random, tolerance }: Studio, { part, offset }: Encounter): Side {
  let [best, most] = [part[0], -Infinity]
  for (const side of part) {
    const room = (clearanceOf(side, offset) + tolerance) * random.between(0.3, 1)
    if (room > most) [best, most] = [side, room]
  }
  return best
}

function chargeFor(studio: Studio, shifts: Shifts, { corners, links }: NonNullable<Settling['tour']>): void {
  const { nodes, ownerOf } = corners
  for (const [[from, to], times] of countedLinks(links)) {
    const pair = { fixed: ownerOf[from], moving: ownerOf[to] }
    if (pair.fixed === pair.moving || shifts.growth(pair, { x: 1, y: 0 }).length === 0) continue
    const length = shifts.mip.variable({ cost: times * studio.random.between(0.7, 1.3) })
    const directions = distance(nodes[from], nodes[to]) > studio.tolerance ? DIRECTIONS.open : DIRECTIONS.closed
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
