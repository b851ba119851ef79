/** What is left of a sheet that is worth keeping: the pieces that straight cuts right across it would free. */
import { type Box, boxArea, boxesMeet, boxHeight, boxOfBoxes, boxWidth, commonBox, growBox } from '../../geometry/box'
import { contourBox } from '../../geometry/contour'
import { placeVertices } from '../../geometry/pose'
import type { Line } from '../../geometry/segment'
import { netArea, placeShape, type Shape } from '../../geometry/shape'
import type { Catalogue } from '../catalogue'
import type { OutputUnits } from '../cutting-profile'
import { catalogueFor } from '../cutting-rows'
import { partGapOf } from '../job'
import type { Part } from '../part'
import { turnMargins } from '../part-rules'
import type { Layout, Placement } from '../plan'
import { safetyMarginOf, type SheetStock, stockArea, stockShape } from '../stock'
import { MILLIMETRES_PER_INCH } from '../units'
import { offcutSideOf, partingBandOf } from './settings'
import { piecesWithin } from './sheet-pieces'

export type Offcut = Omit<SheetStock, 'id' | 'name'>

/** A side of the skeleton, the side of the strip that faces it, and the sign of the way from the one to the other. */
const CUT_SIDES = [
  ['maxX', 'minX', 1],
  ['maxY', 'minY', 1],
  ['minX', 'maxX', -1],
  ['minY', 'maxY', -1]
] as const

/** An offcut where it lies on its sheet. */
export interface PlacedOffcut {
  /** In sheet coordinates. */
  readonly shape: Shape
  /** The same piece as stock, with the lower left corner of its box at (0, 0). */
  readonly stock: Offcut
}

export interface SheetOffcuts {
  /** Largest first. */
  readonly pieces: readonly PlacedOffcut[]
  /** The straight cuts that free them, in order. Each runs right across what the cuts before it have left. */
  readonly cuts: readonly PartingCut[]
}

export interface PartingCut {
  /** On the edge of the strip. It may run beyond a sheet that is not a rectangle. */
  readonly line: Line
  /** What it takes off the sheet. */
  readonly strip: Box
}

/** A square of `minSide` fits in every piece. */
export function sheetOffcuts(
  catalogue: Catalogue,
  layout: Layout,
  minSide = offcutSideOf(catalogue.job)
): SheetOffcuts {
  const sheet = catalogue.stock(layout.stock)
  if (sheet.kind === 'coil' || layout.placements.length === 0) return { pieces: [], cuts: [] }
  const shape = stockShape(sheet, 0)
  const whole = contourBox(shape.outline)
  const worked = boxOfBoxes(
    layout.placements.map((placement) => workedBox(catalogueFor(catalogue, layout), sheet, placement))
  )
  const part = catalogue.part(layout.placements[0].part)
  const band = partingBandOf(catalogueFor(catalogue, layout).job)
  const skeleton = commonBox(whole, outToWholeSteps(growBox(worked, band), catalogue.job.units))
  const cuts = cutsAround({ metal: whole, usable: whole }, skeleton, { minSide, band })
  const shapes = cuts.map(({ strip }) => piecesWithin(shape, strip, minSide))
  return {
    pieces: shapes
      .flat()
      .map((piece) => ({ shape: piece, stock: { ...offcutOf(sheet, piece, part), quantity: layout.repeat } })),
    cuts: cuts.slice(0, shapes.findLastIndex((pieces) => pieces.length > 0) + 1)
  }
}

/** Of all the offcuts of these layouts. It is a part of the plan's `waste`. */
export function offcutAreaOf(catalogue: Catalogue, layouts: readonly Layout[]): number {
  return layouts
    .flatMap((layout) => sheetOffcuts(catalogue, layout).pieces.map(({ shape }) => netArea(shape) * layout.repeat))
    .reduce((sum, area) => sum + area, 0)
}

/** The pieces of `sheetOffcuts` as stock. */
export function offcutsOf(catalogue: Catalogue, layout: Layout, minSide?: number): Offcut[] {
  return sheetOffcuts(catalogue, layout, minSide).pieces.map(({ stock }) => stock)
}

/** What the layout, the shop packet and the chalk on the metal call it: `2B` is the second offcut of the second layout. */
export function offcutName(layoutIndex: number, pieceIndex: number): string {
  const letters = (index: number): string =>
    (index < 26 ? '' : letters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26))
  return `${layoutIndex + 1}${letters(pieceIndex)}`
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

/** An operator sets a shear in whole millimetres, or in eighths of an inch. */
function outToWholeSteps(box: Box, units: OutputUnits | undefined): Box {
  const step = units === 'in' ? MILLIMETRES_PER_INCH / 8 : 1
  const { minX, minY, maxX, maxY } = growBox(box, -1e-6)
  const down = (value: number): number => step * Math.floor(value / step)
  const up = (value: number): number => step * Math.ceil(value / step)
  return { minX: down(minX), minY: down(minY), maxX: up(maxX), maxY: up(maxY) }
}

/** What the cuts so far have left, and how much of it is clear of their kerfs and pierces. */
interface Rest {
  readonly metal: Box
  readonly usable: Box
}

/** Cuts off the largest usable strip beside the skeleton, then the largest of what is left, and so on. */
function cutsAround({ metal, usable }: Rest, skeleton: Box, sizes: { minSide: number; band: number }): PartingCut[] {
  const cuts = CUT_SIDES.map(([side, facing, outwards]) => {
    const at = skeleton[side]
    const across = { ...metal, [side]: at, [facing]: at }
    const line: Line = {
      kind: 'line',
      start: { x: across.minX, y: across.minY },
      end: { x: across.maxX, y: across.maxY }
    }
    const rest = { metal: { ...metal, [side]: at }, usable: { ...usable, [side]: at - outwards * sizes.band } }
    return { line, strip: { ...usable, [facing]: at }, rest }
  }).filter(({ strip }) => Math.min(boxWidth(strip), boxHeight(strip)) >= sizes.minSide)
  if (cuts.length === 0) return []
  const { rest, ...cut } = cuts.reduce((best, cut) => (boxArea(cut.strip) > boxArea(best.strip) ? cut : best))
  return [cut, ...cutsAround(rest, skeleton, sizes)]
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
