/**
 * The boundary of a no-fit polygon: the offsets at which a moving polygon touches a fixed one without overlapping it.
 *
 * It lies on the reduced convolution of the two outlines (Behar and Lien 2011). Each of those edges is clipped against
 * the open sums of the two polygons' convex parts, which together are exactly the overlapping offsets. No union is
 * built, so rounding has no topology to break, and holes, exact-fit slits and exact-fit points all survive.
 */
import { type ConvexCover, CORNER_STRIDE, PART_STRIDE } from './convex-cover'
import { withRoom } from './grow'
import type { Polygon } from './polygon'

/** An edge is its start x and y, its unit direction, its length, and its `INNER_CORNER` flags. Overlap lies to its left. */
export const EDGE_STRIDE = 6
/** An end is an inner corner when the edge, carried on, would run into overlap. */
export const INNER_CORNER = { start: 1, end: 2 } as const

/** A polygon at one rotation. For the moving one, add half a turn: a no-fit polygon is the sum with its negative. */
export class Summand {
  /** Each is x and y, the edge that arrives, and the edge that leaves. */
  readonly vertices: Float64Array

  constructor(
    polygon: Polygon,
    readonly cover: ConvexCover,
    cosine: number,
    sine: number
  ) {
    const vertices = (this.vertices = new Float64Array(6 * polygon.reduce((sum, ring) => sum + ring.length, 0)))
    let at = 0
    const put = (x: number, y: number): void => {
      vertices[at++] = x * cosine - y * sine
      vertices[at++] = x * sine + y * cosine
    }
    for (const ring of polygon) {
      ring.forEach(({ x, y }, index) => {
        const before = ring[(index + ring.length - 1) % ring.length]
        const after = ring[(index + 1) % ring.length]
        put(x, y)
        put(x - before.x, y - before.y)
        put(after.x - x, after.y - y)
      })
    }
  }
}

/** How far past an end the clipping looks for an inner corner, in tolerances. Shorter edges count as points. */
const LOOK_AHEAD = 100

/** Builds one boundary after another, in buffers that it keeps. */
export class NoFitBuilder {
  /** The last boundary built. */
  edges = new Float64Array(1024)
  /** Per pair of convex parts: the box of their sum, then where its sides start and end in `sides`, once built. */
  private sums = new Float64Array(1024)
  /** Each is a unit normal and its distance from the origin. */
  private sides = new Float64Array(1024)
  /** The stretches of the current edge that are still free, as distances from its start. */
  private free = new Float64Array(64)
  private readonly edge = new Float64Array(5)
  private edgesEnd = 0
  private sumsEnd = 0
  private sidesEnd = 0
  /** Neighbouring edges tend to be swallowed by the same sum, so that one is tried first. */
  private lastCover = 0

  /** An overlap shallower than `tolerance` counts as touching. */
  constructor(private readonly tolerance: number) {}

  /** Returns how many numbers of `edges` are in use. */
  build(fixed: Summand, moving: Summand): number {
    this.edgesEnd = this.sidesEnd = this.lastCover = 0
    this.boxSums(fixed.cover.parts, moving.cover.parts)
    this.convolve(fixed, moving, true)
    this.convolve(fixed, moving, false)
    this.absorb()
    return this.edgesEnd
  }

  private boxSums(a: Float64Array, b: Float64Array): void {
    const sums = (this.sums = withRoom(this.sums, (a.length * b.length) / PART_STRIDE))
    let at = 0
    for (let i = 0; i < a.length; i += PART_STRIDE) {
      for (let j = 0; j < b.length; j += PART_STRIDE, at += PART_STRIDE) {
        for (let side = 0; side < 4; side++) sums[at + side] = a[i + side] + b[j + side]
        sums[at + 4] = -1
      }
    }
    this.sumsEnd = at
  }

  /** Every edge of one polygon, moved to each convex vertex of the other that can slide along it. */
  private convolve(fixed: Summand, moving: Summand, fixedEdges: boolean): void {
    const edges = (fixedEdges ? fixed : moving).vertices
    const vertices = (fixedEdges ? moving : fixed).vertices
    const edge = this.edge
    for (let v = 0; v < vertices.length; v += 6) {
      if (vertices[v + 2] * vertices[v + 5] - vertices[v + 3] * vertices[v + 4] <= 0) continue
      for (let e = 0; e < edges.length; e += 6) {
        const dx = edges[e + 4]
        const dy = edges[e + 5]
        const pastArriving = vertices[v + 2] * dy - vertices[v + 3] * dx
        const shortOfLeaving = dx * vertices[v + 5] - dy * vertices[v + 4]
        // Two parallel edges add up end to end: the fixed one's first, then the moving one's.
        if (fixedEdges ? pastArriving <= 0 || shortOfLeaving < 0 : pastArriving < 0 || shortOfLeaving <= 0) continue
        edge[0] = edges[e] + vertices[v]
        edge[1] = edges[e + 1] + vertices[v + 1]
        edge[4] = Math.sqrt(dx * dx + dy * dy)
        edge[2] = dx / edge[4]
        edge[3] = dy / edge[4]
        this.keep(this.clip(fixed.cover, moving.cover))
      }
    }
  }

  /** Takes every sum out of the current edge. Returns how many numbers of `free` are in use. */
  private clip(fixed: ConvexCover, moving: ConvexCover): number {
    const { edge, sums, sumsEnd, tolerance } = this
    const [x, y, ux, uy, length] = [edge[0], edge[1], edge[2], edge[3], edge[4]]
    const ahead = LOOK_AHEAD * tolerance
    const minX = Math.min(x, x + ux * length) - ahead
    const maxX = Math.max(x, x + ux * length) + ahead
    const minY = Math.min(y, y + uy * length) - ahead
    const maxY = Math.max(y, y + uy * length) + ahead
    let free = this.free
    let freeEnd = 2
    free[0] = -ahead
    free[1] = length + ahead
    for (let visited = 0, sum = this.lastCover; visited < sumsEnd; visited += PART_STRIDE, sum += PART_STRIDE) {
      if (sum === sumsEnd) sum = 0
      if (sums[sum] > maxX || sums[sum + 2] < minX || sums[sum + 1] > maxY || sums[sum + 3] < minY) continue
      if (sums[sum + 4] < 0) this.buildSum(sum, fixed, moving)
      const sides = this.sides
      let enter = free[0]
      let leave = free[freeEnd - 1]
      for (let side = sums[sum + 4] | 0, end = sums[sum + 5] | 0; side < end && enter < leave; side += 3) {
        const room = sides[side + 2] - tolerance - sides[side] * x - sides[side + 1] * y
        const rate = sides[side] * ux + sides[side + 1] * uy
        if (rate * leave > room) leave = rate > 0 ? room / rate : -Infinity
        else if (rate * enter > room) enter = room / rate
      }
      if (enter >= leave) continue
      free = this.free = withRoom(free, 2 * freeEnd + 2)
      let kept = freeEnd
      for (let stretch = 0; stretch < freeEnd; stretch += 2) {
        if (free[stretch] < enter) {
          free[kept++] = free[stretch]
          free[kept++] = Math.min(free[stretch + 1], enter)
        }
        if (free[stretch + 1] > leave) {
          free[kept++] = Math.max(free[stretch], leave)
          free[kept++] = free[stretch + 1]
        }
      }
      for (let from = freeEnd; from < kept; from++) free[from - freeEnd] = free[from]
      freeEnd = kept - freeEnd
      if (freeEnd === 0) {
        this.lastCover = sum
        break
      }
    }
    return freeEnd
  }

  private buildSum(sum: number, fixed: ConvexCover, moving: ConvexCover): void {
    const i = PART_STRIDE * Math.floor(sum / moving.parts.length)
    const j = sum % moving.parts.length
    this.sums[sum + 4] = this.sidesEnd
    this.addSides(fixed, i, moving, j)
    this.addSides(moving, j, fixed, i)
    this.sums[sum + 5] = this.sidesEnd
  }

  /** Each side of one convex part, pushed out by the other's reach in that direction. */
  private addSides(own: ConvexCover, part: number, other: ConvexCover, otherPart: number): void {
    const [start, end] = [own.parts[part + 4] | 0, own.parts[part + 5] | 0]
    const [otherStart, otherEnd] = [other.parts[otherPart + 4] | 0, other.parts[otherPart + 5] | 0]
    const sides = (this.sides = withRoom(this.sides, this.sidesEnd + end - start))
    const [corners, others] = [own.corners, other.corners]
    for (let corner = start; corner < end; corner += CORNER_STRIDE) {
      const normalX = corners[corner + 2]
      const normalY = corners[corner + 3]
      let reach = -Infinity
      for (let at = otherStart; at < otherEnd; at += CORNER_STRIDE) {
        const along = others[at] * normalX + others[at + 1] * normalY
        if (along > reach) reach = along
      }
      sides[this.sidesEnd++] = normalX
      sides[this.sidesEnd++] = normalY
      sides[this.sidesEnd++] = reach + corners[corner] * normalX + corners[corner + 1] * normalY
    }
  }

  private keep(freeEnd: number): void {
    const { edge, free } = this
    const ahead = LOOK_AHEAD * this.tolerance
    for (let stretch = 0; stretch < freeEnd; stretch += 2) {
      const from = Math.max(0, free[stretch])
      const to = Math.min(edge[4], free[stretch + 1])
      if (from > to) continue
      const at = this.edgesEnd
      const edges = (this.edges = withRoom(this.edges, (this.edgesEnd += EDGE_STRIDE)))
      edges[at] = edge[0] + from * edge[2]
      edges[at + 1] = edge[1] + from * edge[3]
      edges[at + 2] = edge[2]
      edges[at + 3] = edge[3]
      edges[at + 4] = to - from
      edges[at + 5] =
        (free[stretch] > -ahead ? INNER_CORNER.start : 0) | (free[stretch + 1] < edge[4] + ahead ? INNER_CORNER.end : 0)
    }
  }

  /** Drops the points that lie on an edge, and joins edges that follow on in one line. */
  private absorb(): void {
    const { edges, tolerance } = this
    const near = LOOK_AHEAD * tolerance
    for (let e = 0; e < this.edgesEnd; e += EDGE_STRIDE) {
      for (let host = 0; host < this.edgesEnd; host += EDGE_STRIDE) {
        const dx = edges[e] - edges[host]
        const dy = edges[e + 1] - edges[host + 1]
        const aside = Math.abs(dx * edges[host + 3] - dy * edges[host + 2])
        if (aside > near || host === e || edges[host + 4] < near) continue
        const along = dx * edges[host + 2] + dy * edges[host + 3]
        if (along < -near || along > edges[host + 4] + near) continue
        if (edges[e + 4] >= near) {
          const drift =
            (Math.abs(edges[e + 2] - edges[host + 2]) + Math.abs(edges[e + 3] - edges[host + 3])) * edges[e + 4]
          if (aside + drift > tolerance || along < 0) continue
          if (along + edges[e + 4] > edges[host + 4]) {
            edges[host + 4] = along + edges[e + 4]
            edges[host + 5] = (edges[host + 5] & INNER_CORNER.start) | (edges[e + 5] & INNER_CORNER.end)
          }
        }
        this.edgesEnd -= EDGE_STRIDE
        edges.copyWithin(e, this.edgesEnd, this.edgesEnd + EDGE_STRIDE)
        e -= EDGE_STRIDE
        break
      }
    }
  }
}
