/** From the paths on the cut layers to closed loops and the open strokes that are left. */
import { boxContains, boxHeight, boxWidth, growBox } from '../../../geometry/box'
import { indexBoxes } from '../../../geometry/box-index'
import { type Chain, chainBox, chainLength } from '../../../geometry/chain'
import { distance, type Point } from '../../../geometry/point'
import { distanceToSegment, type Segment, segmentBox } from '../../../geometry/segment'
import { position } from '../../phrases'
import type { Path } from '../entities/paths'
import { Refusal } from '../refusal'
import { Report } from '../report'
import { Loop } from './loop'
import { forNearPairs } from './near-pairs'
import { networkOf } from './network'
import { splitOverlaps } from './overlaps'
import { boxAt, piecesOf, SAME_POINT, splitAt } from './pieces'
import { tidyLoop } from './tidy'
import { trace, type Traced } from './trace'

export interface Contours {
  readonly loops: readonly Loop[]
  readonly strokes: readonly Chain[]
}

/**
 * A path that closes by itself is healed alone, so that two parts may share an edge. Lines that pass within the
 * tolerance of one of `junctions` are split there, so that a loose end can join their side.
 */
export function heal(paths: readonly Path[], tolerance: number, junctions: readonly Point[], report: Report): Contours {
  const traced: Traced[] = []
  const circles: Chain[] = []
  const loose: Segment[] = []
  for (const { vertices, closed } of paths) {
    const pieces = piecesOf(vertices, closed)
    if (pieces.length === 0) report.zeroLength++
    else if (closed && vertices.length === 2 && bulgesOutwards(vertices)) circles.push(pieces.slice())
    else if (pieces.length > 1 && distance(pieces[0].start, pieces[pieces.length - 1].end) <= SAME_POINT) {
      traced.push(traceClosedPath(pieces, tolerance, report))
    } else for (const piece of pieces) loose.push(piece)
  }
  const { pieces, overlaps } = splitOverlaps(splitAtJunctions(loose, junctions, tolerance, report))
  report.overlaps += overlaps
  traced.push(trace(networkOf(pieces, tolerance, report)))

  const chains = circles.concat(traced.flatMap(({ loops }) => loops.map((loop) => tidyLoop(loop, tolerance))))
  const loops = chains.flatMap((chain) => (chain.length > 1 ? new Loop(chain) : [])).filter(isVisible)
  const allStrokes = traced.flatMap(({ strokes }) => strokes)
  const strokes = allStrokes.filter((stroke) => chainLength(stroke) > tolerance)
  report.zeroLength += chains.length - loops.length + allStrokes.length - strokes.length
  return withoutDuplicates({ loops, strokes }, tolerance, report)

  function isVisible({ box }: Loop): boolean {
    return Math.max(boxWidth(box), boxHeight(box)) > tolerance
  }
}

/** The paths as loops and strokes, with nothing refused or reported. */
export function joinedUp(paths: readonly Path[], tolerance: number): Chain[] {
  const pieces = paths.flatMap(({ vertices, closed }) => piecesOf(vertices, closed))
  const { loops, strokes } = trace(networkOf(pieces, tolerance, new Report()))
  return [...loops, ...strokes]
}

/** Two arcs that make a circle or a lens need no healing, and they are most of a perforated plate. */
function bulgesOutwards([first, second]: Path['vertices']): boolean {
  return (first.bulge ?? 0) * (second.bulge ?? 0) > 0.01
}

function traceClosedPath(path: Chain, tolerance: number, report: Report): Traced {
  const { pieces, overlaps, shared } = splitOverlaps(path)
  if (!shared) return { loops: [path], strokes: [], pinches: [] }
  report.overlaps += overlaps
  const traced = trace(networkOf(pieces, tolerance, report))
  if (traced.pinches.length > 0) {
    const { pinches: points } = traced
    throw new Refusal('the contour crosses itself', { kind: 'crossing', place: `at ${position(points[0])}`, points })
  }
  return traced
}

function splitAtJunctions(segments: Chain, junctions: readonly Point[], tolerance: number, report: Report): Chain {
  if (junctions.length === 0) return segments
  const search = indexBoxes(junctions.map(boxAt))
  return segments.flatMap((segment) => {
    const near = search(growBox(segmentBox(segment), tolerance)).map((index) => junctions[index])
    const touching = near.filter((point) => distanceToSegment(segment, point) <= tolerance)
    const pieces = splitAt(segment, touching, tolerance)
    report.junctions += pieces.length - 1
    return pieces
  })
}

/** Drops what runs along a loop all the way, however differently it is divided into pieces. */
function withoutDuplicates({ loops, strokes }: Contours, tolerance: number, report: Report): Contours {
  const chains = [...loops.map((loop) => loop.segments), ...strokes]
  const boxes = [...loops.map((loop) => loop.box), ...strokes.map(chainBox)]
  const dropped = new Set<number>()
  const within = (outer: number, inner: number): boolean => boxContains(growBox(boxes[outer], tolerance), boxes[inner])
  forNearPairs(boxes, tolerance, (first, second) => {
    if (first >= loops.length || dropped.has(first) || dropped.has(second)) return
    const mayRepeat = (second >= loops.length || within(second, first)) && within(first, second)
    if (mayRepeat && loops[first].covers(chains[second], tolerance)) dropped.add(second)
  })
  report.duplicates += dropped.size
  return {
    loops: loops.filter((_, index) => !dropped.has(index)),
    strokes: strokes.filter((_, index) => !dropped.has(loops.length + index))
  }
}
