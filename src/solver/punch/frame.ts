import { type Box, moveBox } from '../../geometry/box'
import { contourBox } from '../../geometry/contour'
import { freeCornerOf, fromFreeCorner } from '../../model/clamps'
import { hasOrderRules } from '../../model/cut-order-state'
import type { Job } from '../../model/job'
import type { Corner } from '../../model/machine'
import { stockShape } from '../../model/stock'
import type { Sides } from './spaces'

/**
 * The searches shear from the origin, so they see the sheets mirrored where the machine's free corner is another.
 * Without kits or hard precedences every layout can be sheared from any corner, and nothing is mirrored.
 */
export class Frame {
  private readonly corner: Corner
  private readonly shiftX: number
  private readonly shiftY: number

  constructor(batch: Job) {
    const sheets = batch.stock.map((stock) => contourBox(stockShape(stock, 1).outline))
    this.corner = hasOrderRules(batch) ? freeCornerOf(batch.machine) : 'lower-left'
    this.shiftX = this.corner.endsWith('right') ? Math.max(0, ...sheets.map(({ maxX }) => maxX)) : 0
    this.shiftY = this.corner.startsWith('upper') ? Math.max(0, ...sheets.map(({ maxY }) => maxY)) : 0
  }

  /** From the sheet to the search, and also back. */
  readonly box = (box: Box): Box => {
    if (this.corner === 'lower-left') return box
    return moveBox(fromFreeCorner(box, this.corner), this.shiftX, this.shiftY)
  }

  sides({ right, top, left, bottom }: Sides): Sides {
    return {
      ...(this.corner.endsWith('right') ? { right: left, left: right } : { right, left }),
      ...(this.corner.startsWith('upper') ? { top: bottom, bottom: top } : { top, bottom })
    }
  }
}
