import { type Box, boxesMeet, growBox } from '../../../geometry/box'
import { type BoxSearch, indexBoxes } from '../../../geometry/box-index'
import type { Point } from '../../../geometry/point'
import { LIMITS } from '../limits'
import { Refusal } from '../refusal'

/** Up to this many boxes, trying every pair is faster than building a tree. */
const SCAN_LIMIT = 200

const TOO_DENSE = 'too many lines lie on top of each other; set layers of hatching or shading to "ignore"'

/** In reaches. With cells this wide, most points need to look in only their own. */
const CELL_WIDTH = 8

/** An index that refuses the drawing once it has found so much that the work would grow with the square of its size. */
export function limitedSearch(boxes: readonly Box[]): BoxSearch {
  const search = indexBoxes(boxes)
  let pairs = 0
  return (query) => {
    const found = search(query)
    pairs += found.length
    if (pairs > LIMITS.nearPairs) throw new Refusal(TOO_DENSE)
    return found
  }
}

/** Visits each pair of boxes within `reach` of each other once, the lower position first. */
export function forNearPairs(boxes: readonly Box[], reach: number, visit: (a: number, b: number) => void): void {
  if (boxes.length <= SCAN_LIMIT) return scan(boxes, reach, visit)
  const search = limitedSearch(boxes)
  for (let index = 0; index < boxes.length; index++) {
    for (const other of search(growBox(boxes[index], reach))) if (other > index) visit(index, other)
  }
}

function scan(boxes: readonly Box[], reach: number, visit: (a: number, b: number) => void): void {
  for (let index = 0; index < boxes.length; index++) {
    const around = growBox(boxes[index], reach)
    for (let other = index + 1; other < boxes.length; other++) if (boxesMeet(around, boxes[other])) visit(index, other)
  }
}

/** `forNearPairs` for points, on a hashed grid (Teschner et al. 2003), which needs no box for each and no tree. */
export function forNearPoints(points: readonly Point[], reach: number, visit: (a: number, b: number) => void): void {
  const mask = 2 ** Math.ceil(Math.log2(2 * points.length + 1)) - 1
  const latest = new Int32Array(mask + 1).fill(-1)
  const earlier = new Int32Array(points.length)
  // Shifted by an odd share of a cell, so that round coordinates do not all lie on the borders.
  const cellOf = (coordinate: number): number => Math.floor(coordinate / (CELL_WIDTH * reach) + 0.37)
  const slotOf = (column: number, row: number): number => {
    const mixed = Math.imul(column, 73_856_093) ^ Math.imul(row, 19_349_663)
    return (mixed ^ (mixed >>> 15)) & mask
  }
  let pairs = 0
  points.forEach(({ x, y }, index) => {
    for (let column = cellOf(x - reach); column <= cellOf(x + reach); column++) {
      for (let row = cellOf(y - reach); row <= cellOf(y + reach); row++) {
        for (let other = latest[slotOf(column, row)]; other >= 0; other = earlier[other]) {
          if (++pairs > LIMITS.nearPairs) throw new Refusal(TOO_DENSE)
          const point = points[other]
          const near = Math.abs(point.x - x) <= reach && Math.abs(point.y - y) <= reach
          if (near && cellOf(point.x) === column && cellOf(point.y) === row) visit(other, index)
        }
      }
    }
    const slot = slotOf(cellOf(x), cellOf(y))
    earlier[index] = latest[slot]
    latest[slot] = index
  })
}
