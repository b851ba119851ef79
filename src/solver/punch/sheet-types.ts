import { type Box, boxContains, boxesMeet, boxHeight, boxWidth, commonBox, growBox } from '../../geometry/box'
import { contourBox } from '../../geometry/contour'
import type { Catalogue } from '../../model/catalogue'
import { besideGrippedStrip } from '../../model/clamps'
import type { Job } from '../../model/job'
import type { Part } from '../../model/part'
import { safetyMarginOf, type SheetStock, stockArea, stockShape } from '../../model/stock'
import { chargeRate } from '../objective'
import type { Frame } from './frame'
import { coverBeside, coverEdges, coverMissing, coversExactly } from './keep-outs'
import { carveKeepOuts, type Clearances, EPSILON, type Space, spaceOf } from './spaces'

/** One entry of the job's stock, as the search sees it. */
export interface SheetType extends Clearances {
  readonly index: number
  readonly id: string
  readonly area: number
  /** What a sheet counts for in the objective, in square millimetres. See `chargeRate`. */
  readonly charge: number
  readonly quantity: number
  /** Blanks lie within this. */
  readonly room: Box
  /** Clamps, holes and what a remnant lacks. */
  readonly keepOuts: readonly Box[]
  /** Defects, which only some parts must avoid. */
  readonly zones: readonly { readonly quality: number; readonly cover: readonly Box[] }[]
  /** False if the keep-outs cover sound material, so that a blank's failure to fit proves nothing. */
  readonly exact: boolean
  readonly emptySpaces: readonly Space[]
  readonly frame: Frame
}

/** `extremes` are the widest margin, the shortest side and the widest edge gap of any blank. */
export function sheetTypeOf(
  batch: Job,
  stock: SheetStock,
  index: number,
  extremes: { margin: number; side: number; edgeGap: number },
  frame: Frame
): SheetType {
  const { edgeGap, machine } = batch
  const bounds = contourBox(stockShape(stock, 0).outline)
  const room = frame.box(besideGrippedStrip(machine, growBox(bounds, -edgeGap)))
  const keepOuts = [...machine.clamps, ...coverMissing(stock, edgeGap)]
    .map(frame.box)
    .filter((box) => enters(box, room))
  const safety = safetyMarginOf(stock, batch.parts[0]?.thickness)
  const clearances = { safety, widestGap: Math.max(safety, extremes.margin), narrowest: extremes.side }
  const area = stockArea(stock, 0)
  return {
    ...clearances,
    index,
    id: stock.id,
    area,
    charge: area * chargeRate(batch, stock),
    quantity: stock.quantity ?? Infinity,
    room,
    keepOuts,
    zones: stock.zones.map(({ outline, quality }) => ({
      quality,
      cover: coverBeside(outline, 'inside', 0, bounds).map(frame.box)
    })),
    exact:
      [...(stock.outline ? [stock.outline] : []), ...stock.holes].every((contour) =>
        coversExactly(contour, extremes.edgeGap)
      ) && stock.zones.every(({ outline }) => coversExactly(outline, 0)),
    emptySpaces: carveKeepOuts([spaceOf(room)], keepOuts, clearances),
    frame
  }
}

/** What a part must avoid on this kind of sheet beyond what all must. */
export function keepOutsOf(catalogue: Catalogue, part: Part, type: SheetType): Box[] {
  const { clampZones, edgeGap } = catalogue.rules(part.id)
  const stock = catalogue.stock(type.id)
  const rim = stock.kind === 'sheet' && edgeGap > catalogue.job.edgeGap ? coverEdges(stock, edgeGap) : []
  const forHits = [...clampZones, ...rim]
    .map(type.frame.box)
    .filter((box) => enters(box, type.room) && !type.keepOuts.some((keepOut) => boxContains(keepOut, box)))
    .map((box) => commonBox(box, growBox(type.room, 1)))
  return [
    ...part.forbiddenZones.map(type.frame.box),
    ...forHits,
    ...type.zones.flatMap(({ quality, cover }) => (quality < (part.minQuality ?? Infinity) ? cover : []))
  ]
}

function enters(box: Box, room: Box): boolean {
  return boxesMeet(box, growBox(room, -2 * EPSILON))
}

/** No more than this can be covered by blanks. */
export function capacityOf({ room, area }: SheetType): number {
  return Math.min(area, Math.max(0, boxWidth(room)) * Math.max(0, boxHeight(room)))
}

/** The same sheet, of which only the part before `maxX` may be used. */
export function shortened(type: SheetType, maxX: number): SheetType {
  const room = commonBox(type.room, { ...type.room, maxX })
  return { ...type, room, emptySpaces: carveKeepOuts([spaceOf(room)], type.keepOuts, type) }
}
