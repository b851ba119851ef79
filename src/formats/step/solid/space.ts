/** Points, directions and frames in space, and their records. */
import {
  cross,
  dot,
  IDENTITY,
  norm,
  plus,
  times,
  type Transform,
  unit,
  type Vector
} from '../../dxf/entities/transform'
import type { StepRecord } from '../file/record'
import { STEP_LIMITS } from '../limits'

export { cross, dot, mapPoint, norm, ORIGIN, plus, times, unit } from '../../dxf/entities/transform'
export type { Vector }

/** Right-handed, with axes of unit length. */
export type Frame = Transform

export function minus(a: Vector, b: Vector): Vector {
  return plus(a, b, -1)
}

export function gap(a: Vector, b: Vector): number {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2 + (a.z - b.z) ** 2)
}

/** From the line through `origin` along the unit vector `direction`. */
export function distanceToLine(point: Vector, origin: Vector, direction: Vector): number {
  return norm(cross(minus(point, origin), direction))
}

/** Its x axis is as near to `hint` as it can be, or else to the model's x or y. */
export function frameAbout(origin: Vector, zAxis: Vector, hint = IDENTITY.xAxis): Frame {
  const across = [hint, IDENTITY.xAxis, IDENTITY.yAxis].map((each) => plus(each, zAxis, -dot(each, zAxis)))
  const xAxis = unit(across.find((each) => norm(each) > 1e-3) ?? across[2])
  return { origin, xAxis, yAxis: cross(zAxis, xAxis), zAxis }
}

export function inFrame({ origin, xAxis, yAxis, zAxis }: Frame, point: Vector): Vector {
  const offset = minus(point, origin)
  return { x: dot(offset, xAxis), y: dot(offset, yAxis), z: dot(offset, zAxis) }
}

/** `scale` is the millimetres in one unit of the file. */
export function pointOf(record: StepRecord, scale: number): Vector {
  const point = times(tripleOf(record, 'CARTESIAN_POINT'), scale)
  if (!(norm(point) <= STEP_LIMITS.coordinate)) throw record.refusal('lies impossibly far from the origin')
  return point
}

export function directionOf(record: StepRecord): Vector {
  const direction = tripleOf(record, 'DIRECTION')
  if (!(norm(direction) > 0 && norm(direction) < Infinity)) throw record.refusal('points nowhere')
  return unit(direction)
}

export function frameOf(placement: StepRecord, scale: number): Frame {
  const fields = placement.as(placement.is('AXIS1_PLACEMENT') ? 'AXIS1_PLACEMENT' : 'AXIS2_PLACEMENT_3D')
  const axis = fields.optional(1)
  const hint = fields.optional(2)
  const zAxis = axis ? directionOf(axis) : IDENTITY.zAxis
  return frameAbout(pointOf(fields.record(0), scale), zAxis, hint && directionOf(hint))
}

function tripleOf(record: StepRecord, type: string): Vector {
  const numbers = record.as(type).numbers(0)
  if (numbers.length !== 3) throw record.refusal('does not have three coordinates')
  return { x: numbers[0], y: numbers[1], z: numbers[2] }
}
