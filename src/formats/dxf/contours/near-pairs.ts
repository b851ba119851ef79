import { type Box, boxesMeet, growBox } from '../../../geometry/box'
import { indexBoxes } from '../../../geometry/box-index'
import { LIMITS } from '../limits'
import { Refusal } from '../refusal'

/** Up to this many boxes, trying every pair is faster than building a tree. */
const SCAN_LIMIT = 200

/** Visits each pair of boxes within `reach` of each other once, the lower position first. */
export function forNearPairs(boxes: readonly Box[], reach: number, visit: (a: number, b: number) => void): void {
  if (boxes.length <= SCAN_LIMIT) return scan(boxes, reach, visit)
  const search = indexBoxes(boxes)
  let pairs = 0
  for (let index = 0; index < boxes.length; index++) {
    const found = search(growBox(boxes[index], reach))
    pairs += found.length
    if (pairs > LIMITS.nearPairs) {
      throw new Refusal('too many lines lie on top of each other; set layers of hatching or shading to "ignore"')
    }
    for (const other of found) if (other > index) visit(index, other)
  }
}

function scan(boxes: readonly Box[], reach: number, visit: (a: number, b: number) => void): void {
  for (let index = 0; index < boxes.length; index++) {
    const around = growBox(boxes[index], reach)
    for (let other = index + 1; other < boxes.length; other++) if (boxesMeet(around, boxes[other])) visit(index, other)
  }
}
