import { EndType, inflatePaths, JoinType } from 'clipper2-ts'
import { boxHeight, boxOfPoints, boxWidth } from './box'
import { anticlockwise, chordCount, clockwise, type Contour, segmentsOf, signedArea } from './contour'
import { type Point, polar } from './point'
import type { Polygon, Ring } from './polygon'
import { type Arc, pointAt } from './segment'
import type { Shape } from './shape'

/** Clipper works on whole numbers. This many across the shape round off well under any tolerance of `verify`. */
const CLIPPER_UNITS = 2e7

/** Keeps right angles sharp, so that rectangles stay rectangles; sharper corners are cut off square. */
const MITRE_LIMIT = 1.5

/** A polygon that holds the shape and all within `clearance` of it. It strays at most `tolerance` from an arc. */
export function outerPolygon(shape: Shape, clearance: number, tolerance: number): Polygon {
  const rings = [anticlockwise(shape.outline), ...shape.holes.map(clockwise)].map((contour) =>
    ringOutside(contour, tolerance)
  )
  const hasArcs = [shape.outline, ...shape.holes].some((contour) => contour.some((vertex) => vertex.bulge))
  if (clearance === 0 && !hasArcs) return rings
  const box = boxOfPoints(rings[0])
  const scale = CLIPPER_UNITS / (Math.max(boxWidth(box), boxHeight(box)) + clearance)
  const paths = rings.map((ring) =>
    ring.map(({ x, y }) => ({ x: Math.round((x - box.minX) * scale), y: Math.round((y - box.minY) * scale) }))
  )
  // At least one unit, because it is the offset that also untangles tangents which have crossed a narrow gap.
  const grown = inflatePaths(paths, Math.max(1, clearance * scale), JoinType.Miter, EndType.Polygon, MITRE_LIMIT)
    .map((path): Ring => path.map(({ x, y }) => ({ x: x / scale + box.minX, y: y / scale + box.minY })))
    .map((ring) => ({ ring, area: signedArea(ring) }))
    .sort((a, b) => b.area - a.area)
  return [grown[0].ring, ...grown.filter(({ area }) => area < 0).map(({ ring }) => ring)]
}

/** Arcs that bulge out of the metal become tangents, and arcs that bite into it become chords. */
function ringOutside(contour: Contour, tolerance: number): Ring {
  const points = segmentsOf(contour).flatMap((segment) =>
    segment.kind === 'arc' ? arcOutside(segment, tolerance) : [segment.start]
  )
  return points.filter(({ x, y }, index) => x !== points.at(index - 1)?.x || y !== points.at(index - 1)?.y)
}

function arcOutside(arc: Arc, tolerance: number): Point[] {
  const steps = chordCount(arc, tolerance)
  const step = arc.sweepRadians / steps
  if (step < 0) return Array.from({ length: steps }, (_, index) => pointAt(arc, index / steps))
  const reach = arc.radius / Math.cos(step / 2)
  return [
    arc.start,
    ...Array.from({ length: steps }, (_, index) => polar(arc.centre, arc.startRadians + (index + 0.5) * step, reach))
  ]
}
