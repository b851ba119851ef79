import { growBox } from '../../../geometry/box'
import type { Chain } from '../../../geometry/chain'
import { crossings } from '../../../geometry/intersect'
import { distance, type Point } from '../../../geometry/point'
import { distanceToSegment, pointAt, type Segment, segmentBox } from '../../../geometry/segment'
import { position } from '../../phrases'
import { Refusal } from '../refusal'

import { ContourTree } from './contour-tree'
import type { Loop, Side } from './loop'
import { forNearPairs } from './near-pairs'
import { SAME_LINE } from './overlaps'
import { addTo, runsOnward, SAME_POINT, splitAt } from './pieces'

/** Enough to show the planner where to look. */
const MAX_POINTS = 100

export interface Touch {
  readonly small: Loop
  readonly large: Loop
  readonly point: Point
  /** A stretch that they share counts once. */
  readonly places: number
}

/** The positions of two segments of one loop, the lower first, and where they cross. */
export interface SelfCrossing {
  readonly first: number
  readonly second: number
  readonly point: Point
}

/** Refuses loops that cross themselves or each other. */
export function checkCrossings(loops: readonly Loop[], tolerance: number): void {
  const points = loops.flatMap(({ segments }) => selfCrossings(segments, tolerance)).map(({ point }) => point)
  if (points.length > 0) throw crossingRefusal(points, 'the contour crosses itself')
  touchesIn(new ContourTree(loops, tolerance))
}

/** Refuses loops that cross each other, and returns those that only touch. */
export function touchesIn(tree: ContourTree): Touch[] {
  const touches: Touch[] = []
  tree.forNeighbours((small, large) => {
    if (large.segmentsNear(growBox(small.box, SAME_POINT)).length === 0) return
    const { segments } = small
    const contacts = contactsOf(segments, large)
    if (contacts.size === 0) return
    const points = [...contacts.values()].flat()
    const sides = sidesAlong(segments, large, contacts)
    if (sides.includes('inside') && sides.includes('outside')) throw crossingRefusal(points, 'two contours cross')
    const places = sides.filter((side, index) => side === 'on' && sides.at(index - 1) !== 'on').length
    touches.push({ small, large, point: points[0], places })
  })
  return touches
}

export function crossingRefusal(points: readonly Point[], reason: string): Refusal {
  const place = `at ${position(points[0])}`
  return new Refusal(reason, { kind: 'crossing', place, points: points.slice(0, MAX_POINTS) })
}

/** Ends are tried as well, because rounding can hide a crossing right at a vertex. */
function meetings(a: Segment, b: Segment): Point[] {
  const points = crossings(a, b)
  if (distanceToSegment(a, b.start) <= SAME_POINT / 10) points.push(b.start)
  if (distanceToSegment(b, a.start) <= SAME_POINT / 10) points.push(a.start)
  return points
}

export function selfCrossings(segments: Chain, tolerance: number): SelfCrossing[] {
  const found: SelfCrossing[] = []
  if (segments.length === 2) return found
  forNearPairs(segments.map(segmentBox), SAME_POINT, (first, second) => {
    const a = segments[first]
    const b = segments[second]
    if (runsOnward(a, b) && second === first + 1) return
    const joint = second === first + 1 ? b.start : second - first === segments.length - 1 ? a.start : undefined
    if (found.length >= MAX_POINTS || (joint && a.kind === 'line' && b.kind === 'line')) return
    for (const point of joint ? crossings(a, b) : meetings(a, b)) {
      if (!joint || (distance(joint, point) > tolerance && !isCusp(a, b, joint, point)))
        found.push({ first, second, point })
    }
  })
  return found
}

/** Edges that leave a joint on one tangent cross again by rounding alone, with no width between them. */
function isCusp(a: Segment, b: Segment, joint: Point, crossing: Point): boolean {
  const pieces = splitAt(a, [crossing])
  return (
    distanceToSegment(b, pointAt(pieces[distance(joint, a.start) < SAME_POINT ? 0 : pieces.length - 1], 0.5)) <=
    SAME_LINE
  )
}

function contactsOf(small: Chain, large: Loop): Map<Segment, Point[]> {
  const contacts = new Map<Segment, Point[]>()
  for (const segment of small) {
    for (const other of large.segmentsNear(growBox(segmentBox(segment), SAME_POINT))) {
      for (const point of meetings(segment, other)) addTo(contacts, segment, point)
    }
  }
  return contacts
}

/** Where `small` lies, at the start and the middle of each piece between its contacts with `large`. */
function sidesAlong(small: Chain, large: Loop, contacts: Map<Segment, Point[]>): Side[] {
  const pieces = small.flatMap((segment) => splitAt(segment, contacts.get(segment) ?? []))
  return pieces.flatMap((piece) => [0, 0.5].map((t) => large.locate(pointAt(piece, t), SAME_LINE)))
}
