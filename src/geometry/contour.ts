import { type Box, boxCorners, boxOfBoxes } from './box'
import type { Point } from './point'
import {
  type Arc,
  arcShareAt,
  bulgeArea,
  bulgeOf,
  pointAt,
  type Segment,
  segmentBetween,
  segmentBox,
  segmentLength
} from './segment'

export interface Vertex extends Point {
  /** Bends the edge to the next vertex into an arc: the tangent of a quarter of its anticlockwise sweep. */
  readonly bulge?: number
}

/** A closed loop of lines and true arcs, in either direction. The last vertex joins the first. */
export type Contour = readonly Vertex[]

export function segmentsOf(vertices: readonly Vertex[], closed = true): Segment[] {
  const starts = closed ? vertices : vertices.slice(0, -1)
  return starts.map((vertex, index) => segmentBetween(vertex, vertices[(index + 1) % vertices.length], vertex.bulge))
}

/** The inverse of `segmentsOf`, for segments that follow on from each other. */
export function verticesOf(segments: readonly Segment[], closed = true): Vertex[] {
  const vertices = segments.map((segment) => vertexAt(segment.start, bulgeOf(segment)))
  if (!closed && segments.length > 0) vertices.push(vertexAt(segments[segments.length - 1].end))
  return vertices
}

export function vertexAt({ x, y }: Point, bulge = 0): Vertex {
  return bulge === 0 ? { x, y } : { x, y, bulge }
}

export function rectangle(width: number, height: number): Vertex[] {
  return boxCorners({ minX: 0, minY: 0, maxX: width, maxY: height })
}

export function circle({ x, y }: Point, radius: number): Vertex[] {
  return [
    { x: x + radius, y, bulge: 1 },
    { x: x - radius, y, bulge: 1 }
  ]
}

/** Positive for an anticlockwise contour. */
export function signedArea(contour: Contour): number {
  let twice = 0
  for (let index = 0; index < contour.length; index++) {
    const start = contour[index]
    const end = contour[(index + 1) % contour.length]
    // Measured from the first vertex, so that a part far from the origin loses no digits.
    const { x, y } = contour[0]
    twice += (start.x - x) * (end.y - y) - (end.x - x) * (start.y - y) + 2 * bulgeArea(start, end, start.bulge)
  }
  return twice / 2
}

export function contourLength(contour: Contour): number {
  return segmentsOf(contour).reduce((sum, segment) => sum + segmentLength(segment), 0)
}

export function contourBox(contour: Contour): Box {
  return boxOfBoxes(segmentsOf(contour).map(segmentBox))
}

export function reverseContour(contour: Contour): Vertex[] {
  return contour.map((vertex, index) => vertexAt(vertex, -(contour.at(index - 1)?.bulge ?? 0))).reverse()
}

export function anticlockwise(contour: Contour): Contour {
  return signedArea(contour) < 0 ? reverseContour(contour) : contour
}

export function clockwise(contour: Contour): Contour {
  return signedArea(contour) > 0 ? reverseContour(contour) : contour
}

/** Points on the curve whose chords stray from it by at most `tolerance`. For drawing, not for clearances. */
export function flatten(vertices: readonly Vertex[], tolerance: number, closed = true): Point[] {
  const points: Point[] = []
  for (const segment of segmentsOf(vertices, closed)) {
    const steps = segment.kind === 'arc' ? chordCount(segment, tolerance) : 1
    for (let step = 0; step < steps; step++) points.push(pointAt(segment, step / steps))
  }
  return closed ? points : [...points, ...vertices.slice(-1)]
}

/** How many equal chords keep within `tolerance` of the arc; at least one per eighth of a turn. */
export function chordCount(arc: Arc, tolerance: number): number {
  const step = Math.min(Math.PI / 4, 2 * Math.acos(Math.max(0, 1 - tolerance / arc.radius)))
  return Math.ceil(Math.abs(arc.sweepRadians) / step)
}

/** The even-odd test over the segments of any number of closed loops. A point on the boundary may go either way. */
export function encloses(boundary: readonly Segment[], point: Point): boolean {
  let count = 0
  for (const segment of boundary) {
    const { start, end } = segment
    if (segment.kind === 'arc') count += arcCrossingsToTheRight(segment, point)
    else if (start.y > point.y !== end.y > point.y) {
      if (start.x + ((point.y - start.y) / (end.y - start.y)) * (end.x - start.x) > point.x) count++
    }
  }
  return count % 2 === 1
}

/** Splits the arc at its top and bottom, so that each stretch only rises or falls and is counted like a line. */
function arcCrossingsToTheRight(arc: Arc, point: Point): number {
  const rise = point.y - arc.centre.y
  if (Math.abs(rise) > 2 * arc.radius) return 0
  const halfChord = Math.sqrt(Math.max(0, (arc.radius - rise) * (arc.radius + rise)))
  const turns = [arcShareAt(arc, Math.PI / 2), arcShareAt(arc, -Math.PI / 2)].filter((t) => t > 0 && t < 1)
  let count = 0
  let wasAbove = arc.start.y > point.y
  for (const t of [...turns.sort((a, b) => a - b), 1]) {
    const above = pointAt(arc, t).y > point.y
    const onRightHalf = above === arc.sweepRadians > 0
    if (above !== wasAbove && arc.centre.x + (onRightHalf ? halfChord : -halfChord) > point.x) count++
    wasAbove = above
  }
  return count
}
