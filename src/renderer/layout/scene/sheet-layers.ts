/** One sheet and its parts as layers. */
import { type Box, boxCorners, boxesMeet, boxOfBoxes, growBox } from '../../../geometry/box'
import { contourBox } from '../../../geometry/contour'
import type { Shape } from '../../../geometry/shape'
import { Catalogue } from '../../../model/catalogue'
import { type Job, partGapOf } from '../../../model/job'
import type { Drawing, Part } from '../../../model/part'
import type { Margins } from '../../../model/part-rules'
import type { Layout, Placement } from '../../../model/plan'
import { stockShape } from '../../../model/stock'
import { edgesOf, IN_PLACE, type Layer, perObject, type Stroke } from '../canvas/layers'
import type { Palette } from '../colours'

export const catalogueOf = perObject((job: Job) => new Catalogue(job))

/** Leaves out what the job no longer has, so that a plan which is out of step with its job can still be shown. */
export function drawable(catalogue: Catalogue, layout: Layout | undefined): Layout | undefined {
  if (!layout || !catalogue.hasStock(layout.stock)) return undefined
  const placements = layout.placements.filter(({ part }) => catalogue.hasPart(part))
  return placements.length === layout.placements.length ? layout : { ...layout, placements }
}

export function sheetShape(catalogue: Catalogue, layout: Layout): Shape {
  const stock = catalogue.stock(layout.stock)
  return stockShape(
    stock,
    stock.kind === 'coil' && layout.placements.length > 0 ? catalogue.usedLength(layout) : stock.height
  )
}

/** Round the sheet and any copies that lie wholly off it. One that only overhangs must not make the view jump. */
export function sheetBounds(catalogue: Catalogue, layout: Layout): Box {
  const boxes = layout.placements.map((placement) => catalogue.box(placement))
  const sheet = contourBox(sheetShape(catalogue, layout).outline)
  return boxOfBoxes([sheet, ...boxes.filter((box) => !boxesMeet(box, sheet))])
}

export function boxStroke(box: Box): Stroke {
  return { vertices: boxCorners(box), closed: true }
}

export function stockLayers(shape: Shape, palette: Palette): Layer[] {
  return [
    { kind: 'fill', shape, poses: IN_PLACE, colour: palette.sheet },
    { kind: 'line', strokes: edgesOf(shape), poses: IN_PLACE, colour: palette.sheetEdge, pixels: 1 }
  ]
}

export function copiesByPart(catalogue: Catalogue, placements: readonly Placement[]): [Part, Placement[]][] {
  const groups = new Map<Part, Placement[]>()
  for (const placement of placements) {
    const part = catalogue.part(placement.part)
    if (!groups.get(part)?.push(placement)) groups.set(part, [placement])
  }
  return [...groups]
}

export const markStrokesOf = perObject(({ marks }: Pick<Drawing, 'marks'>) => {
  const ofKind = (kind: 'mark' | 'bend'): Stroke[] =>
    marks.flatMap((mark) => (mark.kind !== 'text' && mark.kind === kind ? [mark] : []))
  return { mark: ofKind('mark'), bend: ofKind('bend') }
})

const blankOf = perObject((part: Part): Shape => ({ outline: boxCorners(contourBox(part.outline)), holes: [] }))

/** Filler copies are paler than ordered ones. */
const FILLER_ALPHA = '66'
const BLANK_ALPHA = '55'

export function fillLayers(
  catalogue: Catalogue,
  placements: readonly Placement[],
  colourOf: (part: Part) => string
): Layer[] {
  const punching = catalogue.job.machine.process === 'punch'
  return copiesByPart(catalogue, placements).flatMap(([part, poses]): Layer[] => {
    const colour = colourOf(part)
    const [ordered, fillers] = [false, true].map((optional) => poses.filter((copy) => copy.optional === optional))
    return [
      { kind: 'fill', shape: blankOf(part), poses: punching ? ordered : [], colour: colour + BLANK_ALPHA },
      { kind: 'fill', shape: part, poses: ordered, colour },
      { kind: 'fill', shape: part, poses: fillers, colour: colour + FILLER_ALPHA }
    ]
  })
}

export function edgeLayers(
  catalogue: Catalogue,
  placements: readonly Placement[],
  colour: string,
  pixels: number
): Layer[] {
  return copiesByPart(catalogue, placements).map(([part, poses]) => ({
    kind: 'line',
    strokes: edgesOf(part),
    poses,
    colour,
    pixels
  }))
}

export function markLayers(catalogue: Catalogue, placements: readonly Placement[], palette: Palette): Layer[] {
  return copiesByPart(catalogue, placements).flatMap(([part, poses]): Layer[] => [
    { kind: 'line', strokes: markStrokesOf(part).mark, poses, colour: palette.mark, pixels: 1 },
    { kind: 'line', strokes: markStrokesOf(part).bend, poses, colour: `${palette.bend}99`, pixels: 1, dashed: true }
  ])
}

export function partLayers(
  catalogue: Catalogue,
  placements: readonly Placement[],
  palette: Palette,
  colourOf: (part: Part) => string
): Layer[] {
  return [
    ...fillLayers(catalogue, placements, colourOf),
    ...markLayers(catalogue, placements, palette),
    ...edgeLayers(catalogue, placements, palette.partEdge, 1)
  ]
}

/** The strips beside a blank that its tools strike into, in the order of `SIDES`. Some may be empty. */
export function marginBoxes(blank: Box, { right, top, left, bottom }: Margins): Box[] {
  return [
    { ...blank, minX: blank.maxX, maxX: blank.maxX + right },
    { ...blank, minY: blank.maxY, maxY: blank.maxY + top },
    { ...blank, minX: blank.minX - left, maxX: blank.minX },
    { ...blank, minY: blank.minY - bottom, maxY: blank.minY }
  ]
}

/** Punching margins, or half the spacing round each true shape, so that two bands touch where parts are at their closest. */
export function marginLayers(catalogue: Catalogue, placements: readonly Placement[], palette: Palette): Layer[] {
  const { job } = catalogue
  const colour = palette.band
  return copiesByPart(catalogue, placements).flatMap(([part, poses]): Layer[] => {
    if (job.machine.process === 'laser') {
      const millimetres = partGapOf(job)
      return millimetres > 0 ? [{ kind: 'line', strokes: edgesOf(part), poses, colour, pixels: 0, millimetres }] : []
    }
    return marginBoxes(contourBox(part.outline), catalogue.rules(part.id).margins)
      .filter((box) => box.maxX > box.minX && box.maxY > box.minY)
      .flatMap((box) => [
        { kind: 'fill', shape: { outline: boxCorners(box), holes: [] }, poses, colour },
        { kind: 'line', strokes: [boxStroke(box)], poses, colour: `${palette.warning}88`, pixels: 1 }
      ])
  })
}

/** The edge gap: a dashed frame on a plain rectangle, and a band along any other outline. */
export function edgeGapLayers(catalogue: Catalogue, layout: Layout, palette: Palette): Layer[] {
  const { edgeGap } = catalogue.job
  if (edgeGap === 0) return []
  const shape = sheetShape(catalogue, layout)
  const stock = catalogue.stock(layout.stock)
  const line = { kind: 'line', poses: IN_PLACE } as const
  if (stock.kind === 'sheet' && (stock.outline || stock.holes.length > 0)) {
    return [{ ...line, strokes: edgesOf(shape), colour: palette.band, pixels: 0, millimetres: 2 * edgeGap }]
  }
  const strokes = [boxStroke(growBox(contourBox(shape.outline), -edgeGap))]
  return [{ ...line, strokes, colour: `${palette.warning}99`, pixels: 1, dashed: true }]
}
