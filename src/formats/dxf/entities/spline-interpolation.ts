import { norm, ORIGIN, plus, times, unit, type Vector } from './transform'

export interface Spline {
  readonly degree: number
  readonly controls: readonly Vector[]
  /** Empty when all are 1. */
  readonly weights: readonly number[]
  readonly knots: readonly number[]
}

/** Each sweep at least halves the error, because the equations are diagonally dominant. */
const SWEEPS = 40

/** Fit points nearer than this, in the file's units, are one. */
const SAME_POINT = 1e-9

/**
 * The cubic spline through `fitPoints` with chord-length knots and continuous curvature, as a chain of Bézier pieces.
 * An end whose tangent is zero has no curvature.
 */
export function interpolate(
  fitPoints: readonly Vector[],
  closed: boolean,
  startTangent: Vector,
  endTangent: Vector
): Spline | undefined {
  const given = closed ? [...fitPoints, ...fitPoints.slice(0, 1)] : fitPoints
  const points = given.filter((point, index) => index === 0 || norm(plus(point, given[index - 1], -1)) > SAME_POINT)
  if (points.length < 2) return undefined
  const chords = points.slice(1).map((point, index) => plus(point, points[index], -1))
  const slopes = slopesAt(chords, closed, startTangent, endTangent)
  const controls = [points[0]]
  const knots = [0, 0, 0, 0]
  chords.forEach((chord, index) => {
    const start = points[index]
    const end = points[index + 1]
    const third = norm(chord) / 3
    controls.push(plus(start, slopes[index], third), plus(end, slopes[index + 1], -third), end)
    knots.push(index + 1, index + 1, index + 1)
  })
  return { degree: 3, controls, weights: [], knots: [...knots, chords.length] }
}

/** Gauss-Seidel, which solves the cyclic equations of a closed curve as readily as those of an open one. */
function slopesAt(chords: readonly Vector[], closed: boolean, startTangent: Vector, endTangent: Vector): Vector[] {
  const last = chords.length
  const lengths = chords.map(norm)
  const directions = chords.map(unit)
  const slopes = [...directions, ORIGIN]
  const pull = (chord: number, neighbour: number): Vector =>
    plus(times(directions[chord], 1.5), slopes[neighbour], -0.5)
  const inner = (before: number, after: number): Vector => {
    const share = lengths[after] / (lengths[before] + lengths[after])
    return plus(times(pull(before, before), share), pull(after, after + 1), 1 - share)
  }
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    if (closed) slopes[0] = slopes[last] = inner(last - 1, 0)
    else {
      slopes[0] = norm(startTangent) > 0 ? unit(startTangent) : pull(0, 1)
      slopes[last] = norm(endTangent) > 0 ? unit(endTangent) : pull(last - 1, last - 1)
    }
    for (let index = 1; index < last; index++) slopes[index] = inner(index - 1, index)
  }
  return slopes
}
