import { type Box, boxOfPoints, growBox } from '../geometry/box'
import { segmentDistance } from '../geometry/intersect'
import type { Point } from '../geometry/point'
import { distanceToSegment, type Segment, segmentBox, segmentLength, subSegment } from '../geometry/segment'

/** The side of a cell of the grid, in mm. */
const CELL = 20
/** Cells that are this many apart share a list, which only costs a few more comparisons. */
const ROWS = 1 << 14

interface EarlierCut {
  readonly path: Segment
  readonly role: string
}

/** What has been cut so far, in a grid, since the list grows while it is searched. */
export class EarlierCuts {
  private readonly cells = new Map<number, EarlierCut[]>()

  add(cuts: readonly EarlierCut[]): void {
    for (const cut of cuts) {
      const count = Math.ceil(segmentLength(cut.path) / CELL)
      for (let piece = 0; piece < count; piece++) {
        const path = count === 1 ? cut.path : subSegment(cut.path, piece / count, (piece + 1) / count)
        for (const key of cellsOf(segmentBox(path))) {
          const cell = this.cells.get(key) ?? []
          if (cell.at(-1) !== cut) cell.push(cut)
          this.cells.set(key, cell)
        }
      }
    }
  }

  isNear(point: Point, reach: number): boolean {
    return this.inBox(growBox(boxOfPoints([point]), reach)).some(({ path }) => distanceToSegment(path, point) < reach)
  }

  /** A cut may be listed twice. */
  near(path: Segment, reach: number): EarlierCut[] {
    return this.inBox(growBox(segmentBox(path), reach)).filter((cut) => segmentDistance(cut.path, path) < reach)
  }

  private inBox(box: Box): EarlierCut[] {
    return cellsOf(box).flatMap((key) => this.cells.get(key) ?? [])
  }
}

function cellsOf({ minX, minY, maxX, maxY }: Box): number[] {
  const keys: number[] = []
  for (let column = Math.floor(minX / CELL); column * CELL <= maxX; column++) {
    for (let row = Math.floor(minY / CELL); row * CELL <= maxY; row++) keys.push(column * ROWS + row)
  }
  return keys
}
