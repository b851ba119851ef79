/** What is written on the parts. */
import { boxesMeet, boxHeight, boxWidth } from '../../../geometry/box'
import { labelSpot } from '../../../geometry/label-spot'
import { normalDegrees, placePoint, type Pose } from '../../../geometry/pose'
import type { Shape } from '../../../geometry/shape'
import type { Catalogue } from '../../../model/catalogue'
import type { Part } from '../../../model/part'
import type { Placement } from '../../../model/plan'
import { perObject } from '../canvas/layers'
import type { Pen } from '../canvas/pen'
import type { Palette } from '../colours'
import { centreOf } from '../editing/moves'

const LABEL_PIXELS = 11
const LEAST_LABEL_PIXELS = 9
/** A long name may find a strip between holes where no roomier place is wide enough. */
const LABEL_ASPECTS = [4, 10]
const LEAST_LETTERS = 4
const LEAST_NUMBERED_PIXELS = 26

/** A tall, narrow part has more room for its name along its height. */
const labelPlaceOf = perObject((part: Shape) => {
  const swap = (contour: Shape['outline']): Shape['outline'] =>
    contour.map(({ x, y, bulge = 0 }) => ({ x: y, y: x, bulge: -bulge }))
  return LABEL_ASPECTS.flatMap((aspect) => {
    const level = labelSpot(part, aspect)
    const upright = labelSpot({ outline: swap(part.outline), holes: part.holes.map(swap) }, aspect)
    const { x: y, y: x } = centreOf(upright)
    return [
      { centre: centreOf(level), length: boxWidth(level), height: boxHeight(level), degrees: 0 },
      { centre: { x, y }, length: boxWidth(upright), height: boxHeight(upright), degrees: 90 }
    ]
  })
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

/** Numbers the copies in the order given, from `first`, where they are large enough on screen. */
export function drawOrder(
  pen: Pen,
  catalogue: Catalogue,
  copies: readonly Placement[],
  first: number,
  palette: Palette
): void {
  copies.forEach((copy, index) => {
    const [{ centre, length, height }] = labelPlaceOf(catalogue.part(copy.part))
    if (Math.max(length, height) * pen.camera.scale < LEAST_NUMBERED_PIXELS) return
    if (!boxesMeet(catalogue.box(copy), pen.visible)) return
    pen.text(String(first + index), placePoint(centre, copy), { colour: palette.text, plate: palette.panel })
  })
}
