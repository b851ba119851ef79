import Flatbush from 'flatbush'
import { type Box, boxesMeet } from './box'

/** Gives the positions, in the indexed list, of the boxes that meet `query`. */
export type BoxSearch = (query: Box) => number[]

/** Below this many boxes a scan is faster than building a tree. */
const SCAN_LIMIT = 24

export function indexBoxes(boxes: readonly Box[]): BoxSearch {
  return indexItems(boxes, (box) => box)
}

/** For long lists. It keeps no box objects, which would otherwise outlive several garbage collections. */
export function indexItems<Item>(items: readonly Item[], boxOf: (item: Item) => Box): BoxSearch {
  if (items.length < SCAN_LIMIT) {
    const boxes = items.map((item) => boxOf(item))
    return (query) => {
      const found: number[] = []
      for (let index = 0; index < boxes.length; index++) if (boxesMeet(boxes[index], query)) found.push(index)
      return found
    }
  }
  const tree = new Flatbush(items.length)
  for (const item of items) {
    const { minX, minY, maxX, maxY } = boxOf(item)
    tree.add(minX, minY, maxX, maxY)
  }
  tree.finish()
  return (query) => tree.search(query.minX, query.minY, query.maxX, query.maxY)
}
