/** Zones, dots and measures over a sheet. */
import { type Box, boxHeight, boxWidth } from '../../../geometry/box'
import { bearing, between, distance, type Point, polar } from '../../../geometry/point'
import { normalDegrees, toDegrees } from '../../../geometry/pose'
import type { Catalogue } from '../../../model/catalogue'
import type { Part } from '../../../model/part'
import type { Layout } from '../../../model/plan'
import { formatLength } from '../../units'
import type { Pen } from '../canvas/pen'
import type { Palette } from '../colours'
import { centreOf } from '../editing/moves'
import { boxStroke } from './sheet-layers'

const LEAST_DOT_SPACING_PIXELS = 7
const DIMENSION_OFFSET_PIXELS = 12
const RING_PIXELS = 12
const RING_SIDES = 24

export function drawDefects(pen: Pen, catalogue: Catalogue, layout: Layout, palette: Palette): void {
  const stock = catalogue.stock(layout.stock)
  if (stock.kind === 'coil' || stock.zones.length === 0) return
  const strokes = stock.zones.map(({ outline }) => ({ vertices: outline, closed: true }))
  pen.hatch(strokes, palette.warning)
}

/** The machine's clamps, and the zones of these parts. */
export function drawZones(pen: Pen, catalogue: Catalogue, parts: Iterable<Part>, palette: Palette): void {
  const { clamps } = catalogue.job.machine
  const forbidden = [...parts].flatMap((part) => part.forbiddenZones)
  if (forbidden.length > 0) pen.hatch(forbidden.map(boxStroke), `${palette.danger}99`)
  if (clamps.length > 0) pen.hatch(clamps.map(boxStroke), palette.text)
  for (const part of parts) {
    const zone = catalogue.rules(part.id).mandatoryZone
    const corners = zone ? boxStroke(zone).vertices : []
    if (zone) pen.line([...corners, corners[0]], { colour: palette.good, pixels: 1.5, dashed: true })
  }
}

/** Zoomed out, only every second, fourth and so on dot is drawn. */
export function drawMesh(pen: Pen, sheet: Box, step: number, colour: string): void {
  const spacing = step * 2 ** Math.max(0, Math.ceil(Math.log2(LEAST_DOT_SPACING_PIXELS / (step * pen.camera.scale))))
  const stops = (low: 'minX' | 'minY', high: 'maxX' | 'maxY'): number[] => {
    const first = Math.ceil(Math.max(sheet[low], pen.visible[low]) / spacing)
    const length = Math.floor(Math.min(sheet[high], pen.visible[high]) / spacing) - first + 1
    return Array.from({ length }, (_, index) => (first + index) * spacing)
  }
  const ys = stops('minY', 'maxY')
  const dots = stops('minX', 'maxX').flatMap((x) => ys.map((y) => ({ x, y })))
  pen.dots(dots, 0.9, colour)
}

/** The sheet's length below it and its height to the left. */
export function drawDimensions(pen: Pen, sheet: Box, coil: boolean, palette: Palette): void {
  const { x, y } = centreOf(sheet)
  const [colour, away] = [palette.muted, DIMENSION_OFFSET_PIXELS]
  const length = formatLength(boxWidth(sheet)) + (coil ? ' of coil' : '')
  pen.text(length, { x, y: sheet.minY }, { colour, offset: { x: 0, y: away } })
  pen.text(formatLength(boxHeight(sheet)), { x: sheet.minX, y }, { colour, degrees: 90, offset: { x: -away, y: 0 } })
}

export function drawMeasurement(pen: Pen, from: Point, to: Point, palette: Palette): void {
  pen.line([from, to], { colour: palette.accent, pixels: 1.5 })
  pen.dots([from, to], 4, palette.panel)
  pen.dots([from, to], 3, palette.accent)
  if (distance(from, to) === 0) return
  const steep = Math.abs(normalDegrees(2 * toDegrees(bearing(from, to))) - 180) < 90
  const style = { colour: palette.onAccent, plate: palette.accent, offset: steep ? { x: 48, y: 0 } : { x: 0, y: -16 } }
  pen.text(formatLength(distance(from, to)), between(from, to, 0.5), style)
}

/** Points at the place of a problem without hiding it. */
export function drawRing(pen: Pen, at: Point, palette: Palette): void {
  const ring = Array.from({ length: RING_SIDES + 1 }, (_, side) =>
    polar(at, (2 * Math.PI * side) / RING_SIDES, RING_PIXELS / pen.camera.scale)
  )
  pen.line(ring, { colour: palette.panel, pixels: 5 })
  pen.line(ring, { colour: palette.danger, pixels: 2.5 })
}
