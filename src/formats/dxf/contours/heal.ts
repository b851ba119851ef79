/** From the paths on the cut layers to closed loops and the open strokes that are left. */
import { growBox } from '../../../geometry/box'
import { indexBoxes } from '../../../geometry/box-index'
import { type Chain, chainLength } from '../../../geometry/chain'
import { distance, type Point } from '../../../geometry/point'
import { distanceToSegment, type Segment, segmentBox } from '../../../geometry/segment'
import type { Path } from '../entities/paths'
import { Report } from '../report'
import { warnOfCornerLoops, withoutPinchedLoops } from './corner-loops'
import { crossingRefusal } from './crossings'
import { withoutDuplicates } from './duplicates'
import { type Contours, Loop } from './loop'
import { networkOf } from './network'
import { splitOverlaps } from './overlaps'
import { boxAt, longerSide, piecesOf, SAME_POINT, splitAt } from './pieces'
import { tidyLoop } from './tidy'
import { trace, type Traced } from './trace'

/**
 * A path that closes by itself is healed alone, so that two parts may share an edge. Lines that pass within the
 * tolerance of one of `junctions` are split there, so that a loose end can join their side.
 */
export function heal(paths: readonly Path[], tolerance: number, junctions: readonly Point[], report: Report): Contours {
  const traced: Traced[] = []
  const circles: Chain[] = []
  const loose: Segment[] = []
  const cornerLoops: Point[] = []
  for (const { vertices, closed } of paths) {
    const pieces = piecesOf(vertices, closed)
    if (pieces.length === 0) report.zeroLength++
    else if (closed && vertices.length === 2 && bulgesOutwards(vertices)) circles.push(pieces.slice())
    else if (pieces.length > 1 && distance(pieces[0].start, pieces[pieces.length - 1].end) <= SAME_POINT) {
      traced.push(traceClosedPath(pieces, tolerance, report, cornerLoops))
    } else for (const piece of pieces) loose.push(piece)
  }
  const { pieces, overlaps } = splitOverlaps(splitAtJunctions(loose, junctions, tolerance, report))
  report.overlaps += overlaps
  traced.push(withoutPinchedLoops(trace(networkOf(pieces, tolerance, report)), cornerLoops))
  warnOfCornerLoops(cornerLoops, report)

  const chains = circles.concat(traced.flatMap(({ loops }) => loops.map((loop) => tidyLoop(loop, tolerance))))
  const loops = chains.flatMap((chain) => (chain.length > 1 ? new Loop(chain) : [])).filter(isVisible)
  const allStrokes = traced.flatMap(({ strokes }) => strokes)
  const strokes = allStrokes.filter((stroke) => chainLength(stroke) > tolerance)
  report.zeroLength += chains.length - loops.length + allStrokes.length - strokes.length
  return withoutDuplicates({ loops, strokes }, tolerance, report)

  function isVisible({ box }: Loop): boolean {
    return longerSide(box) > tolerance
  }
}

/** The paths as loops and strokes, with nothing refused or reported. */
export function joinedUp(paths: readonly Path[], tolerance: number): Chain[] {
  const pieces = paths.flatMap(({ vertices, closed }) => piecesOf(vertices, closed))
  const { loops, strokes } = trace(networkOf(pieces, tolerance, new Report()))
  return [...loops, ...strokes]
}

/** The loops that pieces make, which are known to meet end to end. */
export function loopsOf(pieces: Chain, tolerance: number): Loop[] {
  const { loops } = trace(networkOf(pieces, tolerance, new Report()))
  return loops.map((loop) => tidyLoop(loop, tolerance)).flatMap((chain) => (chain.length > 1 ? new Loop(chain) : []))
}

/** Two arcs that make a circle or a lens need no healing, and they are most of a perforated plate. */
function bulgesOutwards([first, second]: Path['vertices']): boolean {
  return (first.bulge ?? 0) * (second.bulge ?? 0) > 0.01
}

function traceClosedPath(path: Chain, tolerance: number, report: Report, cornerLoops: Point[]): Traced {
  const { pieces, overlaps, shared } = splitOverlaps(path)
  if (!shared) return { loops: [path], strokes: [], pinches: [] }
  report.overlaps += overlaps
  const traced = withoutPinchedLoops(trace(networkOf(pieces, tolerance, report)), cornerLoops)
  if (traced.pinches.length > 0) throw crossingRefusal(traced.pinches, 'the contour crosses itself')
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
