/**
 * Covers what is not sound material with rectangles. They never cover too little, and too much only on slopes and arcs.
 */
import { type Box, boxCorners, boxHeight, boxWidth, growBox } from '../../geometry/box'
import { type Contour, contourBox, encloses, segmentsOf } from '../../geometry/contour'
import { type Segment, segmentBox, subSegment } from '../../geometry/segment'
import { type SheetStock, stockShape } from '../../model/stock'
import { carveKeepOuts, EPSILON, spaceOf } from './spaces'

/** A slope or an arc as long as the sheet becomes this many steps. */
const STEPS_PER_SHEET = 48

const NO_CLEARANCES = { safety: 0, widestGap: 0, narrowest: 4 * EPSILON }

/** Covers one side of the contour and everything within `gap` of it, as far as the sheet's `bounds` reach. */
export function coverBeside(contour: Contour, side: 'inside' | 'outside', gap: number, bounds: Box): Box[] {
  const segments = segmentsOf(contour)
  const step = Math.max(boxWidth(bounds), boxHeight(bounds)) / STEPS_PER_SHEET
  const rim = segments.flatMap((segment) => stepsOf(segment, step)).map((box) => growBox(box, gap))
  // No edge crosses a space that is clear of the rim, so its centre speaks for all of it.
  const cells = carveKeepOuts([spaceOf(side === 'inside' ? contourBox(contour) : bounds)], rim, NO_CLEARANCES)
    .map(({ left, bottom, right, top }) => ({
      minX: left.flush,
      minY: bottom.flush,
      maxX: -right.flush,
      maxY: -top.flush
    }))
    .filter(
      ({ minX, minY, maxX, maxY }) =>
        encloses(segments, { x: (minX + maxX) / 2, y: (minY + maxY) / 2 }) === (side === 'inside')
    )
  return [...cells, ...rim]
}

/** Covers what a remnant lacks of its rectangle, and all within `gap` of that. */
export function coverMissing(stock: SheetStock, gap: number): Box[] {
  const bounds = contourBox(stockShape(stock, 0).outline)
  return [
    ...(stock.outline ? coverBeside(stock.outline, 'outside', gap, bounds) : []),
    ...stock.holes.flatMap((hole) => coverBeside(hole, 'inside', gap, bounds))
  ]
}

/** Covers all within `gap` of any edge of the sheet. */
export function coverEdges(stock: SheetStock, gap: number): Box[] {
  const sides = segmentsOf(boxCorners(contourBox(stockShape(stock, 0).outline)))
  return [...sides.map((side) => growBox(segmentBox(side), gap)), ...coverMissing(stock, gap)]
}

/** Whether `coverBeside` covers no sound material. It squares the rounded corners of a gap. */
export function coversExactly(contour: Contour, gap: number): boolean {
  return gap === 0 && segmentsOf(contour).every((segment) => thickness(segmentBox(segment)) === 0)
}

function thickness(box: Box): number {
  return Math.min(boxWidth(box), boxHeight(box))
}

function stepsOf(segment: Segment, step: number): Box[] {
  const count = Math.ceil(thickness(segmentBox(segment)) / step)
  if (count <= 1) return [segmentBox(segment)]
  return Array.from({ length: count }, (_, index) =>
    segmentBox(subSegment(segment, index / count, (index + 1) / count))
  )
}
