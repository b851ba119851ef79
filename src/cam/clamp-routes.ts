/** The shortest way round the clamps, over the corners of their boxes. */
import { type Box, boxContains, boxCorners, boxesMeet, boxOfPoints, growBox } from '../geometry/box'
import { segmentsOf } from '../geometry/contour'
import { crossings } from '../geometry/intersect'
import { distance, type Point } from '../geometry/point'

/** The head keeps the first of these from a clamp, in mm, that leaves it a way. */
const CLEARANCES = [10, 3, 1, 0.1]
/** A way may run along the side of a box. */
const GRAZE = 1e-6

/** The points to go through, with both ends. It stays within the first of `areas` in which there is a way. */
export function roundClamps(
  clamps: readonly Box[],
  areas: readonly Box[],
  from: Point,
  to: Point
): Point[] | undefined {
  const ends = [from, to]
  // The head can only start in a clamp at the origin, which is not where it really stands.
  const standing = clamps.filter(
    (clamp) => !ends.some((end) => boxContains(growBox(clamp, -GRAZE), boxOfPoints([end])))
  )
  for (const area of areas) {
    for (const clearance of CLEARANCES) {
      const boxes = standing.map((clamp) =>
        growBox(clamp, Math.min(clearance, ...ends.map((end) => gapTo(clamp, end))))
      )
      const corners = boxes
        .flatMap(boxCorners)
        .filter((corner) => boxContains(growBox(area, -GRAZE), boxOfPoints([corner])))
      const way = shortestWay(boxes, [from, to, ...corners])
      if (way) return way
    }
  }
  return undefined
}

function gapTo({ minX, minY, maxX, maxY }: Box, { x, y }: Point): number {
  return Math.max(0, minX - x, x - maxX, minY - y, y - maxY)
}

function crossesBox(box: Box, start: Point, end: Point): boolean {
  const inner = growBox(box, -GRAZE)
  if (!boxesMeet(inner, boxOfPoints([start, end]))) return false
  return (
    boxContains(inner, boxOfPoints([start])) ||
    segmentsOf(boxCorners(inner)).some((side) => crossings(side, { kind: 'line', start, end }).length > 0)
  )
}

/** Dijkstra's search from the first point to the second. */
function shortestWay(boxes: readonly Box[], points: readonly Point[]): Point[] | undefined {
  const isOpen = (a: Point, b: Point): boolean => !boxes.some((box) => crossesBox(box, a, b))
  if (isOpen(points[0], points[1])) return points.slice(0, 2)
  const ways = new Map([[0, { length: 0, way: [points[0]] }]])
  const settled = new Set<number>()
  while (ways.size > 0) {
    const [at, { length, way }] = [...ways].reduce((a, b) => (b[1].length < a[1].length ? b : a))
    if (at === 1) return way
    ways.delete(at)
    settled.add(at)
    points.forEach((point, next) => {
      const further = length + distance(points[at], point)
      if (settled.has(next) || further >= (ways.get(next)?.length ?? Infinity) || !isOpen(points[at], point)) return
      ways.set(next, { length: further, way: [...way, point] })
    })
  }
  return undefined
}
