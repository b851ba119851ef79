import Flatbush from 'flatbush'
import { type Box, boxesMeet } from './box'

/** Gives the positions, in the indexed list, of the boxes that meet `query`. */
export type BoxSearch = (query: Box) => number[]

/** Below this many boxes a scan is faster than building a tree. */
const SCAN_LIMIT = 24

export function indexBoxes(boxes: readonly Box[]): BoxSearch {
  if (boxes.length < SCAN_LIMIT) {
    return (query) => {
      const found: number[] = []
      for (let index = 0; index < boxes.length; index++) if (boxesMeet(boxes[index], query)) found.push(index)
      return found
    }
  }
  const tree = new Flatbush(boxes.length)
  for (const box of boxes) tree.add(box.minX, box.minY, box.maxX, box.maxY)
  tree.finish()
  return (query) => tree.search(query.minX, query.minY, query.maxX, query.maxY)
}
