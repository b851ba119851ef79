/** The stretch of a curve that an edge uses. */
import { FULL_TURN } from '../../../geometry/segment'
import type { StepRecord } from '../file/record'
import { MODEL_TOLERANCE, STEP_LIMITS } from '../limits'
import { frameOf, gap, inFrame, mapPoint, minus, plus, pointOf, type Vector } from './space'
import { evenSteps, isSpline, type SpaceCurve, splineCurve } from './splines'

const ON_SURFACES = ['SURFACE_CURVE', 'SEAM_CURVE', 'INTERSECTION_CURVE', 'BOUNDED_SURFACE_CURVE']

/** In millimetres. The ends of a closed edge are no farther apart. */
const CLOSED = 1e-6

/** In millimetres. A vertex farther from its curve shows a damaged file. */
const STRAY_VERTEX = 10 * MODEL_TOLERANCE

/** The curve in space under any wrappers, and whether they turn it round. */
export function basisCurve(record: StepRecord): { curve: StepRecord; reversed: boolean } {
  let curve = record
  let reversed = false
  for (let depth = 0; curve.is('TRIMMED_CURVE', ...ON_SURFACES); depth++) {
    if (depth > STEP_LIMITS.depth) throw record.refusal('is defined by itself')
    const trimmed = curve.is('TRIMMED_CURVE')
    const fields = curve.own(trimmed ? 'TRIMMED_CURVE' : 'SURFACE_CURVE', 1)
    if (trimmed && !fields.isTrue(3)) reversed = !reversed
    curve = fields.record(0)
  }
  return { curve, reversed }
}

/** Runs from `start` to `end`, which is along the curve's own direction if `forwards`. */
export function edgeCurve(
  record: StepRecord,
  start: Vector,
  end: Vector,
  forwards: boolean,
  scale: number
): SpaceCurve {
  const { curve, reversed } = basisCurve(record)
  if (curve.is('LINE')) return polyline([start, end])
  const along = forwards !== reversed
  const stretch = along ? stretchOf(curve, start, end, scale) : backwards(stretchOf(curve, end, start, scale))
  const { at, knots } = stretch
  if (!(gap(at(knots[0]), start) <= STRAY_VERTEX && gap(at(knots[knots.length - 1]), end) <= STRAY_VERTEX))
    throw curve.refusal('does not pass through the ends of its edge')
  return stretch
}

export function polyline(points: readonly Vector[]): SpaceCurve {
  const at = (t: number): Vector => {
    const index = Math.max(0, Math.min(Math.floor(t), points.length - 2))
    return plus(points[index], minus(points[index + 1], points[index]), t - index)
  }
  return { at, knots: [...points.keys()] }
}

export function backwards({ at, knots }: SpaceCurve): SpaceCurve {
  return { at: (t) => at(-t), knots: knots.map((knot) => -knot).reverse() }
}

function stretchOf(curve: StepRecord, start: Vector, end: Vector, scale: number): SpaceCurve {
  if (curve.is('CIRCLE', 'ELLIPSE', 'HYPERBOLA', 'PARABOLA')) return conicStretch(curve, start, end, scale)
  if (isSpline(curve, 'CURVE')) return between(splineCurve(curve, scale), start, end)
  if (!curve.is('POLYLINE')) throw curve.refusal('is a kind of curve that cannot be read')
  const points = curve.as('POLYLINE').records(0)
  if (points.length < 2) throw curve.refusal('has too few points')
  return between(polyline(points.map((point) => pointOf(point, scale))), start, end)
}

function conicStretch(curve: StepRecord, start: Vector, end: Vector, scale: number): SpaceCurve {
  const fields = curve.own('CONIC', 1)
  const frame = frameOf(fields.record(0), scale)
  const a = fields.number(1) * scale
  const b = curve.is('ELLIPSE', 'HYPERBOLA') ? fields.number(2) * scale : a
  if (a === 0 || b === 0) throw curve.refusal('has no size')
  const ends = [inFrame(frame, start), inFrame(frame, end)]
  const place = (x: number, y: number): Vector => mapPoint(frame, { x, y, z: 0 })
  if (curve.is('HYPERBOLA', 'PARABOLA')) {
    // Both are graphs over their y axis.
    const xAt = (y: number): number => (curve.is('PARABOLA') ? (y * y) / (4 * a) : a * Math.hypot(1, y / b))
    const yAt = (t: number): number => ends[0].y + t * (ends[1].y - ends[0].y)
    return { at: (t) => place(xAt(yAt(t)), yAt(t)), knots: [0, 0.5, 1] }
  }
  const [from, to] = ends.map(({ x, y }) => Math.atan2(y / b, x / a))
  const sweep = gap(start, end) <= CLOSED ? FULL_TURN : (to - from + FULL_TURN) % FULL_TURN
  const quarters = Math.max(1, Math.ceil((4 * sweep) / FULL_TURN - 1e-6))
  return { at: (t) => place(a * Math.cos(t), b * Math.sin(t)), knots: evenSteps([from, from + sweep], quarters + 1) }
}

/** On a closed curve the stretch may pass the curve's own end. */
function between(curve: SpaceCurve, start: Vector, end: Vector): SpaceCurve {
  const { at, knots } = curve
  const first = knots[0]
  const last = knots[knots.length - 1]
  const parameterOf = (point: Vector, likely: number): number =>
    gap(at(likely), point) <= MODEL_TOLERANCE / 20 ? likely : nearestParameter(curve, point)
  const from = parameterOf(start, first)
  const to = gap(start, end) <= CLOSED && from !== first ? from : parameterOf(end, last)
  const within = (all: readonly number[], low: number, high: number): number[] => {
    const margin = 1e-7 * (last - first)
    return [low, ...all.filter((knot) => knot > low + margin && knot < high - margin), high]
  }
  if (from < to) return { at, knots: within(knots, from, to) }
  if (gap(at(first), at(last)) > MODEL_TOLERANCE) return backwards({ at, knots: within(knots, to, from) })
  const period = last - first
  const twice = [...knots, ...knots.slice(1).map((knot) => knot + period)]
  return { at: (t) => at(t > last ? t - period : t), knots: within(twice, from, to + period) }
}

const PROBES_PER_SPAN = 12

/** Narrows down every probe that is nearer than its neighbours, since the curve may pass the point twice. */
function nearestParameter({ at, knots }: SpaceCurve, point: Vector): number {
  const probes = knots.slice(1).flatMap((knot, span) => evenSteps([knots[span], knot], PROBES_PER_SPAN).slice(0, -1))
  probes.push(knots[knots.length - 1])
  const gaps = probes.map((t) => gap(at(t), point))
  let best = probes[0]
  for (let index = 0; index < probes.length; index++) {
    if (gaps[index] >= gaps[index - 1] || gaps[index] > gaps[index + 1]) continue
    let low = probes[index - 1] ?? probes[index]
    let high = probes[index + 1] ?? probes[index]
    for (let step = 0; step < 48; step++) {
      const third = (high - low) / 3
      if (gap(at(low + third), point) < gap(at(high - third), point)) high -= third
      else low += third
    }
    if (gap(at(low), point) < gap(at(best), point)) best = low
  }
  return best
}
