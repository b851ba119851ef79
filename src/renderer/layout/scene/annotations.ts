/** Text and hatching over a sheet. */
import { type Box, boxesMeet, boxHeight, boxWidth } from '../../../geometry/box'
import { labelSpot } from '../../../geometry/label-spot'
import { bearing, between, distance, type Point } from '../../../geometry/point'
import { normalDegrees, placePoint, type Pose, toDegrees } from '../../../geometry/pose'
import type { Shape } from '../../../geometry/shape'
import type { Catalogue } from '../../../model/catalogue'
import type { Part } from '../../../model/part'
import type { Layout, Placement } from '../../../model/plan'
import { formatLength } from '../../units'
import { perObject } from '../canvas/layers'
import type { Pen } from '../canvas/pen'
import type { Palette } from '../colours'
import { centreOf } from '../editing/moves'
import { boxStroke } from './sheet-layers'

const LABEL_PIXELS = 11
const LEAST_LABEL_PIXELS = 9
const LEAST_LETTERS = 4
const LEAST_DOT_SPACING_PIXELS = 7
const DIMENSION_OFFSET_PIXELS = 12

/** A tall, narrow part has more room for its name along its height. */
const labelPlaceOf = perObject((part: Shape) => {
  const swap = (contour: Shape['outline']): Shape['outline'] =>
    contour.map(({ x, y, bulge = 0 }) => ({ x: y, y: x, bulge: -bulge }))
  const level = labelSpot(part)
  const upright = labelSpot({ outline: swap(part.outline), holes: part.holes.map(swap) })
  const { x: y, y: x } = centreOf(upright)
  return [
    { centre: centreOf(level), length: boxWidth(level), height: boxHeight(level), degrees: 0 },
    { centre: { x, y }, length: boxWidth(upright), height: boxHeight(upright), degrees: 90 }
  ]
})

/** The direction on the sheet of a line at `degrees` on the part, turned so that text along it is never upside down. */
function readingAngle(degrees: number, pose: Pose): number {
  return 90 - normalDegrees(2 * (90 - pose.rotation - (pose.mirrored ? -degrees : degrees))) / 2
}

/** Each name is level if it fits so, and is shortened or left out where there is no room. */
export function drawLabels(
  pen: Pen,
  catalogue: Catalogue,
  placements: readonly Placement[],
  colour: string,
  haloOf: (index: number) => string | undefined
): void {
  const { scale } = pen.camera
  const optionsOf = perObject((part: Part) =>
    labelPlaceOf(part).flatMap((place) => {
      const pixels = Math.min(LABEL_PIXELS, Math.floor(place.height * scale) - 1)
      const text =
        pixels < LEAST_LABEL_PIXELS ? '' : shorten(pen, part.name || part.id, place.length * scale - 4, pixels)
      return text ? [{ ...place, pixels, text }] : []
    })
  )
  for (const [index, placement] of placements.entries()) {
    const options = optionsOf(catalogue.part(placement.part))
    if (options.length === 0 || !boxesMeet(catalogue.box(placement), pen.visible)) continue
    const tilt = (option: { degrees: number }): number => Math.abs(readingAngle(option.degrees, placement))
    const [best] = [...options].sort((a, b) => b.text.length - a.text.length || tilt(a) - tilt(b))
    const degrees = readingAngle(best.degrees, placement)
    pen.text(best.text, placePoint(best.centre, placement), {
      colour,
      pixels: best.pixels,
      degrees,
      halo: haloOf(index)
    })
  }
}

function shorten(pen: Pen, text: string, room: number, pixels: number): string {
  const width = pen.textWidth(text, pixels)
  if (width <= room) return text
  const letters = Math.floor((text.length * room) / width) - 2
  return letters < LEAST_LETTERS ? '' : `${text.slice(0, letters).trimEnd()}…`
}

const etchedTextsOf = perObject((part: Part) => part.marks.filter((mark) => mark.kind === 'text'))
/** A font's size over the height of its capitals. */
const SIZE_PER_CAPITAL = 1.38
const LEAST_ETCHED_PIXELS = 6

export function drawEtchedText(pen: Pen, catalogue: Catalogue, placements: readonly Placement[], colour: string): void {
  for (const placement of placements) {
    for (const mark of etchedTextsOf(catalogue.part(placement.part))) {
      const pixels = SIZE_PER_CAPITAL * mark.height * pen.camera.scale
      if (pixels < LEAST_ETCHED_PIXELS || !boxesMeet(catalogue.box(placement), pen.visible)) continue
      const degrees = placement.rotation + (placement.mirrored ? -mark.rotation : mark.rotation)
      const align = placement.mirrored ? 'right' : 'left'
      pen.text(mark.text, placePoint(mark, placement), { colour, pixels, degrees, align, baseline: 'alphabetic' })
    }
  }
}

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

/** A pin above the name of each pinned copy. */
export function drawPins(pen: Pen, catalogue: Catalogue, placements: readonly Placement[], palette: Palette): void {
  const lift = LABEL_PIXELS / pen.camera.scale
  for (const placement of placements) {
    if (!placement.pinned || !boxesMeet(catalogue.box(placement), pen.visible)) continue
    const spot = placePoint(labelPlaceOf(catalogue.part(placement.part))[0].centre, placement)
    const roomy = boxHeight(catalogue.box(placement)) > 4 * lift
    const foot = { x: spot.x, y: spot.y + (roomy ? 0.6 : -0.4) * lift }
    const head = { x: foot.x + 0.4 * lift, y: foot.y + 0.8 * lift }
    pen.line([foot, head], { colour: palette.text, pixels: 1.5 })
    pen.dots([head], 4.5, palette.panel)
    pen.dots([head], 3.5, palette.accent)
  }
}
