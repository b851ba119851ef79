/** Whether contours bound a piece of metal at all. Contours may touch; they may not cross or stray. */
import { type Box, growBox } from './box'
import { indexBoxes } from './box-index'
import { anticlockwise, contourBox, encloses, segmentsOf } from './contour'
import { crossings } from './intersect'
import { type Point, polar } from './point'
import { distanceToSegment, headingAt, nearestShare, pointAt, type Segment, segmentBox, segmentLength } from './segment'
import type { Shape } from './shape'

export interface ShapeFlaw {
  readonly kind: 'crosses itself' | 'leaves the outline' | 'overlaps another hole'
  /** Index into the holes. Left out, it is the outline. */
  readonly hole?: number
  readonly at: Point
}

/** In mm. A shallower crossing is rounding in the drawing, and no machine would show it. */
const DEPTH = 0.01

/**
 * Edges are split wherever they meet, so that each stretch lies wholly on one side of every contour. A probe on either
 * side of a stretch then tells which.
 */
export function shapeFlaw(shape: Shape): ShapeFlaw | undefined {
  const contours = [shape.outline, ...shape.holes]
  const loops = contours.map((contour) => segmentsOf(anticlockwise(contour)).filter((edge) => segmentLength(edge) > 0))
  const splits = splitsOf(loops.flat())
  const holesAt = indexBoxes(shape.holes.map(contourBox))
  const tests: ((point: Point) => boolean)[] = []
  const isInside = (loop: number, point: Point): boolean => (tests[loop] ??= insideTest(loops[loop]))(point)

  for (const [loop, edges] of loops.entries()) {
    const hole = loop === 0 ? undefined : loop - 1
    for (const { at, left, right } of probesOf(edges, splits)) {
      if (!isInside(loop, left)) {
        if (isInside(loop, right)) return { kind: 'crosses itself', hole, at }
      } else if (hole !== undefined) {
        if (!isInside(0, left)) return { kind: 'leaves the outline', hole, at }
        const others = holesAt(boxAt(left)).filter((other) => other !== hole)
        if (others.some((other) => isInside(other + 1, left))) return { kind: 'overlaps another hole', hole, at }
      }
    }
  }
  return undefined
}

/** For each edge that meets another anywhere but at their common corner, the positions along it where it does. */
function splitsOf(edges: readonly Segment[]): Map<Segment, number[]> {
  const boxes = edges.map(segmentBox)
  const search = indexBoxes(boxes)
  const splits = new Map<Segment, number[]>()
  edges.forEach((edge, index) => {
    for (const found of search(growBox(boxes[index], DEPTH))) {
      if (found === index) continue
      const other = edges[found]
      const corner = other.start === edge.end ? edge.end : other.end === edge.start ? edge.start : undefined
      const ends = [other.start, other.end].filter((end) => distanceToSegment(edge, end) <= DEPTH)
      for (const point of [...crossings(edge, other), ...ends]) {
        if (corner && Math.abs(point.x - corner.x) + Math.abs(point.y - corner.y) <= DEPTH) continue
        const shares = splits.get(edge) ?? []
        shares.push(nearestShare(edge, point))
        splits.set(edge, shares)
      }
    }
  })
  return splits
}

interface Probe {
  readonly at: Point
  readonly left: Point
  readonly right: Point
}

/** Between two splits a contour stays on one side, so one stretch that is long enough to tell speaks for the rest. */
function* probesOf(edges: readonly Segment[], splits: ReadonlyMap<Segment, number[]>): Generator<Probe> {
  let due = true
  for (const edge of edges) {
    const shares = [0, ...(splits.get(edge) ?? []).sort((a, b) => a - b), 1]
    for (let stretch = 1; stretch < shares.length; stretch++) {
      due ||= shares.length > 2
      if (!due || (shares[stretch] - shares[stretch - 1]) * segmentLength(edge) < 4 * DEPTH) continue
      const middle = (shares[stretch - 1] + shares[stretch]) / 2
      const at = pointAt(edge, middle)
      const inward = headingAt(edge, middle) + Math.PI / 2
      yield { at, left: polar(at, inward, DEPTH), right: polar(at, inward, -DEPTH) }
      due = shares.length > 2
    }
  }
}

function insideTest(edges: readonly Segment[]): (point: Point) => boolean {
  const search = indexBoxes(edges.map(segmentBox))
  return (point) => {
    const onRay = search({ ...boxAt(point), maxX: Infinity }).map((index) => edges[index])
    return encloses(onRay, point)
  }
}

function boxAt({ x, y }: Point): Box {
  return growBox({ minX: x, minY: y, maxX: x, maxY: y }, DEPTH)
}
