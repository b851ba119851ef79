/** Fits lines and arcs to a curve: one arc through a stretch's ends and middle, and the stretch halved while it strays. */
import { type Vertex, vertexAt } from '../../../geometry/contour'
import { distance, type Point } from '../../../geometry/point'
import { distanceToSegment, segmentBetween } from '../../../geometry/segment'

import { LIMITS } from '../limits'
import { Refusal } from '../refusal'

export interface Curve {
  readonly at: (t: number) => Point
  /** Rising parameters from start to end. Between two of them the curve is one simple piece. */
  readonly knots: readonly number[]
}

const PROBES_PER_STRETCH = 10
const PROBES_PER_SPAN = 4

/** Probes can miss the worst point, so they must pass with this much to spare. */
const PROBE_SHARE = 0.85

/** An arc whose height is under this share of the tolerance is taken as a line. */
const FLAT_SHARE = 0.02

/** A half circle, with room for rounding. */
const MAX_BULGE = 1.001

/** Ends the halving at a jump in the curve. */
const MAX_HALVINGS = 40

/** The vertices from the curve's start, without its end. */
export function fitArcs({ at, knots }: Curve, tolerance: number): Vertex[] {
  const vertices: Vertex[] = []
  const fit = (stretch: readonly number[], halvings: number): void => {
    const from = stretch[0]
    const to = stretch[stretch.length - 1]
    const start = at(from)
    const end = at(to)
    const bulge = bulgeThrough(start, at((from + to) / 2), end, tolerance)
    if (Number.isNaN(bulge) || vertices.length > LIMITS.segments) {
      throw new Refusal('a curve has impossible numbers, or is too intricate to follow')
    }
    if (halvings === MAX_HALVINGS) vertices.push(vertexAt(start))
    else if (Math.abs(bulge) <= MAX_BULGE && follows(stretch, start, end, bulge)) vertices.push(vertexAt(start, bulge))
    else {
      const split = stretch.length > 2 ? stretch : [from, (from + to) / 2, to]
      const middle = split.length >> 1
      fit(split.slice(0, middle + 1), halvings + 1)
      fit(split.slice(middle), halvings + 1)
    }
  }
  const follows = (stretch: readonly number[], start: Point, end: Point, bulge: number): boolean => {
    const segment = segmentBetween(start, end, bulge)
    const probes = Math.max(PROBES_PER_SPAN, Math.ceil(PROBES_PER_STRETCH / (stretch.length - 1)))
    for (let span = 1; span < stretch.length; span++) {
      for (let probe = 0; probe < probes; probe++) {
        const t = stretch[span - 1] + ((stretch[span] - stretch[span - 1]) * (probe + 0.5)) / probes
        if (distanceToSegment(segment, at(t)) > PROBE_SHARE * tolerance) return false
      }
    }
    return true
  }
  fit(knots, 0)
  return vertices
}

/** The path through the three points turns by half of their arc's sweep. */
export function bulgeThrough(start: Point, middle: Point, end: Point, tolerance: number): number {
  const before = { x: middle.x - start.x, y: middle.y - start.y }
  const after = { x: end.x - middle.x, y: end.y - middle.y }
  const turn = Math.atan2(before.x * after.y - before.y * after.x, before.x * after.x + before.y * after.y)
  const bulge = Math.tan(turn / 2)
  const halfChord = distance(start, end) / 2
  return Math.abs(bulge) * halfChord < FLAT_SHARE * tolerance ? 0 : bulge
}
