import type { Point } from '../../../geometry/point'
import type { Entity } from '../file/entity'
import { LIMITS } from '../limits'
import type { Curve } from './arc-fit'
import { interpolate } from './spline-interpolation'
import type { Vector } from './transform'

export interface Spline {
  readonly degree: number
  readonly controls: readonly Vector[]
  /** Empty when all are 1. */
  readonly weights: readonly number[]
  readonly knots: readonly number[]
}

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

/** De Boor's algorithm, in homogeneous coordinates. */
function evaluator({ degree, controls, weights, knots }: Spline): (t: number) => Point {
  const [xs, ys, ws] = [0, 1, 2].map(() => new Array<number>(degree + 1).fill(0))
  let span = degree
  return (t) => {
    // Calls come close together, so the span is found by walking from the last one.
    while (span < controls.length - 1 && knots[span + 1] <= t) span++
    while (span > degree && (knots[span] > t || knots[span] === knots[span + 1])) span--
    for (let index = 0; index <= degree; index++) {
      const control = span - degree + index
      ws[index] = weights.length > 0 ? weights[control] : 1
      xs[index] = controls[control].x * ws[index]
      ys[index] = controls[control].y * ws[index]
    }
    for (let level = 1; level <= degree; level++) {
      for (let index = degree; index >= level; index--) {
        const left = knots[span - degree + index]
        const share = (t - left) / (knots[span + 1 + index - level] - left)
        xs[index] = xs[index - 1] + share * (xs[index] - xs[index - 1])
        ys[index] = ys[index - 1] + share * (ys[index] - ys[index - 1])
        ws[index] = ws[index - 1] + share * (ws[index] - ws[index - 1])
      }
    }
    return { x: xs[degree] / ws[degree], y: ys[degree] / ws[degree] }
  }
}
