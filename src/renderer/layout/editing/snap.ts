/** Brings lifted copies into contact with what is round them, at exactly the distance that the rules ask for. */
import { boxHeight, boxOfBoxes, boxWidth } from '../../../geometry/box'
import { between, distance, type Point } from '../../../geometry/point'
import type { Placement } from '../../../model/plan'
import { slideBlanks, snapBlanks } from './blank-stops'
import { shift } from './moves'
import type { Room } from './room'

const STILL: Point = { x: 0, y: 0 }
const EXACT = 1e-7

/** Straight ways out first, so that a part pushed into a wall comes back square to it. */
const WAYS_OUT = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
  [1, 1],
  [-1, 1],
  [-1, -1],
  [1, -1]
]
/** In multiples of the reach: a planner pushes a part well into its neighbour to mean "against it". */
const WAY_OUT_LENGTHS = [0.25, 1, 2]

/** A slide looks ahead by this share of the part's smaller side. */
const STRIDE_SHARE = 0.25
const MAX_STRIDES = 1000

type Test = (offset: Point) => boolean

/**
 * Moves the copies by up to about `reach` to touch a neighbour, a zone or the edge on each axis, and out of a shallow
 * overlap. With nothing near, or too deep in, they stay. A coarse `precision` serves while the pointer is moving.
 */
export function snap(room: Room, movers: readonly Placement[], reach: number, precision = EXACT): Placement[] {
  const atStop = room.punching ? snapBlanks(room, movers, reach) : undefined
  if (atStop) return atStop
  const isFree: Test = (offset) => room.holds(shift(movers, offset))
  const approach = (from: Point, to: Point): Point => lastFree(room, isFree, [from, to], precision)
  let at = STILL
  if (!isFree(at)) {
    const ways = WAY_OUT_LENGTHS.flatMap((times) => WAYS_OUT.map(([x, y]) => along(STILL, { x, y }, times * reach)))
    const out = ways.find(isFree)
    if (!out) return [...movers]
    at = approach(out, STILL)
  }
  for (const [x, y] of WAYS_OUT.slice(0, 2)) {
    const from = at
    const blocked = [-reach, reach].map((length) => along(from, { x, y }, length)).filter((probe) => !isFree(probe))
    at = blocked.map((probe) => approach(from, probe)).sort((a, b) => distance(a, from) - distance(b, from))[0] ?? from
  }
  return shift(movers, at)
}

/** Pushes the copies along an axis until they touch something. Copies that overlap go to the first free place. */
export function slide(room: Room, movers: readonly Placement[], direction: Point): Placement[] {
  const atStop = room.punching ? slideBlanks(room, movers, direction) : undefined
  if (atStop) return atStop
  const isFree: Test = (offset) => room.holds(shift(movers, offset))
  const own = movers.map((mover) => room.catalogue.box(mover))
  const all = boxOfBoxes([...room.boxes, ...own, { minX: 0, minY: 0, maxX: 0, maxY: room.stock.height }])
  const range = Math.max(boxWidth(all), boxHeight(all), room.stock.kind === 'sheet' ? room.stock.width : 0)
  const narrowest = Math.min(...own.flatMap((box) => [boxWidth(box), boxHeight(box)]))
  const stride = Math.max(STRIDE_SHARE * narrowest, range / MAX_STRIDES)
  const startsFree = isFree(STILL)
  for (let length = 0; length <= range; length += stride) {
    const [here, next] = [along(STILL, direction, length), along(STILL, direction, length + stride)]
    if (isFree(next) === startsFree) continue
    return shift(movers, lastFree(room, isFree, startsFree ? [here, next] : [next, here], EXACT))
  }
  return [...movers]
}

function along(from: Point, direction: Point, length: number): Point {
  return { x: from.x + direction.x * length, y: from.y + direction.y * length }
}

function lastFree(room: Room, isFree: Test, [start, blocked]: [Point, Point], precision: number): Point {
  let free = start
  while (distance(free, blocked) > precision) {
    const middle = between(free, blocked, 0.5)
    if (isFree(middle)) free = middle
    else blocked = middle
  }
  // The search has used up the slack that the test grants; giving it back leaves the true spacing.
  const travelled = distance(start, free)
  const eased = travelled > room.slack ? between(free, start, room.slack / travelled) : start
  return isFree(eased) ? eased : free
}
