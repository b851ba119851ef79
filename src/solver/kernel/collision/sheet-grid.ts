import { type Box, boxOfBoxes } from '../../../geometry/box'
import type { Point } from '../../../geometry/point'
import type { Container } from '../container'
import type { PlacedItem } from '../item'

/** One sheet's place in a grid. `x` and `y` are where its origin lies. */
export interface Bay extends Point {
  readonly container: Container
  /** In the sheet's own coordinates. It may be less than the container's. */
  bounds: Box
}

/** Several sheets laid out in one plane, so that one engine holds them all and a copy can move from one to another. */
export class SheetGrid {
  readonly bays: readonly Bay[]
  /** All the sheets as one, with their obstacles. */
  readonly container: Container
  private readonly columns: number
  /** The cell that holds the first bay. Each sheet has a rim around it, so that nothing reaches into the next. */
  private readonly cell: Box

  /** None of the containers is a coil. `gap` is the spacing between parts. */
  constructor(containers: readonly Container[], gap: number) {
    const { minX, minY, maxX, maxY } = boxOfBoxes(
      containers.flatMap(({ bounds, obstacles }) => [bounds, ...obstacles.map(({ silhouette }) => silhouette)])
    )
    const rim = 2 * gap + RIM_SHARE * Math.max(maxX - minX, maxY - minY)
    const width = maxX - minX + 2 * rim
    const height = maxY - minY + 2 * rim
    this.cell = { minX: minX - rim, minY: minY - rim, maxX: maxX + rim, maxY: maxY + rim }
    this.columns = Math.ceil(Math.sqrt(containers.length))
    this.bays = containers.map((container, index) => ({
      container,
      bounds: container.bounds,
      x: (index % this.columns) * width,
      y: Math.floor(index / this.columns) * height
    }))
    const rows = Math.ceil(containers.length / this.columns)
    this.container = {
      ...containers[0],
      bounds: { minX, minY, maxX: maxX + (this.columns - 1) * width, maxY: maxY + (rows - 1) * height },
      obstacles: this.bays.flatMap(({ container, x, y }) =>
        container.obstacles.map((obstacle) => ({ ...obstacle, origin: { x, y } }))
      )
    }
  }

  indexAt(x: number, y: number): number {
    const { minX, minY, maxX, maxY } = this.cell
    return Math.floor((x - minX) / (maxX - minX)) + this.columns * Math.floor((y - minY) / (maxY - minY))
  }

  /** The copies of each sheet, as one list in the grid's coordinates. */
  join(sheets: readonly (readonly PlacedItem[])[]): PlacedItem[] {
    return this.bays.flatMap((bay, index) =>
      sheets[index].map(({ turn, x, y }) => ({ turn, x: x + bay.x, y: y + bay.y }))
    )
  }

  /** The reverse of `join`. */
  split(placed: readonly PlacedItem[]): PlacedItem[][] {
    const sheets = this.bays.map((): PlacedItem[] => [])
    for (const { turn, x, y } of placed) {
      const index = this.indexAt(x, y)
      sheets[index].push({ turn, x: x - this.bays[index].x, y: y - this.bays[index].y })
    }
    return sheets
  }
}

/** Of the sheet's size: room for what a silhouette adds to its outline, beside the gap. */
const RIM_SHARE = 0.05
