/**
 * A no-fit polygon as the convex parts that cover it (Cherri et al. 2016): one for each pair of convex parts of the two
 * outlines. Two outlines are apart when, in every part, the offset between them lies beyond at least one side.
 */
import { type Box, boxesMeet, boxOfPoints } from '../../../geometry/box'
import { distance, type Point } from '../../../geometry/point'
import { convexHull } from '../../../geometry/polygon'
import { placeVertices } from '../../../geometry/pose'
import type { Random } from '../../random'
import type { Silhouette } from '../collision/silhouette'

/** The offsets at which two convex parts overlap: the Minkowski sum of the fixed one and the negated moving one. */
export function convexNoFit(fixed: readonly Point[], moving: readonly Point[]): Point[] {
  return convexHull(fixed.flatMap((a) => moving.map((b) => ({ x: a.x - b.x, y: a.y - b.y }))))
}

export function convexPartsOf({ outline, rotation }: Silhouette): Point[][] {
  return outline.parts.map(({ points }) => placeVertices(points, { x: 0, y: 0, rotation }))
}

export interface Side {
  /** Of unit length, and outward. */
  readonly normal: Point
  /** The normal turned anticlockwise. */
  readonly tangent: Point
  /** Where the side lies along its normal, and where it starts and ends along its tangent. */
  readonly level: number
  readonly start: number
  readonly end: number
  /** The length of the shorter of two parallel edges that face each other across this side, or 0 if none do. */
  readonly flush: number
}

/** Anticlockwise. */
export type NoFitPart = readonly Side[]

interface Convex {
  readonly points: readonly Point[]
  readonly box: Box
}

const MAX_KEPT_PARTS = 100_000
/** Corners this near to a side, as a share of its length, lie on it. */
const FLAT_SHARE = 1e-9

export function along(direction: Point, { x, y }: Point): number {
  return direction.x * x + direction.y * y
}

/** How far beyond the side the offset lies. */
export function clearanceOf(side: Side, offset: Point): number {
  return along(side.normal, offset) - side.level
}

/** Builds parts when they are first asked for, and keeps them. */
export class NoFitParts {
  private readonly convex = new WeakMap<Silhouette, Convex[]>()
  private kept = new WeakMap<Silhouette, WeakMap<Silhouette, NoFitPart[]>>()
  private keptCount = 0

  /** The parts that may reach into this box of offsets from the fixed outline to the moving one. */
  within(fixed: Silhouette, moving: Silhouette, offsets: Box): NoFitPart[] {
    if (!boxesMeet(overlapBox(fixed, moving), offsets)) return []
    const ones = this.convexOf(fixed)
    const others = this.convexOf(moving)
    const kept = this.keptFor(fixed, moving)
    const parts: NoFitPart[] = []
    ones.forEach((one, row) => {
      if (!boxesMeet(overlapBox(one.box, moving), offsets)) return
      others.forEach((other, column) => {
        if (!boxesMeet(overlapBox(one.box, other.box), offsets)) return
        parts.push((kept[row * others.length + column] ??= this.build(one.points, other.points)))
      })
    })
    return parts
  }

  any(fixed: Silhouette, moving: Silhouette, random: Random): NoFitPart {
    const ones = this.convexOf(fixed)
    const others = this.convexOf(moving)
    const row = random.below(ones.length)
    const column = random.below(others.length)
    const kept = this.keptFor(fixed, moving)
    return (kept[row * others.length + column] ??= this.build(ones[row].points, others[column].points))
  }

  private convexOf(silhouette: Silhouette): Convex[] {
    let convex = this.convex.get(silhouette)
    if (!convex) {
      convex = convexPartsOf(silhouette).map((points) => ({ points, box: boxOfPoints(points) }))
      this.convex.set(silhouette, convex)
    }
    return convex
  }

  private keptFor(fixed: Silhouette, moving: Silhouette): NoFitPart[] {
    if (this.keptCount > MAX_KEPT_PARTS) {
      this.kept = new WeakMap()
      this.keptCount = 0
    }
    const byMoving = this.kept.get(fixed) ?? new WeakMap<Silhouette, NoFitPart[]>()
    const parts = byMoving.get(moving) ?? []
    this.kept.set(fixed, byMoving.set(moving, parts))
    return parts
  }

  private build(fixed: readonly Point[], moving: readonly Point[]): NoFitPart {
    this.keptCount++
    const corners = withoutFlatCorners(convexNoFit(fixed, moving))
    return corners.map((from, index) => {
      const to = corners[(index + 1) % corners.length]
      const length = distance(from, to)
      const tangent = { x: (to.x - from.x) / length, y: (to.y - from.y) / length }
      const normal = { x: tangent.y, y: -tangent.x }
      const own = edgeFacing(fixed, normal, FLAT_SHARE * length)
      const shorter = Math.min(own, length - own)
      const level = along(normal, from)
      const start = along(tangent, from)
      return { normal, tangent, level, start, end: start + length, flush: shorter > FLAT_SHARE * length ? shorter : 0 }
    })
  }
}

/** The offsets at which the two boxes meet. */
function overlapBox(fixed: Box, moving: Box): Box {
  return {
    minX: fixed.minX - moving.maxX,
    minY: fixed.minY - moving.maxY,
    maxX: fixed.maxX - moving.minX,
    maxY: fixed.maxY - moving.minY
  }
}

/** Rounding may leave a corner between two edges that are parallel, which would hide that they are. */
function withoutFlatCorners(hull: readonly Point[]): Point[] {
  const corners = [...hull]
  for (let index = corners.length - 1; index >= 0 && corners.length > 3; index--) {
    const [a, b, c] = [-1, 0, 1].map((step) => corners[(index + step + corners.length) % corners.length])
    const twiceArea = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)
    if (twiceArea <= FLAT_SHARE * distance(a, c) ** 2) corners.splice(index, 1)
  }
  return corners
}

/** The length of the convex polygon's edge with this outward normal, or 0 if it has a corner there. */
function edgeFacing(points: readonly Point[], normal: Point, tolerance: number): number {
  const farthest = Math.max(...points.map((point) => along(normal, point)))
  const positions = points
    .filter((point) => along(normal, point) >= farthest - tolerance)
    .map((point) => along({ x: -normal.y, y: normal.x }, point))
  return Math.max(...positions) - Math.min(...positions)
}
