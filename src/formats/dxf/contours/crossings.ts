import { growBox } from '../../../geometry/box'
import { crossings } from '../../../geometry/intersect'
import { distance, type Point } from '../../../geometry/point'
import { distanceToSegment, pointAt, type Segment } from '../../../geometry/segment'
import { position } from '../../phrases'
import { Refusal } from '../refusal'
import type { Report } from '../report'
import type { Loop } from './loop'
import { forNearPairs } from './near-pairs'
import { SAME_LINE } from './overlaps'
import { addTo, SAME_POINT, splitAt } from './pieces'

/** Enough to show the planner where to look. */
const MAX_POINTS = 100

/** Refuses loops that cross themselves or each other. Loops that only touch get a warning. */
export function checkCrossings(loops: readonly Loop[], tolerance: number, report: Report): void {
  for (const loop of loops) refuseAny(selfCrossings(loop, tolerance), 'the contour crosses itself')
  const touches: Point[] = []
  forNearPairs(
    loops.map((loop) => loop.box),
    SAME_POINT,
    (a, b) => {
      const [small, large] = loops[a].area < loops[b].area ? [loops[a], loops[b]] : [loops[b], loops[a]]
      const contacts = contactsOf(small, large)
      if (contacts.size === 0) return
      const points = [...contacts.values()].flat()
      if (liesOnBothSides(small, large, contacts)) refuseAny(points, 'two contours cross')
      touches.push(points[0])
    }
  )
  report.warnAt(touches, 'place', 'two contours touch, and each is cut by itself')
}

function refuseAny(points: readonly Point[], reason: string): void {
  if (points.length === 0) return
  const place = `at ${position(points[0])}`
  throw new Refusal(reason, { kind: 'crossing', place, points: points.slice(0, MAX_POINTS) })
}

/** Ends are tried as well, because rounding can hide a crossing right at a vertex. */
function meetings(a: Segment, b: Segment): Point[] {
  const points = crossings(a, b)
  if (distanceToSegment(a, b.start) <= SAME_POINT / 10) points.push(b.start)
  if (distanceToSegment(b, a.start) <= SAME_POINT / 10) points.push(a.start)
  return points
}

function selfCrossings({ segments, segmentBoxes }: Loop, tolerance: number): Point[] {
  const points: Point[] = []
  if (segments.length === 2) return points
  forNearPairs(segmentBoxes, SAME_POINT, (first, second) => {
    const [a, b] = [segments[first], segments[second]]
    const joints = [second === first + 1 && b.start, first === 0 && second === segments.length - 1 && a.start]
    if (points.length >= MAX_POINTS || (a.kind === 'line' && b.kind === 'line' && joints.some(Boolean))) return
    for (const point of meetings(a, b)) {
      if (joints.some((joint) => joint && (distance(joint, point) <= tolerance || isCusp(a, b, joint, point)))) continue
      points.push(point)
    }
  })
  return points
}

/** Edges that leave a joint on one tangent cross again by rounding alone, with no width between them. */
function isCusp(a: Segment, b: Segment, joint: Point, crossing: Point): boolean {
  const pieces = splitAt(a, [crossing])
  return (
    distanceToSegment(b, pointAt(pieces[distance(joint, a.start) < SAME_POINT ? 0 : pieces.length - 1], 0.5)) <=
    SAME_LINE
  )
}

function contactsOf(small: Loop, large: Loop): Map<Segment, Point[]> {
  const contacts = new Map<Segment, Point[]>()
  small.segments.forEach((segment, index) => {
    for (const other of large.segmentsNear(growBox(small.segmentBoxes[index], SAME_POINT))) {
      for (const point of meetings(segment, other)) addTo(contacts, segment, point)
    }
  })
  return contacts
}

/** Between two contacts a loop lies wholly inside, on or outside the other. */
function liesOnBothSides(small: Loop, large: Loop, contacts: Map<Segment, Point[]>): boolean {
  const pieces = small.segments.flatMap((segment) => splitAt(segment, contacts.get(segment) ?? []))
  const sides = new Set(pieces.map((piece) => large.locate(pointAt(piece, 0.5), SAME_LINE)))
  return sides.has('inside') && sides.has('outside')
}
