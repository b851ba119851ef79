/** Finds the tool that has the shape of a hole or a form. */
import { boxHeight, boxWidth } from '../../geometry/box'
import { anticlockwise, type Contour, contourBox, flatten, segmentsOf, signedArea } from '../../geometry/contour'
import { bearing, distance, type Point } from '../../geometry/point'
import { normalDegrees, placePoint, placeVertices, toDegrees } from '../../geometry/pose'
import { distanceToSegment, pointAt, type Segment } from '../../geometry/segment'
import { faceOf } from './face'
import type { Punch, Stroke } from './punch'
import type { Lack, ShapedTool } from './tooling'

const CHORD_TOLERANCE = 0.05
const ROUNDING = 1e-6

interface Match {
  readonly centre: Point
  readonly angle: number
  /** The larger difference of their two sizes. */
  readonly error: number
}

/** With the tool that comes nearest in size; or with a preferred one, if that is within tolerance. */
export function singleHit(
  contour: Contour,
  punches: readonly Punch[],
  tolerance: number,
  preferred: ReadonlySet<string>
): Stroke | undefined {
  const matches = punches.flatMap((punch) => {
    const match = matchOf(contour, punch.tool, punch.isRound ? [punch.angles?.[0] ?? 0] : punch.angles, tolerance)
    return match ? { ...match, punch, rank: match.error - (preferred.has(punch.tool.id) ? 1 : 0) } : []
  })
  const [best] = matches.sort((a, b) => a.rank - b.rank)
  return best?.punch.at(best.centre, best.angle)
}

/** The tool that would make the contour in one hit. */
export function toolFor(contour: Contour, tolerance: number): Lack['wanted'] {
  const box = contourBox(placeVertices(contour, { x: 0, y: 0, rotation: -leadingDirection(contour) }))
  const length = Math.max(boxWidth(box), boxHeight(box))
  const width = Math.min(boxWidth(box), boxHeight(box))
  const shapes = length - width <= tolerance ? (['round', 'square'] as const) : (['rectangle', 'obround'] as const)
  const fits = (shape: ShapedTool['shape']): boolean =>
    matchOf(contour, { id: shape, name: '', overhang: 0, shape, length, width }, undefined, tolerance) !== undefined
  return { shape: shapes.find(fits) ?? 'special', length, width }
}

function matchOf(
  contour: Contour,
  tool: ShapedTool,
  angles: readonly number[] | undefined,
  tolerance: number
): Match | undefined {
  const face = faceOf(tool)
  const own = contourBox(face)
  const slack = 2 * tolerance * (boxWidth(own) + boxHeight(own))
  if (Math.abs(Math.abs(signedArea(face)) - Math.abs(signedArea(contour))) > slack) return undefined
  for (const angle of angles ?? likelyAngles(contour, face)) {
    const turned = placeVertices(contour, { x: 0, y: 0, rotation: -angle })
    const box = contourBox(turned)
    const error = Math.max(Math.abs(boxWidth(box) - boxWidth(own)), Math.abs(boxHeight(box) - boxHeight(own)))
    if (error > tolerance + ROUNDING) continue
    const x = (box.minX + box.maxX - own.minX - own.maxX) / 2
    const y = (box.minY + box.maxY - own.minY - own.maxY) / 2
    const placed = placeVertices(face, { x, y, rotation: 0 })
    // Half the tolerance on each side, and across a corner.
    const limit = tolerance * Math.SQRT1_2 + ROUNDING
    if (follows(turned, placed, limit) && follows(placed, turned, limit)) {
      return { centre: placePoint({ x, y }, { x: 0, y: 0, rotation: angle }), angle, error }
    }
  }
  return undefined
}

function follows(contour: Contour, other: Contour, limit: number): boolean {
  const edges = segmentsOf(other)
  const points = [...flatten(contour, CHORD_TOLERANCE), ...segmentsOf(contour).map((edge) => pointAt(edge, 0.5))]
  return points.every((point) => edges.some((edge) => distanceToSegment(edge, point) <= limit))
}

/** The axes, then those at which an edge of the face lies along the contour's leading edge. */
function likelyAngles(contour: Contour, face: Contour): number[] {
  const leading = leadingDirection(contour)
  const aligned = segmentsOf(anticlockwise(face)).map((edge) => normalDegrees(leading - directionOf(edge)))
  return [...aligned.sort((a, b) => a - b), 0, 90]
}

/** Of the longest straight edge, or without one of the longest chord. */
function leadingDirection(contour: Contour): number {
  const edges = segmentsOf(anticlockwise(contour))
  const lines = edges.filter(({ kind }) => kind === 'line')
  const span = ({ start, end }: Segment): number => distance(start, end)
  return directionOf((lines.length > 0 ? lines : edges).reduce((a, b) => (span(b) > span(a) ? b : a)))
}

function directionOf({ start, end }: Segment): number {
  return toDegrees(bearing(start, end))
}
