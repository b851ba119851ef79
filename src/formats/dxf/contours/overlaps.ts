import { distance, type Point } from '../../../geometry/point'
import { distanceToSegment, nearestShare, pointAt, type Segment, segmentBox } from '../../../geometry/segment'
import { forNearPairs } from './near-pairs'
import { addTo, runsOnward, splitAt } from './pieces'

/** In millimetres. Far under the join tolerance, because flat patterns have real slits of a hundredth. */
export const SAME_LINE = 0.002

/**
 * Splits segments that run along each other at each other's ends, so that what they share becomes plain duplicates.
 * `overlaps` counts the pairs that share only a part of their length.
 */
export function splitOverlaps(segments: readonly Segment[]): {
  pieces: readonly Segment[]
  overlaps: number
  shared: boolean
} {
  const splits = new Map<number, Point[]>()
  let overlaps = 0
  forNearPairs(segments.map(segmentBox), SAME_LINE, (a, b) => {
    if (runsOnward(segments[a], segments[b])) return
    const ends = sharedStretch(segments[a], segments[b])
    if (!ends) return
    for (const end of ends) for (const index of [a, b]) addTo(splits, index, end)
    if (ends.length < 4) overlaps++
  })
  if (splits.size === 0) return { pieces: segments, overlaps, shared: false }
  const pieces = segments.flatMap((segment, index) => {
    const points = splits.get(index)
    return points ? splitAt(segment, points, SAME_LINE) : segment
  })
  return { pieces, overlaps, shared: true }
}

/** The ends of either segment that lie on the other, if the two also coincide between those ends. */
function sharedStretch(a: Segment, b: Segment): Point[] | undefined {
  const ends = [a.start, a.end, b.start, b.end].filter((end, index) => liesOn(index < 2 ? b : a, end))
  if (ends.every((end) => distance(end, ends[0]) <= 2 * SAME_LINE)) return undefined
  const shares = ends.map((end) => nearestShare(a, end))
  return liesOn(b, pointAt(a, (Math.min(...shares) + Math.max(...shares)) / 2)) ? ends : undefined
}

function liesOn(segment: Segment, point: Point): boolean {
  if (distance(segment.start, point) <= SAME_LINE || distance(segment.end, point) <= SAME_LINE) return true
  const offCircle = segment.kind === 'arc' && Math.abs(distance(segment.centre, point) - segment.radius) > SAME_LINE
  return !offCircle && distanceToSegment(segment, point) <= SAME_LINE
}
