/** Rational B-spline curves and surfaces in space. */
import type { Fields, StepRecord } from '../file/record'
import { STEP_LIMITS } from '../limits'
import { pointOf, type Vector } from './space'

export interface SpaceCurve {
  readonly at: (t: number) => Vector
  /** Rising parameters from start to end. Between two of them the curve is one simple piece. */
  readonly knots: readonly number[]
}

/** x, y and z times the weight, and the weight. */
type Weighted = readonly number[]

interface Basis {
  readonly degree: number
  readonly knots: readonly number[]
}

const FORMS = ['B_SPLINE_?_WITH_KNOTS', 'BEZIER_?', 'UNIFORM_?', 'QUASI_UNIFORM_?']

export function isSpline(record: StepRecord, of: 'CURVE' | 'SURFACE'): boolean {
  return record.is(...FORMS.map((form) => form.replace('?', of)))
}

export function splineCurve(record: StepRecord, scale: number): SpaceCurve {
  const fields = record.own('B_SPLINE_CURVE', 1)
  const weights = record.is('RATIONAL_B_SPLINE_CURVE') ? record.own('RATIONAL_B_SPLINE_CURVE', 0).numbers(0) : undefined
  const controls = weighted(record, fields.records(1), weights, scale)
  const stated = record.is('B_SPLINE_CURVE_WITH_KNOTS') ? record.own('B_SPLINE_CURVE_WITH_KNOTS', 6) : undefined
  const basis = basisOf(record, fields.number(0), controls.length, stated && statedKnots(stated, 0, 1))
  return { at: (t) => projected(deBoor(basis, controls, t)), knots: [...new Set(domainOf(basis))] }
}

/** Points of the surface at even steps of both parameters, `count` each way. */
export function splineGrid(record: StepRecord, scale: number, count: number): Vector[][] {
  const fields = record.own('B_SPLINE_SURFACE', 1)
  const rational = record.is('RATIONAL_B_SPLINE_SURFACE')
  const weights = rational ? record.own('RATIONAL_B_SPLINE_SURFACE', 0).list(0) : undefined
  const net = fields.list(2)
  const rows = net.values.map((_, row) => weighted(record, net.records(row), weights?.numbers(row), scale))
  if (rows.length === 0 || rows.some((row) => row.length !== rows[0].length))
    throw record.refusal('has uneven rows of control points')
  const stated = record.is('B_SPLINE_SURFACE_WITH_KNOTS') ? record.own('B_SPLINE_SURFACE_WITH_KNOTS', 8) : undefined
  const down = basisOf(record, fields.number(0), rows.length, stated && statedKnots(stated, 0, 2))
  const along = basisOf(record, fields.number(1), rows[0].length, stated && statedKnots(stated, 1, 3))
  return evenSteps(domainOf(along), count).map((v) => {
    const column = rows.map((row) => deBoor(along, row, v))
    return evenSteps(domainOf(down), count).map((u) => projected(deBoor(down, column, u)))
  })
}

/** From the first knot to the last. */
export function evenSteps(knots: readonly number[], count: number): number[] {
  const width = knots[knots.length - 1] - knots[0]
  return Array.from({ length: count }, (_, step) => knots[0] + (width * step) / (count - 1))
}

function weighted(owner: StepRecord, points: StepRecord[], weights: number[] | undefined, scale: number): Weighted[] {
  if (weights && (weights.length !== points.length || weights.some((weight) => weight <= 0)))
    throw owner.refusal('does not have one positive weight for each control point')
  return points.map((record, index) => {
    const { x, y, z } = pointOf(record, scale)
    const weight = weights?.[index] ?? 1
    return [x * weight, y * weight, z * weight, weight]
  })
}

function statedKnots(fields: Fields, multiplicitiesAt: number, knotsAt: number): number[] {
  const multiplicities = fields.numbers(multiplicitiesAt)
  const repeats = (index: number): number => Math.min(multiplicities[index] ?? 0, STEP_LIMITS.splineDegree + 1)
  return fields.numbers(knotsAt).flatMap((knot, index) => Array.from({ length: repeats(index) }, () => knot))
}

function basisOf(record: StepRecord, degree: number, count: number, stated: number[] | undefined): Basis {
  if (!Number.isInteger(degree) || degree < 1 || degree > STEP_LIMITS.splineDegree)
    throw record.refusal(`has degree ${degree}`)
  const implied = (_: unknown, index: number): number => {
    if (record.is('UNIFORM_CURVE', 'UNIFORM_SURFACE')) return index
    const clamped = Math.min(Math.max(index - degree, 0), count - degree)
    return record.is('BEZIER_CURVE', 'BEZIER_SURFACE') ? Math.ceil(clamped / degree) : clamped
  }
  const knots = stated ?? Array.from({ length: count + degree + 1 }, implied)
  const rising = knots.every((knot, index) => index === 0 || knot >= knots[index - 1])
  if (!rising || knots.length !== count + degree + 1 || !(knots[degree] < knots[count]))
    throw record.refusal('has knots that do not suit its control points')
  return { degree, knots }
}

function domainOf({ degree, knots }: Basis): number[] {
  return knots.slice(degree, knots.length - degree)
}

function deBoor({ degree, knots }: Basis, controls: readonly Weighted[], t: number): Weighted {
  let span = degree
  for (let last = controls.length - 1; span < last;) {
    const middle = (span + last + 1) >> 1
    if (knots[middle] <= t && knots[middle] < knots[controls.length]) span = middle
    else last = middle - 1
  }
  const points = controls.slice(span - degree, span + 1)
  for (let level = 1; level <= degree; level++) {
    for (let index = degree; index >= level; index--) {
      const left = knots[span - degree + index]
      const share = (t - left) / (knots[span + 1 + index - level] - left || 1)
      const before = points[index - 1]
      points[index] = points[index].map((value, axis) => before[axis] + share * (value - before[axis]))
    }
  }
  return points[degree]
}

function projected([x, y, z, weight]: Weighted): Vector {
  return { x: x / weight, y: y / weight, z: z / weight }
}
