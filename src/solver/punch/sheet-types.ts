import { type Box, boxHeight, boxWidth, commonBox, growBox } from '../../geometry/box'
import { contourBox } from '../../geometry/contour'
import type { Job } from '../../model/job'
import { safetyMarginOf, type SheetStock, stockArea, stockShape } from '../../model/stock'
import { chargeRate } from '../objective'
import { coverBeside, coversExactly } from './keep-outs'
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
}

/** `extremes` are the widest margin and the shortest side of any blank. */
export function sheetTypeOf(
  batch: Job,
  stock: SheetStock,
  index: number,
  extremes: { margin: number; side: number }
): SheetType {
  const { edgeGap } = batch
  const bounds = contourBox(stockShape(stock, 0).outline)
  const room = growBox(bounds, -edgeGap)
  const meetsRoom = (box: Box): boolean =>
    box.minX < room.maxX - EPSILON &&
    box.maxX > room.minX + EPSILON &&
    box.minY < room.maxY - EPSILON &&
    box.maxY > room.minY + EPSILON
  const keepOuts = [
    ...batch.machine.clamps,
    ...(stock.outline ? coverBeside(stock.outline, 'outside', edgeGap, bounds) : []),
    ...stock.holes.flatMap((hole) => coverBeside(hole, 'inside', edgeGap, bounds))
  ].filter(meetsRoom)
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
    zones: stock.zones.map(({ outline, quality }) => ({ quality, cover: coverBeside(outline, 'inside', 0, bounds) })),
    exact:
      [...(stock.outline ? [stock.outline] : []), ...stock.holes].every((contour) => coversExactly(contour, edgeGap)) &&
      stock.zones.every(({ outline }) => coversExactly(outline, 0)),
    emptySpaces: carveKeepOuts([spaceOf(room)], keepOuts, clearances)
  }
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
