import { distance, type Point } from './point'

/** Numbers points so that those within `tolerance` of a cluster's first point share its number. */
export class PointClusters {
  /** The first point of each cluster. */
  readonly points: Point[] = []
  private readonly cells = new Map<number, number[]>()

  constructor(private readonly tolerance: number) {}

  numberOf(point: Point): number {
    // Cells are two tolerances wide, so only the four around the nearest cell corner can hold a match.
    const [column, row] = [point.x / (2 * this.tolerance), point.y / (2 * this.tolerance)]
    let [best, least] = [-1, this.tolerance]
    for (let corner = 0; corner < 4; corner++) {
      const key = cellKey(Math.round(column) - (corner & 1), Math.round(row) - (corner >> 1))
      for (const cluster of this.cells.get(key) ?? []) {
        const apart = distance(this.points[cluster], point)
        if (apart <= least) [best, least] = [cluster, apart]
      }
    }
    if (best >= 0) return best
    const key = cellKey(Math.floor(column), Math.floor(row))
    this.cells.set(key, [...(this.cells.get(key) ?? []), this.points.length])
    return this.points.push(point) - 1
  }
}

/** Cells that share a key only cost a few more comparisons. */
function cellKey(column: number, row: number): number {
  return (Math.imul(column, 73856093) ^ Math.imul(row, 19349663)) >> 2
}
