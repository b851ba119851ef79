import earcut, { refine } from 'earcut'
import { signedArea } from './contour'
import { distance, type Point } from './point'
import { convexHull, type Polygon, turn } from './polygon'

export interface ConvexPart {
  /** Anticlockwise. */
  readonly points: readonly Point[]
  /** Whether the edge from each point to the next is on the polygon's boundary, and not a cut between two parts. */
  readonly exposed: readonly boolean[]
}

/** The triangles may miss the polygon's area by this share through rounding. */
const AREA_ROUNDING = 1e-7

/**
 * Splits a polygon into convex parts, the largest first: a Delaunay triangulation, from which every diagonal that
 * convexity can spare is taken out (Hertel and Mehlhorn 1983). A polygon that crosses itself gives `undefined`.
 */
export function convexParts(polygon: Polygon): ConvexPart[] | undefined {
  const points = polygon.flat()
  const key = (from: number, to: number): number => from * points.length + to
  const owners = new Map<number, number[]>()
  const own = (loop: number[]): void =>
    loop.forEach((from, at) => owners.set(key(from, loop[(at + 1) % loop.length]), loop))
  const triangles = triangulate(polygon, points)
  const covered = triangles.reduce((sum, [a, b, c]) => sum + turn(points[a], points[b], points[c]) / 2, 0)
  const area = polygon.reduce((sum, ring) => sum + signedArea(ring), 0)
  if (Math.abs(covered - area) > AREA_ROUNDING * area) return undefined
  triangles.forEach(own)

  const diagonals = [...owners.keys()]
    .map((edge) => [Math.floor(edge / points.length), edge % points.length])
    .filter(([from, to]) => from < to && owners.has(key(to, from)))
    .sort(([a, b], [c, d]) => distance(points[c], points[d]) - distance(points[a], points[b]))
  for (const [from, to] of diagonals) {
    const [one, other] = [startingAt(owners.get(key(from, to)), to), startingAt(owners.get(key(to, from)), from)]
    const staysConvex = (into: number[], outOf: number[]): boolean =>
      turn(points[into[into.length - 2]], points[outOf[0]], points[outOf[1]]) >= 0
    if (!staysConvex(one, other) || !staysConvex(other, one)) continue
    owners.delete(key(from, to))
    owners.delete(key(to, from))
    own([...one.slice(0, -1), ...other.slice(0, -1)])
  }
  return [...new Set(owners.values())]
    .map((loop) => ({
      points: loop.map((index) => points[index]),
      exposed: loop.map((from, at) => !owners.has(key(loop[(at + 1) % loop.length], from)))
    }))
    .sort((a, b) => signedArea(b.points) - signedArea(a.points))
}

/** The polygon's hull as its only part. */
export function hullPart(polygon: Polygon): ConvexPart {
  const points = convexHull(polygon[0])
  return { points, exposed: points.map(() => true) }
}

function startingAt(loop: readonly number[] = [], first: number): number[] {
  const at = loop.indexOf(first)
  return [...loop.slice(at), ...loop.slice(0, at)]
}

/** Anticlockwise triples of indices into `points`. */
function triangulate(polygon: Polygon, points: readonly Point[]): number[][] {
  const coordinates = points.flatMap(({ x, y }) => [x, y])
  let start = 0
  const holeStarts = polygon.slice(0, -1).map((ring) => (start += ring.length))
  const indices = earcut(coordinates, holeStarts)
  refine(indices, coordinates)
  const triangles: number[][] = []
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = indices.slice(at, at + 3)
    const winding = turn(points[a], points[b], points[c])
    if (winding !== 0) triangles.push(winding > 0 ? [a, b, c] : [a, c, b])
  }
  return triangles
}
