/**
 * The exact parallel of a contour of lines and arcs, again in lines and arcs.
 *
 * Every point of it lies on the parallel of one edge or on an arc around one corner. Those raw pieces are split where
 * they meet, the stretches that come too near any edge are dropped, and what is left is joined into loops. So slots
 * narrower than twice the distance are bridged, and arcs tighter than it vanish, with no special case.
 */
import { growBox } from './box'
import { indexBoxes } from './box-index'
import { type Chain, chainLength } from './chain'
import { crossings } from './intersect'
import { distance, type Point, polar } from './point'
import { PointClusters } from './point-clusters'
import {
  distanceToSegment,
  FULL_TURN,
  headingAt,
  nearestShare,
  pointAt,
  type Segment,
  segmentBox,
  segmentLength,
  subSegment
} from './segment'

/** Ends this near, in mm, are one point. The wider ones are tried when rounding has left a loop open. */
const SNAPS = [2e-5, 1.3e-4, 7e-4]
const ROUNDING = 1e-7
/** Rounding leaves loose ends that are shorter than this, in mm. A longer one means a broken loop. */
const MAX_LOOSE_LENGTH = 0.05

interface Piece {
  readonly segment: Segment
  readonly from: number
  readonly to: number
}

/**
 * The loops at `gap` to the left of the closed chain, running the same way. There are none inside a hole that is too
 * small, and several where a neck is too narrow. Consecutive segments meet to within a micrometre.
 * Undefined when the contour is too degenerate for the loops to close.
 */
export function offsetLeft(loop: Chain, gap: number): Segment[][] | undefined {
  const edges = loop.filter((edge) => segmentLength(edge) > ROUNDING)
  if (gap <= SNAPS[0]) return [edges]
  const raw = edges.flatMap((edge, index) => [
    ...parallel(edge, gap),
    ...roundCorner(edge, edges[(index + 1) % edges.length], gap)
  ])
  const keeps = clearanceTest(edges, gap)
  for (const snap of SNAPS) {
    const clusters = new PointClusters(snap)
    const pieces = splitAtMeetings(raw, snap)
      .filter(
        (segment) => keeps(pointAt(segment, 0.5), ROUNDING) && keeps(segment.start, snap) && keeps(segment.end, snap)
      )
      .map((segment) => ({ segment, from: clusters.numberOf(segment.start), to: clusters.numberOf(segment.end) }))
      .filter(({ segment, from, to }) => from !== to || segmentLength(segment) > 4 * snap)
    const { loops, longestLoose } = joinLoops(pieces)
    if (longestLoose <= MAX_LOOSE_LENGTH) return loops.filter((found) => chainLength(found) > MAX_LOOSE_LENGTH)
  }
  return undefined
}

function leftOf(edge: Segment, t: number, gap: number): Point {
  return polar(pointAt(edge, t), headingAt(edge, t) + Math.PI / 2, gap)
}

function parallel(edge: Segment, gap: number): Segment[] {
  const ends = { start: leftOf(edge, 0, gap), end: leftOf(edge, 1, gap) }
  if (edge.kind === 'line') return [{ kind: 'line', ...ends }]
  const radius = edge.radius - Math.sign(edge.sweepRadians) * gap
  return radius > ROUNDING ? [{ ...edge, ...ends, radius }] : []
}

/** Only a turn to the right opens a gap between two parallels. A full reversal may be either, so it gets an arc too. */
function roundCorner(edge: Segment, next: Segment, gap: number): Segment[] {
  const heading = headingAt(edge, 1)
  const turn = (((heading - headingAt(next, 0)) % FULL_TURN) + FULL_TURN) % FULL_TURN
  if (turn * gap < ROUNDING || turn > Math.PI + 1e-3) return []
  const [start, end] = [leftOf(edge, 1, gap), leftOf(next, 0, gap)]
  const startRadians = heading + Math.PI / 2
  return [{ kind: 'arc', start, end, centre: edge.end, radius: gap, startRadians, sweepRadians: -turn }]
}

function clearanceTest(edges: Chain, gap: number): (point: Point, slack: number) => boolean {
  const search = indexBoxes(edges.map((edge) => growBox(segmentBox(edge), gap)))
  return (point, slack) =>
    search({ minX: point.x, minY: point.y, maxX: point.x, maxY: point.y }).every(
      (index) => distanceToSegment(edges[index], point) >= gap - slack
    )
}

/** At ends that merely touch too, because rounding can hide a crossing there. */
function splitAtMeetings(raw: readonly Segment[], snap: number): Segment[] {
  const boxes = raw.map((segment) => growBox(segmentBox(segment), snap))
  const search = indexBoxes(boxes)
  return raw.flatMap((segment, index) => {
    const shares = [1]
    for (const found of search(boxes[index])) {
      if (found === index) continue
      const other = raw[found]
      const touches = [other.start, other.end].filter((end) => distanceToSegment(segment, end) < ROUNDING)
      for (const point of [...crossings(segment, other), ...touches]) {
        if (distance(point, segment.start) > ROUNDING && distance(point, segment.end) > ROUNDING)
          shares.push(nearestShare(segment, point))
      }
    }
    const stops = [...new Set([0, ...shares])].sort((a, b) => a - b)
    return stops.slice(1).map((to, stop) => subSegment(segment, stops[stop], to))
  })
}

/** Follows the pieces from node to node, and backs out of dead ends. At a fork it keeps to the contour's own order. */
function joinLoops(pieces: readonly Piece[]): { loops: Segment[][]; longestLoose: number } {
  const leaving = new Map<number, Set<number>>()
  pieces.forEach(({ from }, index) => leaving.set(from, (leaving.get(from) ?? new Set<number>()).add(index)))
  const loops: Segment[][] = []
  let longestLoose = 0
  pieces.forEach(({ from }, first) => {
    if (!leaving.get(from)?.delete(first)) return
    const path = [first]
    const stepFrom = new Map([[from, 0]])
    while (path.length > 0) {
      const last = path[path.length - 1]
      const node = pieces[last].to
      const choices = [...(leaving.get(node) ?? [])]
      const next = choices.find((index) => index > last) ?? choices[0]
      if (next !== undefined) {
        leaving.get(node)?.delete(next)
        if (!stepFrom.has(node)) stepFrom.set(node, path.length)
        path.push(next)
        continue
      }
      const closesAt = stepFrom.get(node) ?? path.length
      const closed = closesAt < path.length
      const taken = path.splice(closed ? closesAt : -1).map((index) => pieces[index])
      for (const piece of taken) if ((stepFrom.get(piece.from) ?? -1) >= path.length) stepFrom.delete(piece.from)
      if (closed) loops.push(taken.map((piece) => piece.segment))
      else longestLoose = Math.max(longestLoose, segmentLength(taken[0].segment))
    }
  })
  return { loops, longestLoose }
}
