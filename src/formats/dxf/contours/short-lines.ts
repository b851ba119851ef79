/** Turns runs of short lines back into the circles and arcs that an exporter divided. */
import type { Chain } from '../../../geometry/chain'
import { circle, segmentsOf } from '../../../geometry/contour'
import { distance, type Point } from '../../../geometry/point'
import { toRadians } from '../../../geometry/pose'
import {
  distanceToSegment,
  FULL_TURN,
  type Segment,
  segmentBetween,
  segmentLength,
  subSegment
} from '../../../geometry/segment'
import { bulgeThrough } from '../entities/arc-fit'
import type { Loop } from './loop'

/**
 * How far a chord may turn from the last, and how far in millimetres the arc may then bulge from it. Whatever is
 * coarser, such as a twelve-sided socket or the facets of a bent cone, is meant to have corners.
 */
const FINENESS = [
  { turn: toRadians(22.6), height: 0.1 },
  { turn: toRadians(15.1), height: 0.25 }
]

/** Any three points lie on a circle, so it takes five to show one. */
const FEWEST_CHORDS = 4
const LEAST_SWEEP = toRadians(20)

/** Exporters divide an arc evenly. Neighbouring chords differ by less than this factor. */
const EVENNESS = 1.5

/** Nearer to a full turn, an arc's ends no longer fix its circle. */
const MAX_BULGE = 20

export interface Rounded {
  readonly chain: Chain
  /** Where each run starts. */
  readonly places: readonly Point[]
  /** The most that an arc bulges from the lines. */
  readonly height: number
}

/** Undefined when the loop has no such run. The corners must lie within `tolerance` of the arc. */
export function withTrueArcs(loop: Loop, tolerance: number): Rounded | undefined {
  if (loop.lineCount < FEWEST_CHORDS) return undefined
  const { segments } = loop
  const whole = loop.arcCount === 0 ? asCircle(segments, tolerance) : undefined
  if (whole) return whole
  const firstCorner = segments.findIndex((segment, index) => !continues(segments.at(index - 1) ?? segment, segment))
  const ring = [...segments.slice(Math.max(0, firstCorner)), ...segments.slice(0, Math.max(0, firstCorner))]
  const chain: Segment[] = []
  const places: Point[] = []
  let height = 0
  let runEnd = 0
  for (let at = 0; at < ring.length;) {
    runEnd = Math.max(runEnd, at + 1)
    while (runEnd < ring.length && continues(ring[runEnd - 1], ring[runEnd])) runEnd++
    const chords = longestFit(ring, at, runEnd, tolerance)
    const arc = chords.length > 0 ? arcThrough(chords) : undefined
    const bulging =
      arc?.kind === 'arc' && Math.abs(arc.sweepRadians) >= LEAST_SWEEP ? heightOver(chords, arc.radius) : NaN
    if (arc?.kind === 'arc' && bulging >= 0) {
      chain.push(...(Math.abs(arc.sweepRadians) > Math.PI ? [subSegment(arc, 0, 0.5), subSegment(arc, 0.5, 1)] : [arc]))
      places.push(arc.start)
      height = Math.max(height, bulging)
      at += chords.length
    } else for (const end = at + Math.max(1, chords.length >> 1); at < end; at++) chain.push(ring[at])
  }
  return places.length > 0 ? { chain, places, height } : undefined
}

function continues(a: Segment, b: Segment): boolean {
  if (a.kind === 'arc' || b.kind === 'arc') return false
  const first = segmentLength(a)
  const second = segmentLength(b)
  const along = (a.end.x - a.start.x) * (b.end.x - b.start.x) + (a.end.y - a.start.y) * (b.end.y - b.start.y)
  return first < EVENNESS * second && second < EVENNESS * first && along >= Math.cos(FINENESS[0].turn) * first * second
}

/** The most chords from `from` on whose corners lie on one arc, found by doubling and then halving the step. */
function longestFit(ring: Chain, from: number, end: number, tolerance: number): Chain {
  const fits = (count: number): boolean => {
    if (from + count > end) return false
    const chords = ring.slice(from, from + count)
    const arc = arcThrough(chords)
    return arc !== undefined && chords.every(({ start }) => distanceToSegment(arc, start) <= tolerance)
  }
  if (!fits(FEWEST_CHORDS)) return []
  let count = FEWEST_CHORDS
  while (fits(2 * count)) count *= 2
  for (let step = count >> 1; step >= 1; step >>= 1) if (fits(count + step)) count += step
  return ring.slice(from, from + count)
}

function arcThrough(chords: Chain): Segment | undefined {
  const { start } = chords[0]
  const { end } = chords[chords.length - 1]
  const bulge = bulgeThrough(start, chords[chords.length >> 1].start, end, 0)
  return Math.abs(bulge) <= MAX_BULGE ? segmentBetween(start, end, bulge) : undefined
}

/** NaN when the chords are too coarse for a circle of this radius. */
function heightOver(chords: Chain, radius: number): number {
  const longest = chords.reduce((most, chord) => Math.max(most, segmentLength(chord)), 0)
  const turn = 2 * Math.asin(longest / (2 * radius))
  const height = radius * (1 - Math.cos(turn / 2))
  return FINENESS.some((limit) => turn <= limit.turn && height <= limit.height) ? height : NaN
}

function asCircle(segments: Chain, tolerance: number): Rounded | undefined {
  // A circle has no fewer sides than its greatest turn allows.
  if (segments.length * FINENESS[0].turn < FULL_TURN) return undefined
  const corners = segments.map(({ start }) => start)
  const centre = fittedCentre(corners, corners[0])
  const radius = corners.reduce((sum, corner) => sum + distance(centre, corner), 0) / corners.length
  if (!corners.every((corner) => Math.abs(distance(centre, corner) - radius) <= tolerance)) return undefined
  const height = heightOver(segments, radius)
  return height >= 0 ? { chain: segmentsOf(circle(centre, radius)), places: [corners[0]], height } : undefined
}

/** The algebraic least-squares circle, measured from a point nearby to keep its digits. */
function fittedCentre(points: readonly Point[], near: Point): Point {
  const mean = (of: (point: Point) => number): number => points.reduce((sum, each) => sum + of(each), 0) / points.length
  const meanX = near.x + mean(({ x }) => x - near.x)
  const meanY = near.y + mean(({ y }) => y - near.y)
  const xx = mean(({ x }) => (x - meanX) ** 2)
  const yy = mean(({ y }) => (y - meanY) ** 2)
  const xy = mean(({ x, y }) => (x - meanX) * (y - meanY))
  const xr = mean(({ x, y }) => (x - meanX) * ((x - meanX) ** 2 + (y - meanY) ** 2))
  const yr = mean(({ x, y }) => (y - meanY) * ((x - meanX) ** 2 + (y - meanY) ** 2))
  const determinant = 2 * (xx * yy - xy * xy)
  return { x: meanX + (xr * yy - yr * xy) / determinant, y: meanY + (yr * xx - xr * xy) / determinant }
}
