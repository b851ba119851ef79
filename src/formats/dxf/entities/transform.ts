import { cosineAndSine } from '../../../geometry/pose'

export interface Vector {
  readonly x: number
  readonly y: number
  readonly z: number
}

/** An affine map of space: where it takes the origin and the three unit vectors. */
export interface Transform {
  readonly origin: Vector
  readonly xAxis: Vector
  readonly yAxis: Vector
  readonly zAxis: Vector
}

export const ORIGIN: Vector = { x: 0, y: 0, z: 0 }
export const IDENTITY = scaling(1, 1, 1)

export function plus(a: Vector, b: Vector, factor = 1): Vector {
  return { x: a.x + factor * b.x, y: a.y + factor * b.y, z: a.z + factor * b.z }
}

export function times(vector: Vector, factor: number): Vector {
  return plus(ORIGIN, vector, factor)
}

export function dot(a: Vector, b: Vector): number {
  return a.x * b.x + a.y * b.y + a.z * b.z
}

export function cross(a: Vector, b: Vector): Vector {
  return { x: a.y * b.z - a.z * b.y, y: a.z * b.x - a.x * b.z, z: a.x * b.y - a.y * b.x }
}

export function norm(vector: Vector): number {
  return Math.sqrt(dot(vector, vector))
}

export function unit(vector: Vector): Vector {
  return times(vector, 1 / norm(vector))
}

export function scaling(x: number, y: number, z: number): Transform {
  return { origin: ORIGIN, xAxis: { ...ORIGIN, x }, yAxis: { ...ORIGIN, y }, zAxis: { ...ORIGIN, z } }
}

export function moving(origin: Vector): Transform {
  return { ...IDENTITY, origin }
}

/** Turns about z, then moves to `origin`. */
export function turning(degrees: number, origin: Vector): Transform {
  const [cosine, sine] = cosineAndSine(degrees)
  return { origin, xAxis: { x: cosine, y: sine, z: 0 }, yAxis: { x: -sine, y: cosine, z: 0 }, zAxis: IDENTITY.zAxis }
}

export function mapDirection({ xAxis, yAxis, zAxis }: Transform, { x, y, z }: Vector): Vector {
  return {
    x: xAxis.x * x + yAxis.x * y + zAxis.x * z,
    y: xAxis.y * x + yAxis.y * y + zAxis.y * z,
    z: xAxis.z * x + yAxis.z * y + zAxis.z * z
  }
}

export function mapPoint(transform: Transform, point: Vector): Vector {
  return plus(transform.origin, mapDirection(transform, point))
}

/** `inner` first, then `outer`. */
export function compose(outer: Transform, inner: Transform): Transform {
  if (inner === IDENTITY) return outer
  return {
    origin: mapPoint(outer, inner.origin),
    xAxis: mapDirection(outer, inner.xAxis),
    yAxis: mapDirection(outer, inner.yAxis),
    zAxis: mapDirection(outer, inner.zAxis)
  }
}

/** The DXF reference's "arbitrary axis algorithm" counts a normal this near to z as upright. */
const UPRIGHT = 1 / 64

/** The object coordinate system of an entity with this extrusion. (0, 0, -1) mirrors x. */
export function objectSpace(extrusion: Vector): Transform {
  if (extrusion.x === 0 && extrusion.y === 0 && extrusion.z >= 0) return IDENTITY
  const zAxis = unit(extrusion)
  const upright = Math.abs(zAxis.x) < UPRIGHT && Math.abs(zAxis.y) < UPRIGHT
  const xAxis = unit(cross(upright ? IDENTITY.yAxis : IDENTITY.zAxis, zAxis))
  return { origin: ORIGIN, xAxis, yAxis: cross(zAxis, xAxis), zAxis }
}
