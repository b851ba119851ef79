/** The surfaces that a sheet can be rolled out from: planes, cylinders and cones, however the file writes them. */
import type { StepRecord } from '../file/record'
import type { ModelUnits } from '../file/units'
import { MODEL_TOLERANCE, STEP_LIMITS } from '../limits'
import { basisCurve } from './curves'
import {
  cross,
  directionOf,
  distanceToLine,
  dot,
  type Frame,
  frameAbout,
  frameOf,
  gap,
  inFrame,
  minus,
  norm,
  plus,
  times,
  unit,
  type Vector
} from './space'
import { isSpline, splineCurve, splineGrid } from './splines'

/** The frame's z axis points out of the metal. */
export interface Plane {
  readonly kind: 'plane'
  readonly frame: Frame
}

/** A cylinder or a cone about the frame's z axis. Its radius at height z is `radius + slope * z`. */
export interface Round {
  readonly kind: 'round'
  readonly frame: Frame
  readonly radius: number
  readonly slope: number
}

export type Surface = Plane | Round

const GRID = 9

/** In millimetres: how closely a spline must follow a plane or a cylinder to be one. */
const FIT = MODEL_TOLERANCE / 2

/**
 * Undefined for any other surface. `boundary` holds points on the face's edges, and `area` is the vector area that they
 * enclose: it tells the outside more surely than the flags do.
 */
export function surfaceOf(
  record: StepRecord,
  boundary: readonly Vector[],
  area: Vector,
  units: Required<ModelUnits>
): Surface | undefined {
  const scale = units.millimetres
  const surface = untrimmed(record)
  if (surface.is('CYLINDRICAL_SURFACE', 'CONICAL_SURFACE')) {
    const fields = surface.own('ELEMENTARY_SURFACE', 1)
    const slope = surface.is('CONICAL_SURFACE') ? Math.tan(fields.number(2) * units.radians) : 0
    return { kind: 'round', frame: frameOf(fields.record(0), scale), radius: fields.number(1) * scale, slope }
  }
  if (norm(area) === 0) return undefined
  if (surface.is('PLANE')) {
    const { origin, zAxis } = frameOf(surface.as('PLANE').record(0), scale)
    const plane = planeThrough(
      plus(boundary[0], zAxis, dot(minus(origin, boundary[0]), zAxis)),
      times(zAxis, Math.sign(dot(zAxis, area)) || 1)
    )
    if (boundary.some((point) => Math.abs(dot(minus(point, origin), zAxis)) > 10 * MODEL_TOLERANCE))
      throw surface.refusal('does not hold the edges of its face')
    return plane
  }
  const flat = planeThrough(boundary[0], unit(area))
  const lieFlat = (points: readonly Vector[]): boolean =>
    points.every((point) => Math.abs(heightOver(flat, point)) <= FIT)
  if (isSpline(surface, 'SURFACE')) {
    const grid = splineGrid(surface, scale, GRID)
    const points = grid.flat()
    if (lieFlat(points)) return flat
    const axes = [minus(grid[0][GRID - 1], grid[0][0]), minus(grid[GRID - 1][0], grid[0][0])]
    return axes.flatMap((axis) => (norm(axis) > FIT && cylinderThrough(points, unit(axis))) || [])[0]
  }
  if (surface.is('SURFACE_OF_LINEAR_EXTRUSION')) {
    const axis = directionOf(surface.own('SURFACE_OF_LINEAR_EXTRUSION', 2).record(0).as('VECTOR').record(0))
    return lieFlat(boundary) ? flat : cylinderThrough(boundary, axis)
  }
  if (surface.is('SURFACE_OF_REVOLUTION') && isStraight(surface.own('SWEPT_SURFACE', 1).record(0), scale)) {
    const frame = frameOf(surface.own('SURFACE_OF_REVOLUTION', 2).record(0), scale)
    return lieFlat(boundary) ? flat : coneThrough(boundary, frame)
  }
  return undefined
}

/** Along `normalAt`. */
export function heightOver(surface: Surface, point: Vector): number {
  const { x, y, z } = inFrame(surface.frame, point)
  if (surface.kind === 'plane') return z
  return (Math.hypot(x, y) - surface.radius - surface.slope * z) / Math.hypot(1, surface.slope)
}

/** Of a round surface it points away from the axis, wherever the metal is. */
export function normalAt(surface: Surface, point: Vector): Vector {
  const { origin, zAxis } = surface.frame
  if (surface.kind === 'plane') return zAxis
  const offset = minus(point, origin)
  return unit(plus(unit(plus(offset, zAxis, -dot(offset, zAxis))), zAxis, -surface.slope))
}

function untrimmed(record: StepRecord): StepRecord {
  let surface = record
  for (let depth = 0; surface.is('RECTANGULAR_TRIMMED_SURFACE'); depth++) {
    if (depth > STEP_LIMITS.depth) throw record.refusal('is defined by itself')
    surface = surface.as('RECTANGULAR_TRIMMED_SURFACE').record(0)
  }
  return surface
}

function planeThrough(point: Vector, normal: Vector): Plane {
  return { kind: 'plane', frame: frameAbout(point, normal) }
}

function isStraight(profile: StepRecord, scale: number): boolean {
  const { curve } = basisCurve(profile)
  if (!isSpline(curve, 'CURVE')) return curve.is('LINE')
  const { at, knots } = splineCurve(curve, scale)
  const start = at(knots[0])
  const direction = unit(minus(at(knots[knots.length - 1]), start))
  return knots.slice(1).every((knot, span) => distanceToLine(at((2 * knots[span] + knot) / 3), start, direction) <= FIT)
}

/** Seen along the axis, the circle through three points that lie far apart. */
function cylinderThrough(points: readonly Vector[], axis: Vector): Round | undefined {
  const start = points[0]
  const seen = points.map((point) => plus(minus(point, start), axis, -dot(minus(point, start), axis)))
  const a = seen.reduce((best, each) => (norm(each) > norm(best) ? each : best))
  const b = seen.reduce((best, each) => (norm(cross(a, each)) > norm(cross(a, best)) ? each : best))
  const normal = cross(a, b)
  const offset = plus(times(cross(normal, a), dot(b, b)), cross(b, normal), dot(a, a))
  const centre = plus(start, offset, 1 / (2 * dot(normal, normal)))
  return fitting({ kind: 'round', frame: frameAbout(centre, axis), radius: gap(centre, start), slope: 0 }, points)
}

function coneThrough(points: readonly Vector[], frame: Frame): Round | undefined {
  const profile = points.map((point) => inFrame(frame, point)).map(({ x, y, z }) => ({ radius: Math.hypot(x, y), z }))
  const low = profile.reduce((best, each) => (each.z < best.z ? each : best))
  const high = profile.reduce((best, each) => (each.z > best.z ? each : best))
  const slope = Math.abs(high.radius - low.radius) <= FIT ? 0 : (high.radius - low.radius) / (high.z - low.z)
  return fitting({ kind: 'round', frame, radius: low.radius - slope * low.z, slope }, points)
}

function fitting(round: Round, points: readonly Vector[]): Round | undefined {
  return points.every((point) => Math.abs(heightOver(round, point)) <= FIT) ? round : undefined
}
