/**
 * No-fit polygons, each under a grid that is filled as it is asked: a cell is either clear of the polygon, or lists the
 * few edges that can be nearest. The distance to the nearest edge is the exact depth of the overlap, and the way to it
 * is the shortest push that ends it.
 */
import { withRoom } from '../../../geometry/grow'
import { EDGE_STRIDE, INNER_CORNER, NoFitBuilder, type Summand } from '../../../geometry/no-fit'
import { DEPTH, OFFSET_X, OFFSET_Y, PUSH_X, PUSH_Y } from './contact'

/** A map is its least x and y, its cells per unit of x and y, and where its edges start and end and its cells start. */
const MAP_STRIDE = 8

const UNFILLED = 0
const CLEAR = -1

/** The boundary is built this much finer than overlap is judged, so that a point on it is safely free. */
const BUILD_SHARE = 0.01

/** A point less than this slope past an edge's end is judged by its side of that edge: the corner is nearly flat. */
const FLAT_CORNER_SLOPE = 0.1

export class NoFitMaps {
  private readonly builder: NoFitBuilder
  private maps = new Float64Array(1024)
  private edges = new Float64Array(4096)
  /** The depth at each cell's centre: negative outside, and `UNFILLED` until it is asked for. */
  private centreDepths = new Float32Array(4096)
  /** Where each cell's list starts in `lists`. */
  private cells = new Int32Array(4096)
  /** Each is a count, then that many positions in `edges`. */
  private lists = new Int32Array(4096)
  private mapsEnd = MAP_STRIDE
  private edgesEnd = 0
  private cellsEnd = 0
  private listsEnd = 1
  /** The squared distance from the last cell's centre to each edge. */
  private distances = new Float64Array(64)

  /** Each map has `grid` by `grid` cells. */
  constructor(
    private readonly contact: Float64Array,
    private readonly tolerance: number,
    private readonly grid: number
  ) {
    this.builder = new NoFitBuilder(tolerance * BUILD_SHARE)
  }

  get bytes(): number {
    return 8 * (this.mapsEnd + this.edgesEnd + this.cellsEnd) + 4 * this.listsEnd
  }

  /** Returns the new map's handle, which is above 0. */
  add(fixed: Summand, moving: Summand): number {
    const length = this.builder.build(fixed, moving)
    const map = this.mapsEnd
    this.mapsEnd += MAP_STRIDE
    this.maps = withRoom(this.maps, this.mapsEnd)
    this.edges = withRoom(this.edges, this.edgesEnd + length)
    const { maps, edges } = this
    edges.set(this.builder.edges.subarray(0, length), this.edgesEnd)
    maps[map + 4] = this.edgesEnd
    this.edgesEnd += length
    maps[map + 5] = this.edgesEnd
    maps[map + 6] = this.cellsEnd
    for (let axis = 0; axis < 2; axis++) {
      let least = Infinity
      let greatest = -Infinity
      for (let edge = this.edgesEnd - length; edge < this.edgesEnd; edge += EDGE_STRIDE) {
        const end = edges[edge + axis] + edges[edge + 2 + axis] * edges[edge + 4]
        least = Math.min(least, edges[edge + axis], end)
        greatest = Math.max(greatest, edges[edge + axis], end)
      }
      maps[map + axis] = least
      maps[map + 2 + axis] = this.grid / (greatest - least)
    }
    this.cellsEnd += this.grid * this.grid
    this.cells = withRoom(this.cells, this.cellsEnd)
    this.centreDepths = withRoom(this.centreDepths, this.cellsEnd)
    return map
  }

  /** The depth at the centre of the offset's cell, and no push: one read from memory, good for ranking positions. */
  overlapsRoughly(map: number): boolean {
    const cell = this.cellAt(map)
    if (cell < 0) return false
    if (this.centreDepths[cell] === UNFILLED) this.measureCentre(map, cell)
    const depth = this.centreDepths[cell]
    this.contact[DEPTH] = depth
    return depth > 0
  }

  overlaps(map: number): boolean {
    const cell = this.cellAt(map)
    if (cell < 0) return false
    if (this.cells[cell] === UNFILLED) this.listEdges(map, cell)
    const list = this.cells[cell]
    if (list === CLEAR) return false
    const { contact, edges, lists, tolerance } = this
    const x = contact[OFFSET_X]
    const y = contact[OFFSET_Y]
    let inside = Infinity
    let outside = Infinity
    let nearest = 0
    let nearestPast = 0
    for (let at = list + 1, end = at + lists[list]; at < end; at++) {
      const edge = lists[at]
      const dx = x - edges[edge]
      const dy = y - edges[edge + 1]
      const along = dx * edges[edge + 2] + dy * edges[edge + 3]
      const under = dy * edges[edge + 2] - dx * edges[edge + 3]
      const past = along < 0 ? along : along > edges[edge + 4] ? along - edges[edge + 4] : 0
      const squared = under * under + past * past
      if (!isUnder(under, past, edges[edge + 5] | 0, tolerance)) outside = squared < outside ? squared : outside
      else if (squared < inside) {
        inside = squared
        nearest = edge
        nearestPast = past
      }
    }
    if (inside === Infinity) return false
    const depth = Math.sqrt(inside)
    if (depth <= tolerance || !this.insideWins(depth, outside)) return false
    const under = (y - edges[nearest + 1]) * edges[nearest + 2] - (x - edges[nearest]) * edges[nearest + 3]
    contact[DEPTH] = depth
    contact[PUSH_X] = (under * edges[nearest + 3] - nearestPast * edges[nearest + 2]) / depth
    contact[PUSH_Y] = (-under * edges[nearest + 2] - nearestPast * edges[nearest + 3]) / depth
    return true
  }

  /** The two sides of a slit are equally near, and one of them has the point outside. A tie is an overlap. */
  private insideWins(depth: number, outsideSquared: number): boolean {
    const reduced = depth - 4 * BUILD_SHARE * this.tolerance
    return reduced * reduced <= outsideSquared
  }

  private cellAt(map: number): number {
    const { contact, maps, grid } = this
    const column = (contact[OFFSET_X] - maps[map]) * maps[map + 2]
    const row = (contact[OFFSET_Y] - maps[map + 1]) * maps[map + 3]
    if (!(column >= 0 && column < grid && row >= 0 && row < grid)) return -1
    return (maps[map + 6] | 0) + (row | 0) * grid + (column | 0)
  }

  private measureCentre(map: number, cell: number): void {
    const { maps, edges, grid, tolerance } = this
    const start = maps[map + 4] | 0
    const end = maps[map + 5] | 0
    const own = cell - (maps[map + 6] | 0)
    const x = maps[map] + ((own % grid) + 0.5) / maps[map + 2]
    const y = maps[map + 1] + (Math.floor(own / grid) + 0.5) / maps[map + 3]
    const distances = withRoom(this.distances, (end - start) / EDGE_STRIDE)
    this.distances = distances
    let inside = Infinity
    let outside = Infinity
    for (let edge = start, index = 0; edge < end; edge += EDGE_STRIDE, index++) {
      const dx = x - edges[edge]
      const dy = y - edges[edge + 1]
      const along = dx * edges[edge + 2] + dy * edges[edge + 3]
      const under = dy * edges[edge + 2] - dx * edges[edge + 3]
      const past = along < 0 ? along : along > edges[edge + 4] ? along - edges[edge + 4] : 0
      const squared = under * under + past * past
      distances[index] = squared
      if (isUnder(under, past, edges[edge + 5] | 0, tolerance)) inside = squared < inside ? squared : inside
      else outside = squared < outside ? squared : outside
    }
    const depth = Math.sqrt(inside)
    this.centreDepths[cell] = (this.insideWins(depth, outside) ? depth : -Math.sqrt(outside)) || -tolerance
  }

  private listEdges(map: number, cell: number): void {
    this.measureCentre(map, cell)
    const { maps, distances } = this
    const start = maps[map + 4] | 0
    const count = ((maps[map + 5] | 0) - start) / EDGE_STRIDE
    // A little over the diagonal, because the centre's depth is kept in single precision.
    const diagonal = 1.001 * Math.sqrt(1 / maps[map + 2] ** 2 + 1 / maps[map + 3] ** 2)
    const depth = this.centreDepths[cell]
    if (depth < -diagonal / 2) {
      this.cells[cell] = CLEAR
      return
    }
    const lists = withRoom(this.lists, this.listsEnd + count + 1)
    this.lists = lists
    const list = this.listsEnd++
    this.cells[cell] = list
    const reach = (Math.abs(depth) + diagonal) ** 2
    for (let index = 0; index < count; index++)
      if (distances[index] <= reach) lists[this.listsEnd++] = start + index * EDGE_STRIDE
    lists[list] = this.listsEnd - list - 1
  }
}

/** Whether a point would be in overlap if this edge were its nearest. It lies `under` the edge and `past` an end. */
function isUnder(under: number, past: number, flags: number, tolerance: number): boolean {
  if (Math.abs(past) < FLAT_CORNER_SLOPE * under) return true
  // Straight on from the end of a slit, a point is under neither of its sides.
  return under > -tolerance && (flags & (past < 0 ? INNER_CORNER.start : past > 0 ? INNER_CORNER.end : 0)) !== 0
}
