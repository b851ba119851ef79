import { distance, type Point } from '../../../geometry/point'
import { distanceToSegment, nearestShare, pointAt, type Segment, segmentBox } from '../../../geometry/segment'
import { forNearPairs } from './near-pairs'
import { addTo, splitAt } from './pieces'

/** In millimetres. Far under the join tolerance, because flat patterns have real slits of a hundredth. */
export const SAME_LINE = 0.002

/**
 * Splits segments that run along each other at each other's ends, so that what they share becomes plain duplicates.
 * `overlaps` counts the pairs that share only a part of their length.
 */
export function splitOverlaps(segments: readonly Segment[]): { pieces: Segment[]; overlaps: number; shared: boolean } {
  const splits = new Map<number, Point[]>()
  let overlaps = 0
  forNearPairs(segments.map(segmentBox), SAME_LINE, (a, b) => {
    const ends = sharedStretch(segments[a], segments[b])
    if (!ends) return
    for (const end of ends) for (const index of [a, b]) addTo(splits, index, end)
    if (ends.length < 4) overlaps++
  })
  const pieces = segments.flatMap((segment, index) => {
    const points = splits.get(index)
    return points ? splitAt(segment, points, SAME_LINE) : segment
  })
  return { pieces, overlaps, shared: splits.size > 0 }
}

/** The ends of either segment that lie on the other, if the two also coincide between those ends. */
function sharedStretch(a: Segment, b: Segment): Point[] | undefined {
  const ends: Point[] = []
  if (liesOn(b, a.start)) ends.push(a.start)
  if (liesOn(b, a.end)) ends.push(a.end)
  if (liesOn(a, b.start)) ends.push(b.start)
  if (liesOn(a, b.end)) ends.push(b.end)
  if (ends.every((end) => distance(end, ends[0]) <= 2 * SAME_LINE)) return undefined
  const shares = ends.map((end) => nearestShare(a, end))
  return liesOn(b, pointAt(a, (Math.min(...shares) + Math.max(...shares)) / 2)) ? ends : undefined
}

function liesOn(segment: Segment, point: Point): boolean {
  const offCircle = segment.kind === 'arc' && Math.abs(distance(segment.centre, point) - segment.radius) > SAME_LINE
  return !offCircle && distanceToSegment(segment, point) <= SAME_LINE
}
