/**
 * What a linear programme is paid for beside the length. Idle travel comes from the two ends of each shared stretch of
 * edge, and from groups of parts that do not touch; a layout whose parts all hang together by single points has none.
 */
import { bearing, polar } from '../../../geometry/point'
import { Groups } from '../../path/groups'
import type { IdleMove } from '../front'
import { ownerOf } from '../idle-moves'
import { along, clearanceOf, type Side, stretchOf } from '../no-fit-parts'
import { type Encounter, OBSTACLE, type Scene } from '../scene'
import type { Shifts } from '../shifts'
import type { Studio } from '../studio'

/** An encounter with the side that is to keep its bodies apart, and the row that says so. */
export interface Separation extends Encounter {
  readonly side: Side
  readonly row: number
}

/** A wish for a gap, and the variable that holds by how much it is missed. */
export interface Parting {
  readonly separation: Separation
  readonly shortfall: number
}

/** A group that hangs loose is reached and left again. */
const TIE_COST = 2
/** Lets a pair that is this share of a part's size further apart be tied instead. */
const TIE_NOISE = 0.15
/** A distance is taken as the longest of its projections on this many directions. */
const DIRECTIONS = 8

/** Draws the pieces together along a spanning tree of single points of contact. Returns the tree. */
export function tie(
  studio: Studio,
  shifts: Shifts,
  separations: readonly Separation[],
  groups: Groups
): Set<Separation> {
  const { random, partSize } = studio
  const noise = TIE_NOISE * partSize * random.next() ** 2
  const offers = separations
    .filter(({ fixed }) => fixed !== OBSTACLE)
    .map((separation) => {
      const [start, end] = pointContacts(separation)
      const position = along(separation.side.tangent, separation.offset)
      const away =
        Math.abs(clearanceOf(separation.side, separation.offset)) + Math.max(0, start - position, position - end)
      return { separation, before: start - position, after: end - position, rank: away + noise * random.next() }
    })
  const tree = new Set<Separation>()
  for (const { separation, before, after } of offers.sort((a, b) => a.rank - b.rank)) {
    const { fixed, moving, side, offset } = separation
    if (groups.find(fixed) === groups.find(moving)) continue
    groups.join(fixed, moving)
    tree.add(separation)
    const cost = TIE_COST * random.between(0.5, 1.5)
    const [inwards, backwards] = [side.normal, side.tangent].map(({ x, y }) => ({ x: -x, y: -y }))
    shifts.atLeastOrPay(shifts.growth(separation, inwards), clearanceOf(side, offset), cost)
    const aside = shifts.atLeastOrPay(shifts.growth(separation, side.tangent), before, cost)
    shifts.mip.atLeast([...shifts.growth(separation, backwards), [aside, 1]], -after)
  }
  return tree
}

/** Where on the side the outlines meet in one point: anywhere, or if two edges are flush there, at its nearer end. */
function pointContacts({ side: { tangent, start, end, flush }, offset }: Separation): [number, number] {
  if (flush === 0) return [start, end]
  return along(tangent, offset) < (start + end) / 2 ? [start, start] : [end, end]
}

/** Asks for a gap between parallel edges, for about what their shared stretch would cost. */
export function part(studio: Studio, shifts: Shifts, separations: readonly Separation[]): Parting[] {
  const { leastGap, partSize, random, tolerance } = studio
  return separations.flatMap((separation) => {
    const { fixed, side, offset } = separation
    if (side.flush === 0 || fixed === OBSTACLE) return []
    const [gap, stretch] = [clearanceOf(side, offset), stretchOf(side, offset)]
    if (gap < leastGap / 2 && stretch <= tolerance) return []
    const cost = (Math.max(stretch, 0.1 * partSize) / leastGap) * random.next()
    return { separation, shortfall: shifts.atLeastOrPay(shifts.growth(separation, side.normal), leastGap - gap, cost) }
  })
}

/** Charges for the length of each idle move, as though the tour kept its order while the pieces shift. */
export function shorten(studio: Studio, shifts: Shifts, scene: Scene, idleMoves: readonly IdleMove[]): void {
  for (const [from, to] of idleMoves) {
    const [fixed, moving] = [from, to].map((point) => ownerOf(scene, point, studio.cornerTolerance))
    if (fixed === moving || shifts.growth({ fixed, moving }, { x: 1, y: 0 }).length === 0) continue
    const length = shifts.mip.variable({ cost: studio.random.between(0.8, 1.2) })
    for (let step = 0; step < DIRECTIONS; step++) {
      const inwards = polar({ x: 0, y: 0 }, bearing(to, from) + (2 * Math.PI * step) / DIRECTIONS, 1)
      const now = along(inwards, from) - along(inwards, to)
      shifts.mip.atLeast([...shifts.growth({ fixed, moving }, inwards), [length, 1]], now)
    }
  }
}
