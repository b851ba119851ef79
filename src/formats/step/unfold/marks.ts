/** Bend lines and the outlines of forms, in the flat pattern. */
import { boxContains, growBox } from '../../../geometry/box'
import { contourBox, encloses, verticesOf } from '../../../geometry/contour'
import { crossings } from '../../../geometry/intersect'
import { bearing, type Point, polar } from '../../../geometry/point'
import { toDegrees } from '../../../geometry/pose'
import { pointAt, type Segment, segmentBetween, segmentLength } from '../../../geometry/segment'
import { boundaryOf, type Shape } from '../../../geometry/shape'
import type { Mark } from '../../../model/part'
import { addTo, boxAt, splitAt } from '../../dxf/contours/pieces'
import { MODEL_TOLERANCE } from '../limits'
import { endsOf, pointsOf } from '../solid/solid'
import { inFrame, mapPoint } from '../solid/space'
import type { Round } from '../solid/surfaces'
import { type Chart, radiusAt } from './chart'
import { type Features, rises } from './features'
import type { Skin } from './skin'
import type { View } from './views'

export interface Bend {
  /** Along the middle of the bend. */
  readonly line: Segment
  readonly direction: 'up' | 'down'
  readonly angle: number
  /** On the inside. */
  readonly radius: number
}

export function bendsOf({ charts, corners }: Skin, thickness: number): Bend[] {
  const bySurface = new Map<Round, Chart[]>()
  for (const chart of charts.values())
    if (chart.patch.surface.kind === 'round') addTo(bySurface, chart.patch.surface, chart)
  const sharp = corners.flatMap(({ side, corner, allowance }): Bend[] => {
    const chart = charts.get(side.loop.face)
    if (!chart) return []
    const start = chart.flat(endsOf(side).start)
    const end = chart.flat(endsOf(side).end)
    const moved = (point: Point): Point => polar(point, bearing(start, end) - Math.PI / 2, allowance / 2)
    const line = segmentBetween(moved(start), moved(end))
    return [{ line, direction: corner > 0 ? 'down' : 'up', angle: degreesOf(Math.abs(corner)), radius: 0 }]
  })
  return [...[...bySurface].map(([surface, group]) => roundBend(surface, group, thickness)), ...sharp]
}

/** A bend line is broken where it crosses a hole. */
export function bendMarks(bends: readonly Bend[], blank: Shape): Mark[] {
  const boundary = bends.length > 0 ? boundaryOf(blank) : []
  const box = growBox(contourBox(blank.outline), MODEL_TOLERANCE)
  return bends.flatMap(({ line, direction, angle }) =>
    splitAt(
      line,
      boundary.flatMap((segment) => crossings(line, segment)),
      MODEL_TOLERANCE
    )
      .filter((piece) => segmentLength(piece) > MODEL_TOLERANCE && boxContains(box, boxAt(piece.start)))
      .filter((piece) => encloses(boundary, pointAt(piece, 0.5)))
      .map((piece): Mark => ({ kind: 'bend', vertices: verticesOf([piece], false), closed: false, direction, angle }))
  )
}

export function formMarks(view: View, { forms }: Features): Mark[] {
  return [...forms].flatMap((loop): Mark[] => {
    const chart = view.skin.charts.get(loop.face)
    if (!chart) return []
    const vertices = verticesOf(loop.sides.flatMap((side) => view.edges.segments(side, chart)))
    return [{ kind: 'form', vertices, closed: true, direction: rises(loop, view) ? 'up' : 'down' }]
  })
}

function roundBend(surface: Round, charts: readonly Chart[], thickness: number): Bend {
  const from = Math.min(...charts.map(({ patch }) => patch.from))
  const to = Math.max(...charts.map(({ patch }) => patch.to))
  const middle = (from + to) / 2
  const heights = charts.flatMap(({ patch }) => pointsOf(patch.face)).map((point) => inFrame(surface.frame, point).z)
  const [start, end] = [Math.min, Math.max].map((pick) => {
    const z = heights.reduce((a, b) => pick(a, b))
    return charts[0].flat(
      mapPoint(surface.frame, { ...polar({ x: 0, y: 0 }, middle, radiusAt(surface, z)), z }),
      middle
    )
  })
  const isOutside = charts[0].patch.sign > 0
  return {
    line: segmentBetween(start, end),
    direction: isOutside ? 'down' : 'up',
    angle: degreesOf(to - from),
    radius: Math.max(0, radiusAt(surface, heights[0]) - (isOutside ? thickness : 0))
  }
}

function degreesOf(radians: number): number {
  return Number(toDegrees(radians).toFixed(2))
}
