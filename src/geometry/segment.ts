import type { Box } from './box'
import { bearing, between, distance, type Point, polar } from './point'

export interface Line {
  readonly kind: 'line'
  readonly start: Point
  readonly end: Point
}

export interface Arc {
  readonly kind: 'arc'
  readonly start: Point
  readonly end: Point
  readonly centre: Point
  readonly radius: number
  readonly startRadians: number
  /** Positive is anticlockwise; always less than a full turn. */
  readonly sweepRadians: number
}

/** A position along a segment is a share `t` of its length, from 0 at `start` to 1 at `end`. */
export type Segment = Line | Arc

export const FULL_TURN = 2 * Math.PI

/** Flatter arcs have centres too distant to compute with; they stray under a millionth of their chord. */
const STRAIGHT_BULGE = 1e-6

/** `bulge` is the tangent of a quarter of the sweep, as in DXF; 0 gives a line. */
export function segmentBetween(start: Point, end: Point, bulge = 0): Segment {
  if (Math.abs(bulge) < STRAIGHT_BULGE || (start.x === end.x && start.y === end.y)) return { kind: 'line', start, end }
  const offset = (1 - bulge * bulge) / (4 * bulge)
  const centre = {
    x: (start.x + end.x) / 2 - (end.y - start.y) * offset,
    y: (start.y + end.y) / 2 + (end.x - start.x) * offset
  }
  const radius = distance(centre, start)
  return {
    kind: 'arc',
    start,
    end,
    centre,
    radius,
    startRadians: bearing(centre, start),
    sweepRadians: 4 * Math.atan(bulge)
  }
}

/** The area between an edge and its chord, positive for an anticlockwise arc. */
export function bulgeArea(start: Point, end: Point, bulge = 0): number {
  if (Math.abs(bulge) < STRAIGHT_BULGE) return 0
  const squared = bulge * bulge
  const radius = (distance(start, end) * (1 + squared)) / (4 * bulge)
  const sine = (4 * bulge * (1 - squared)) / (1 + squared) ** 2
  return (radius * radius * (4 * Math.atan(bulge) - sine)) / 2
}

export function bulgeOf(segment: Segment): number {
  return segment.kind === 'arc' ? Math.tan(segment.sweepRadians / 4) : 0
}

export function segmentLength(segment: Segment): number {
  return segment.kind === 'arc' ? segment.radius * Math.abs(segment.sweepRadians) : distance(segment.start, segment.end)
}

export function pointAt(segment: Segment, t: number): Point {
  if (t === 0) return segment.start
  if (t === 1) return segment.end
  if (segment.kind === 'line') return between(segment.start, segment.end, t)
  return polar(segment.centre, segment.startRadians + t * segment.sweepRadians, segment.radius)
}

/** The direction of travel at `t`, in radians. */
export function headingAt(segment: Segment, t: number): number {
  if (segment.kind === 'line') return bearing(segment.start, segment.end)
  return segment.startRadians + t * segment.sweepRadians + (Math.sign(segment.sweepRadians) * Math.PI) / 2
}

/** Where the ray from the centre in the direction `radians` meets the arc. Above 1, it misses. */
export function arcShareAt(arc: Arc, radians: number): number {
  const turned = ((radians - arc.startRadians) * Math.sign(arc.sweepRadians)) % FULL_TURN
  return (turned < 0 ? turned + FULL_TURN : turned) / Math.abs(arc.sweepRadians)
}

/** The position on the segment that is nearest to `point`. */
export function nearestShare(segment: Segment, point: Point): number {
  const { start, end } = segment
  if (segment.kind === 'arc') {
    const t = arcShareAt(segment, bearing(segment.centre, point))
    if (t <= 1) return t
    return distance(start, point) <= distance(end, point) ? 0 : 1
  }
  const dx = end.x - start.x
  const dy = end.y - start.y
  const along = (point.x - start.x) * dx + (point.y - start.y) * dy
  return along <= 0 ? 0 : Math.min(1, along / (dx * dx + dy * dy))
}

export function distanceToSegment(segment: Segment, point: Point): number {
  if (segment.kind === 'line') return distance(point, pointAt(segment, nearestShare(segment, point)))
  const { centre, radius, start, end } = segment
  return spans(segment, point.x - centre.x, point.y - centre.y)
    ? Math.abs(distance(centre, point) - radius)
    : Math.min(distance(start, point), distance(end, point))
}

/** Whether the ray from the centre in the direction (x, y) meets the arc. Large imports ask too often for angles. */
function spans({ centre, start, end, sweepRadians }: Arc, x: number, y: number): boolean {
  const fromX = start.x - centre.x
  const fromY = start.y - centre.y
  const isPastStart = sweepRadians * (fromX * y - fromY * x) >= 0
  const isShortOfEnd = sweepRadians * (x * (end.y - centre.y) - y * (end.x - centre.x)) >= 0
  const sweep = Math.abs(sweepRadians)
  if (sweep > Math.PI) return isPastStart || isShortOfEnd
  // On an arc of next to no length, both tests can also hold on the far side of the circle.
  return isPastStart && isShortOfEnd && (sweep > 1 || fromX * x + fromY * y > 0)
}

export function segmentBox(segment: Segment): Box {
  const { start, end } = segment
  let minX = Math.min(start.x, end.x)
  let minY = Math.min(start.y, end.y)
  let maxX = Math.max(start.x, end.x)
  let maxY = Math.max(start.y, end.y)
  if (segment.kind === 'arc') {
    const { centre, radius } = segment
    if (spans(segment, -1, 0)) minX = Math.min(minX, centre.x - radius)
    if (spans(segment, 0, -1)) minY = Math.min(minY, centre.y - radius)
    if (spans(segment, 1, 0)) maxX = Math.max(maxX, centre.x + radius)
    if (spans(segment, 0, 1)) maxY = Math.max(maxY, centre.y + radius)
  }
  return { minX, minY, maxX, maxY }
}

/** The stretch between two positions. It runs backwards when `to` is less than `from`. */
export function subSegment(segment: Segment, from: number, to: number): Segment {
  const start = pointAt(segment, from)
  const end = pointAt(segment, to)
  if (segment.kind === 'line' || from === to) return { kind: 'line', start, end }
  const { startRadians, sweepRadians } = segment
  return {
    ...segment,
    start,
    end,
    startRadians: startRadians + from * sweepRadians,
    sweepRadians: (to - from) * sweepRadians
  }
}
