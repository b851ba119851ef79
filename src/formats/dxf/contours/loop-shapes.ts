/** Recognises the plain shapes among loops. */
import { boxArea, boxHeight, boxWidth } from '../../../geometry/box'
import type { Chain } from '../../../geometry/chain'
import { between, distance, type Point } from '../../../geometry/point'
import { FULL_TURN, headingAt, type Segment, segmentLength } from '../../../geometry/segment'
import type { Loop } from './loop'
import { centreOf } from './pieces'

/** A circle or a slot with round ends: all that lies within `radius` of the line between its centres. */
export interface Round {
  readonly centres: readonly [Point, Point]
  readonly radius: number
}

/** The least area of a round loop, as a share of what its perimeter could hold. Curves fitted to a spline reach it. */
const ROUNDNESS = 0.998

/** In radians: how much more than a full turn the rounding of a convex loop may add up to. */
const TURN_NOISE = 0.5

export function circleOf(loop: Loop): Round | undefined {
  if (2 * FULL_TURN * loop.area < ROUNDNESS * loop.length ** 2) return undefined
  const centre = centreOf(loop.box)
  return { centres: [centre, centre], radius: Math.sqrt(loop.area / Math.PI) }
}

export function roundOf(loop: Loop): Round | undefined {
  return circleOf(loop) ?? slotOf(loop)
}

function slotOf(loop: Loop): Round | undefined {
  if (loop.lineCount !== 2) return undefined
  const [a, b] = loop.segments.filter(({ kind }) => kind === 'line')
  const radius = distance(a.start, b.end) / 2
  const length = segmentLength(a)
  const agrees = (found: number, due: number): boolean => Math.abs(found / due - 1) <= 1 - ROUNDNESS
  const isSlot =
    agrees(loop.area, Math.PI * radius ** 2 + 2 * radius * length) &&
    agrees(loop.length, FULL_TURN * radius + 2 * length)
  return isSlot ? { centres: [between(a.start, b.end, 0.5), between(a.end, b.start, 0.5)], radius } : undefined
}

export function isUprightRectangle({ area, box, arcCount }: Loop, tolerance: number): boolean {
  return boxArea(box) - area <= tolerance * (boxWidth(box) + boxHeight(box)) && arcCount === 0
}

/** In radians, anticlockwise, at the corner where `b` follows `a`. */
export function turnBetween(a: Segment, b: Segment): number {
  const turn = headingAt(b, 0) - headingAt(a, 1)
  return turn - FULL_TURN * Math.round(turn / FULL_TURN)
}

export function cornerTurns(ring: Chain): number[] {
  return ring.map((segment, index) => turnBetween(segment, ring[(index + 1) % ring.length]))
}

/** Left and right turns both add to it. */
function totalTurn(ring: Chain): number {
  const sweeps = ring.map((segment) => (segment.kind === 'arc' ? segment.sweepRadians : 0))
  return [...sweeps, ...cornerTurns(ring)].reduce((sum, turn) => sum + Math.abs(turn), 0)
}

export function isConvex({ segments }: Loop): boolean {
  return totalTurn(segments) <= FULL_TURN + TURN_NOISE
}

/** The width of a strip with the area and the edge length of what lies between a loop and those just inside it. */
export function meanWidth(loop: Loop, inner: readonly Loop[] = []): number {
  const area = inner.reduce((left, each) => left - each.area, loop.area)
  return (2 * area) / [loop, ...inner].reduce((sum, { length }) => sum + length, 0)
}

/** Equal for copies of a loop, however they lie. The odd steps keep round sizes away from where the rounding flips. */
export function shapeKey({ area, length, segments }: Loop): string {
  return [Math.sqrt(area) / 0.0731, length / 0.1731, totalTurn(segments) / 0.731].map(Math.round).join()
}
