import { bearing, between, distance, type Point, polar } from './point'
import { type Arc, arcShareAt, distanceToSegment, type Line, type Segment } from './segment'

/**
 * The points where two segments cross. Stretches that run along each other give none, and rounding may hide a mere
 * touch: use `segmentDistance` to find those.
 */
export function crossings(a: Segment, b: Segment): Point[] {
  if (a.kind === 'line') return b.kind === 'line' ? linesCross(a, b) : lineCrossesArc(a, b)
  return b.kind === 'line' ? lineCrossesArc(b, a) : arcsCross(a, b)
}

/** The least distance between two segments, exact for arcs. */
export function segmentDistance(a: Segment, b: Segment): number {
  if (crossings(a, b).length > 0) return 0
  let least = Infinity
  for (const point of approachPoints(a, b)) least = Math.min(least, distanceToSegment(b, point))
  for (const point of approachPoints(b, a)) least = Math.min(least, distanceToSegment(a, point))
  return least
}

/** Segments that do not cross are nearest at an end, or where an arc's radius stands square on the other segment. */
export function approachPoints(segment: Segment, other: Segment): Point[] {
  const points = [segment.start, segment.end]
  if (segment.kind === 'line') return points
  const normal =
    other.kind === 'arc' ? bearing(segment.centre, other.centre) : bearing(other.start, other.end) + Math.PI / 2
  for (const radians of [normal, normal + Math.PI]) {
    if (arcShareAt(segment, radians) < 1) points.push(polar(segment.centre, radians, segment.radius))
  }
  return points
}

/** The sine of the angle under which two lines count as parallel; below it the crossing point is rounding noise. */
const PARALLEL_SINE = 1e-12

function linesCross(a: Line, b: Line): Point[] {
  const ax = a.end.x - a.start.x
  const ay = a.end.y - a.start.y
  const bx = b.end.x - b.start.x
  const by = b.end.y - b.start.y
  const cross = ax * by - ay * bx
  if (Math.abs(cross) <= PARALLEL_SINE * Math.abs(ax * bx + ay * by)) return []
  const dx = b.start.x - a.start.x
  const dy = b.start.y - a.start.y
  const alongA = (dx * by - dy * bx) / cross
  const alongB = (dx * ay - dy * ax) / cross
  return alongA >= 0 && alongA <= 1 && alongB >= 0 && alongB <= 1 ? [between(a.start, a.end, alongA)] : []
}

function lineCrossesArc({ start, end }: Line, arc: Arc): Point[] {
  const length = distance(start, end)
  if (length === 0) return []
  const foot =
    ((arc.centre.x - start.x) * (end.x - start.x) + (arc.centre.y - start.y) * (end.y - start.y)) / length ** 2
  const height = distance(between(start, end, foot), arc.centre)
  if (height > arc.radius) return []
  const halfChord = Math.sqrt((arc.radius - height) * (arc.radius + height)) / length
  return [foot - halfChord, foot + halfChord]
    .filter((t) => t >= 0 && t <= 1)
    .map((t) => between(start, end, t))
    .filter((point) => spans(arc, point))
}

function arcsCross(a: Arc, b: Arc): Point[] {
  const apart = distance(a.centre, b.centre)
  if (apart <= PARALLEL_SINE * a.radius) return []
  const cosine = (apart ** 2 + (a.radius - b.radius) * (a.radius + b.radius)) / (2 * apart * a.radius)
  if (Math.abs(cosine) > 1) return []
  const towards = bearing(a.centre, b.centre)
  return [towards - Math.acos(cosine), towards + Math.acos(cosine)]
    .map((radians) => polar(a.centre, radians, a.radius))
    .filter((point) => spans(a, point) && spans(b, point))
}

function spans(arc: Arc, point: Point): boolean {
  return arcShareAt(arc, bearing(arc.centre, point)) <= 1
}
