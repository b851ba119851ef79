/** What is left of a sheet that is worth keeping: the pieces that straight cuts right across it would free. */
import { type Box, boxArea, boxesMeet, boxHeight, boxOfBoxes, boxWidth, commonBox, growBox } from '../../geometry/box'
import { contourBox } from '../../geometry/contour'
import { placeVertices } from '../../geometry/pose'
import { netArea, placeShape, type Shape } from '../../geometry/shape'
import type { Catalogue } from '../../model/catalogue'
import { partGapOf } from '../../model/job'
import type { Part } from '../../model/part'
import { turnMargins } from '../../model/part-rules'
import type { Layout, Placement } from '../../model/plan'
import { safetyMarginOf, type SheetStock, stockArea, stockShape } from '../../model/stock'
import { piecesWithin } from './sheet-pieces'

export type Offcut = Omit<SheetStock, 'id' | 'name'>

/** Largest first, each with the lower left corner of its box at (0, 0). A square of `minSide` fits in every one. */
export function offcutsOf(catalogue: Catalogue, layout: Layout, minSide: number): Offcut[] {
  const sheet = catalogue.stock(layout.stock)
  if (sheet.kind === 'coil' || layout.placements.length === 0) return []
  const shape = stockShape(sheet, 0)
  const whole = contourBox(shape.outline)
  const worked = boxOfBoxes(layout.placements.map((placement) => workedBox(catalogue, sheet, placement)))
  const part = catalogue.part(layout.placements[0].part)
  return stripsAround(whole, commonBox(whole, outToMillimetres(worked)), minSide)
    .flatMap((strip) => piecesWithin(shape, strip, minSide))
    .map((piece) => ({ ...offcutOf(sheet, piece, part), quantity: layout.repeat }))
}

/** Around all the metal that the machine may touch for this copy: leads and kerf, or punching margins. */
function workedBox(catalogue: Catalogue, sheet: SheetStock, placement: Placement): Box {
  const { job } = catalogue
  const box = catalogue.box(placement)
  if (job.machine.process === 'laser') {
    const { inLength, outLength } = job.machine.cutting.leads
    return growBox(box, Math.max(partGapOf(job), Math.max(inLength, outLength) + job.machine.kerf))
  }
  const margins = turnMargins(catalogue.rules(placement.part).margins, placement)
  const safety = safetyMarginOf(sheet, catalogue.part(placement.part).thickness)
  return {
    minX: box.minX - Math.max(margins.left, safety),
    minY: box.minY - Math.max(margins.bottom, safety),
    maxX: box.maxX + Math.max(margins.right, safety),
    maxY: box.maxY + Math.max(margins.top, safety)
  }
}

/** An operator sets a shear in whole millimetres. */
function outToMillimetres(box: Box): Box {
  const { minX, minY, maxX, maxY } = growBox(box, -1e-6)
  return { minX: Math.floor(minX), minY: Math.floor(minY), maxX: Math.ceil(maxX), maxY: Math.ceil(maxY) }
}

/** Cuts off the largest usable strip beside the worked area, then the largest of what is left, and so on. */
function stripsAround(whole: Box, worked: Box, minSide: number): Box[] {
  const cuts = [
    { strip: { ...whole, minX: worked.maxX }, rest: { ...whole, maxX: worked.maxX } },
    { strip: { ...whole, minY: worked.maxY }, rest: { ...whole, maxY: worked.maxY } },
    { strip: { ...whole, maxX: worked.minX }, rest: { ...whole, minX: worked.minX } },
    { strip: { ...whole, maxY: worked.minY }, rest: { ...whole, minY: worked.minY } }
  ].filter(({ strip }) => Math.min(boxWidth(strip), boxHeight(strip)) >= minSide)
  if (cuts.length === 0) return []
  const { strip, rest } = cuts.reduce((best, cut) => (boxArea(cut.strip) > boxArea(best.strip) ? cut : best))
  return [strip, ...stripsAround(rest, worked, minSide)]
}

function offcutOf(sheet: SheetStock, piece: Shape, part: Part): Offcut {
  const box = contourBox(piece.outline)
  const toOrigin = { x: -box.minX, y: -box.minY, rotation: 0 }
  const { outline, holes } = placeShape(piece, toOrigin)
  const rectangular = netArea({ outline, holes: [] }) >= boxArea(box) * (1 - 1e-9)
  const share = netArea(piece) / stockArea(sheet, 0)
  return {
    kind: 'sheet',
    remnant: true,
    material: sheet.material || part.material,
    thickness: sheet.thickness ?? part.thickness,
    width: boxWidth(box),
    height: boxHeight(box),
    price: sheet.price && Math.round(100 * sheet.price * share) / 100,
    safetyMargin: sheet.safetyMargin,
    outline: rectangular ? undefined : outline,
    holes: [...holes],
    zones: sheet.zones
      .filter((zone) => boxesMeet(contourBox(zone.outline), box))
      .map((zone) => ({ ...zone, outline: placeVertices(zone.outline, toOrigin) }))
  }
}
