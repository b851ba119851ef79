/** A common cut is a single position with forbidden ones on both sides, so a blank's stops are listed, not searched for. */
import { type Box, growBox } from '../../../geometry/box'
import type { Point } from '../../../geometry/point'
import { BLANK_TOLERANCE } from '../../../model/blockers'
import type { Placement } from '../../../model/plan'
import { shift } from './moves'
import type { Room } from './room'

const AXES = {
  x: { low: 'minX', high: 'maxX', lowSide: 'left', highSide: 'right', across: 'y' },
  y: { low: 'minY', high: 'maxY', lowSide: 'bottom', highSide: 'top', across: 'x' }
} as const
type Axis = keyof typeof AXES

const STOPS_PER_AXIS = 6
/** A blank that is pushed into a neighbour comes back from this many times the reach. */
const WAY_OUT_FACTOR = 2
/** Well above the tolerance, and well below any margin. */
const PROBE = 1e-3

/** The nearest free position that is at a stop on as many axes as can be, if there is one. */
export function snapBlanks(room: Room, movers: readonly Placement[], reach: number): Placement[] | undefined {
  const limit = room.holds(movers) ? reach : WAY_OUT_FACTOR * reach
  const [xs, ys] = (['x', 'y'] as const).map((axis) => {
    const stops = movers.flatMap((mover) => {
      const box = room.catalogue.box(mover)
      const near = room.neighbours(growBox(box, limit))
      const { low, high } = AXES[axis]
      const flush = near.flatMap((index) => [low, high].map((end) => room.boxes[index][end] - box[end]))
      return [...contacts(room, mover, axis, near), ...flush]
    })
    const nearest = [...new Set(stops)].sort((a, b) => Math.abs(a) - Math.abs(b)).slice(0, STOPS_PER_AXIS)
    // Staying put counts as the farthest move that any stop can be.
    return [...nearest.filter((by) => Math.abs(by) <= limit).map((by) => [by, Math.abs(by)]), [0, reach]]
  })
  const offsets = xs.flatMap(([x, xCost]) => ys.map(([y, yCost]) => ({ x, y, cost: xCost + yCost })))
  const best = offsets.sort((a, b) => a.cost - b.cost).find((offset) => room.holds(shift(movers, offset)))
  return best && shift(movers, best)
}

/** The next free stop in this direction short of the first blank in the way: its margin, and then a common cut. */
export function slideBlanks(room: Room, movers: readonly Placement[], direction: Point): Placement[] | undefined {
  const axis = direction.x === 0 ? 'y' : 'x'
  const { low, high, across } = AXES[axis]
  const sign = direction[axis]
  let farthest = Infinity
  const lengths = movers.flatMap((mover) => {
    const box = room.catalogue.box(mover)
    const lane = room.neighbours({ ...box, [low]: -Infinity, [high]: Infinity })
    for (const other of lane.map((index) => room.boxes[index])) {
      const gap = sign > 0 ? other[low] - box[high] : box[low] - other[high]
      if (gap > -BLANK_TOLERANCE && overlap(box, other, across)) farthest = Math.min(farthest, gap)
    }
    return contacts(room, mover, axis, lane, sign).map((by) => by * sign)
  })
  const moved = lengths
    .filter((length) => length > BLANK_TOLERANCE && length <= farthest + BLANK_TOLERANCE)
    .sort((a, b) => a - b)
    .map((length) => shift(movers, { x: direction.x * length, y: direction.y * length }))
  const touches = (placements: Placement[]): boolean =>
    !room.holds(shift(placements, { x: direction.x * PROBE, y: direction.y * PROBE }))
  return moved.find((placements) => room.holds(placements) && touches(placements))
}

function overlap(a: Box, b: Box, axis: Axis): boolean {
  const { low, high } = AXES[axis]
  return Math.min(a[high], b[high]) - Math.max(a[low], b[low]) > BLANK_TOLERANCE
}

/** Moves along the axis after which the blank touches something, with its leading side only if `sign` is given. */
function contacts(room: Room, mover: Placement, axis: Axis, near: readonly number[], sign = 0): number[] {
  const { catalogue, stock } = room
  const { low, high, lowSide, highSide } = AXES[axis]
  const box = catalogue.box(mover)
  const { forbiddenZones, mandatoryZone } = catalogue.rules(mover.part)
  const sheet = { minX: 0, minY: 0, maxX: stock.kind === 'sheet' ? stock.width : Infinity, maxY: stock.height }
  const frames = [growBox(sheet, -catalogue.job.edgeGap), ...(mandatoryZone ? [mandatoryZone] : [])]
  const ahead = [
    ...near.flatMap((index) => room.contactGaps(mover, highSide, index).map((gap) => room.boxes[index][low] - gap)),
    ...forbiddenZones.map((zone) => zone[low]),
    ...frames.map((frame) => frame[high])
  ].map((stop) => stop - box[high])
  const behind = [
    ...near.flatMap((index) => room.contactGaps(mover, lowSide, index).map((gap) => room.boxes[index][high] + gap)),
    ...forbiddenZones.map((zone) => zone[high]),
    ...frames.map((frame) => frame[low])
  ].map((stop) => stop - box[low])
  return [...(sign >= 0 ? ahead : []), ...(sign <= 0 ? behind : [])].filter(Number.isFinite)
}
