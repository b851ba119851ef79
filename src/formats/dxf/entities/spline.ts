import type { Point } from '../../../geometry/point'
import type { Entity } from '../file/entity'
import { LIMITS } from '../limits'
import type { Curve } from './arc-fit'
import { interpolate, type Spline } from './spline-interpolation'

const CLOSED_OR_PERIODIC = 1 | 2

/** Control points define the curve where the file has them; fit points only say how it was drawn. */
export function splineOf(entity: Entity): Spline | undefined {
  const closed = entity.flag(CLOSED_OR_PERIODIC)
  const controls = entity.points(10)
  if (controls.length < 2) {
    return interpolate(entity.points(11), closed, entity.optionalPoint(12), entity.optionalPoint(13))
  }
  const degree = entity.number(71, 3)
  if (degree < 1 || degree > LIMITS.splineDegree) throw entity.refusal(`has degree ${degree}`)
  const weights = entity.numbers(41)
  if (weights.length > 0 && (weights.length !== controls.length || weights.some((weight) => weight <= 0))) {
    throw entity.refusal('does not have one positive weight for each control point')
  }
  const spline = withAllKnots({ degree, controls, weights, knots: entity.numbers(40) }, closed)
  const { knots, controls: all } = spline
  const rising = knots.every((knot, index) => index === 0 || knot >= knots[index - 1])
  if (!rising || knots.length !== all.length + degree + 1 || !(knots[degree] < knots[all.length])) {
    throw entity.refusal('has knots that do not suit its control points')
  }
  return spline
}

/** Exporters leave out all knots, the outer two, or those that a closed curve repeats. */
function withAllKnots(spline: Spline, closed: boolean): Spline {
  const { degree, controls, weights } = spline
  const count = controls.length
  const knots = spline.knots.length === 0 && closed ? [...controls.keys(), count] : spline.knots
  const listed = (length: number, knotAt: (index: number) => number): number[] =>
    Array.from({ length }, (_, index) => knotAt(index - degree))
  if (closed && knots.length === count + 1 && knots[0] < knots[1] && count >= degree) {
    const period = knots[count] - knots[0]
    return {
      degree,
      controls: [...controls, ...controls.slice(0, degree)],
      weights: [...weights, ...weights.slice(0, degree)],
      knots: listed(count + 2 * degree + 1, (at) => knots[(at + count) % count] + period * Math.floor(at / count))
    }
  }
  if (knots.length === 0) {
    return { ...spline, knots: listed(count + degree + 1, (at) => Math.min(Math.max(at, 0), count - degree)) }
  }
  return knots.length === count + degree - 1 ? { ...spline, knots: [knots[0], ...knots, ...knots.slice(-1)] } : spline
}

/** The spline seen from above, split at each knot that is repeated often enough to make a corner. */
export function smoothStretches(spline: Spline): Curve[] {
  const { degree, knots, controls } = spline
  const at = evaluator(spline)
  const stretches: Curve[] = []
  let stretch = [knots[degree]]
  for (let index = degree + 1; index <= controls.length; index++) {
    if (knots[index] === knots[index - 1]) continue
    stretch.push(knots[index])
    if (knots[index] === knots[controls.length] || knots[index] === knots[index + degree - 1]) {
      stretches.push({ at, knots: stretch })
      stretch = [knots[index]]
    }
  }
  return stretches
}

/** De Boor's algorithm, in homogeneous coordinates. It runs on polynomials, once for each span between two knots. */
function evaluator(spline: Spline): (t: number) => Point {
  const { degree, controls, knots } = spline
  const polynomials: (number[] | undefined)[] = []
  let span = degree
  return (t) => {
    // Calls come close together, so the span is found by walking from the last one.
    while (span < controls.length - 1 && knots[span + 1] <= t) span++
    while (span > degree && (knots[span] > t || knots[span] === knots[span + 1])) span--
    const terms = (polynomials[span - degree] ??= polynomialOf(spline, span))
    const share = (t - knots[span]) / (knots[span + 1] - knots[span]) - 0.5
    let x = 0
    let y = 0
    let weight = 0
    for (let at = 3 * degree; at >= 0; at -= 3) {
      x = x * share + terms[at]
      y = y * share + terms[at + 1]
      weight = weight * share + terms[at + 2]
    }
    return { x: x / weight, y: y / weight }
  }
}

/** The terms of x, y and the weight, by rising power of a parameter that runs from -1/2 to 1/2 over the span. */
function polynomialOf({ degree, controls, weights, knots }: Spline, span: number): number[] {
  const width = knots[span + 1] - knots[span]
  const middle = knots[span] + width / 2
  const rows: number[][] = []
  for (let control = span - degree; control <= span; control++) {
    const weight = weights.length > 0 ? weights[control] : 1
    rows.push([controls[control].x * weight, controls[control].y * weight, weight])
  }
  for (let level = 1; level <= degree; level++) {
    for (let index = degree; index >= level; index--) {
      const left = knots[span - degree + index]
      const reach = knots[span + 1 + index - level] - left
      const before = rows[index - 1]
      const row = rows[index]
      row.push(0, 0, 0)
      for (let at = 3 * level - 1; at >= 0; at--) {
        const rise = row[at] - before[at]
        row[at + 3] += (rise * width) / reach
        row[at] = before[at] + (rise * (middle - left)) / reach
      }
    }
  }
  return rows[degree]
}
