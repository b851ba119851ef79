/**
 * Which blanks hang on a clamp when their turn comes. The sheet is cut into upright slabs at the blanks' sides, and the
 * scrap of each slab into cells. The blanks are then put back from the last to the first, each joining all that it touches.
 */
import { type Box, growBox } from '../../../geometry/box'
import { indexBoxes } from '../../../geometry/box-index'

/** Metal thinner than this, in mm, holds nothing. */
const HAIR = 1e-3

/** The positions, among `blanks` in their order of release, of those that no clamp holds. */
export function unheldBlanks(sheet: Box, blanks: readonly Box[], clamps: readonly Box[]): number[] {
  const boxes = [...blanks, ...scrapCells(sheet, blanks)]
  const search = indexBoxes(boxes)
  const clamped = boxes.length
  const parents = [...boxes.keys(), clamped]
  const rootOf = (node: number): number => {
    let root = node
    while (parents[root] !== root) {
      parents[root] = parents[parents[root]]
      root = parents[root]
    }
    return root
  }
  const restore = (node: number): void => {
    const box = boxes[node]
    const touching = search(growBox(box, 2 * HAIR)).filter(
      (other) => other > node && Math.max(...overlaps(box, boxes[other])) > 3 * HAIR
    )
    const gripped = clamps.some((clamp) => Math.min(...overlaps(box, clamp)) > HAIR)
    for (const other of gripped ? [...touching, clamped] : touching) parents[rootOf(node)] = rootOf(other)
  }
  const unheld: number[] = []
  for (let node = boxes.length - 1; node >= 0; node--) {
    restore(node)
    if (node < blanks.length && rootOf(node) !== rootOf(clamped)) unheld.push(node)
  }
  return unheld.reverse()
}

function overlaps(a: Box, b: Box): [number, number] {
  return [Math.min(a.maxX, b.maxX) - Math.max(a.minX, b.minX), Math.min(a.maxY, b.maxY) - Math.max(a.minY, b.minY)]
}

function scrapCells(sheet: Box, blanks: readonly Box[]): Box[] {
  const search = indexBoxes(blanks)
  const sides = [...new Set([sheet, ...blanks].flatMap(({ minX, maxX }) => [minX, maxX]))].sort((a, b) => a - b)
  return sides.slice(1).flatMap((maxX, slab) => {
    const minX = sides[slab]
    if (maxX - minX < HAIR) return []
    const middle = (minX + maxX) / 2
    const crossed = search({ ...sheet, minX: middle, maxX: middle }).map((at) => blanks[at])
    crossed.sort((a, b) => a.minY - b.minY)
    const bottoms = [sheet.minY, ...crossed.map(({ maxY }) => maxY)]
    return bottoms
      .map((minY, at) => ({ minX, maxX, minY, maxY: crossed.at(at)?.minY ?? sheet.maxY }))
      .filter(({ minY, maxY }) => maxY - minY > HAIR)
  })
}
