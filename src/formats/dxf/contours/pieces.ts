import { type Box, boxHeight, boxWidth } from '../../../geometry/box'
import { type Chain, chainEnd, chainLength, pointAlong } from '../../../geometry/chain'
import { segmentsOf, type Vertex } from '../../../geometry/contour'
import { distance, type Point } from '../../../geometry/point'
import { nearestShare, type Segment, segmentLength, subSegment } from '../../../geometry/segment'

/** In millimetres. Points this close are one point, written twice with different rounding. */
export const SAME_POINT = 1e-4

/** A little over half a turn. Moving the end of a longer arc would change its radius by far more than the move. */
const MAX_SWEEP = 3.2

/** Without pieces of no length, and with long arcs halved. */
export function piecesOf(vertices: readonly Vertex[], closed: boolean): Segment[] {
  const pieces: Segment[] = []
  for (const segment of segmentsOf(vertices, closed)) {
    if (segment.kind === 'arc' && Math.abs(segment.sweepRadians) > MAX_SWEEP) {
      if (segment.radius > SAME_POINT) pieces.push(subSegment(segment, 0, 0.5), subSegment(segment, 0.5, 1))
    } else if (distance(segment.start, segment.end) > SAME_POINT) pieces.push(segment)
  }
  return pieces
}

export function reversed(segment: Segment): Segment {
  return subSegment(segment, 1, 0)
}

export function boxAt({ x, y }: Point): Box {
  return { minX: x, minY: y, maxX: x, maxY: y }
}

/**
 * Whether `b` starts where `a` ends and both keep within a quarter turn of one direction, so that they cannot meet
 * again. It spares the neighbours along a curve every other test.
 */
export function runsOnward(a: Segment, b: Segment): boolean {
  if (a.end.x !== b.start.x || a.end.y !== b.start.y) return false
  const along = (a.end.x - a.start.x) * (b.end.x - b.start.x) + (a.end.y - a.start.y) * (b.end.y - b.start.y)
  return along > 0 && isShallow(a) && isShallow(b)
}

function isShallow(segment: Segment): boolean {
  return segment.kind === 'line' || Math.abs(segment.sweepRadians) < Math.PI / 2
}

export function centreOf(box: Box): Point {
  return { x: (box.minX + box.maxX) / 2, y: (box.minY + box.maxY) / 2 }
}

export function longerSide(box: Box): number {
  return Math.max(boxWidth(box), boxHeight(box))
}

export function middleOf(chain: Chain): Point {
  return pointAlong(chain, chainLength(chain) / 2)
}

export function isClosed(chain: Chain): boolean {
  return chain.length > 1 && distance(chain[0].start, chainEnd(chain)) <= SAME_POINT
}

/** Splits a segment where it is nearest to each point, leaving no piece shorter than `shortest`. */
export function splitAt(segment: Segment, points: readonly Point[], shortest = SAME_POINT): Segment[] {
  const step = shortest / segmentLength(segment)
  const pieces: Segment[] = []
  let from = 0
  for (const share of points.map((point) => nearestShare(segment, point)).sort((a, b) => a - b)) {
    if (share - from < step || 1 - share < step) continue
    pieces.push(subSegment(segment, from, share))
    from = share
  }
  return from === 0 ? [segment] : [...pieces, subSegment(segment, from, 1)]
}

export function addTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key)
  if (list) list.push(value)
  else lists.set(key, [value])
}
