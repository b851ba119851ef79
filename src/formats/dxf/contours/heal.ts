/** From the paths on the cut layers to closed loops and the open strokes that are left. */
import { growBox } from '../../../geometry/box'
import { indexBoxes } from '../../../geometry/box-index'
import { type Chain, chainLength } from '../../../geometry/chain'
import type { Point } from '../../../geometry/point'
import { distanceToSegment, segmentBox } from '../../../geometry/segment'
import type { Path } from '../entities/paths'
import { Report } from '../report'
import { clustersOf } from './clusters'
import { warnOfCornerLoops, withoutPinchedLoops } from './corner-loops'
import { crossingRefusal } from './crossings'
import { withoutDuplicates } from './duplicates'
import { type Contours, Loop } from './loop'
import { networkOf } from './network'
import { splitOverlaps } from './overlaps'
import { boxAt, isClosed, longerSide, piecesOf, splitAt } from './pieces'
import { tidyLoop } from './tidy'
import { trace, type Traced } from './trace'

/**
 * A path that closes by itself is healed alone, so that two parts may share an edge. Lines that pass within the
 * tolerance of one of `junctions` are split there, so that a loose end can join their side.
 */
export function heal(paths: readonly Path[], tolerance: number, junctions: readonly Point[], report: Report): Contours {
  const loops: Loop[] = []
  const strokes: Chain[] = []
  const loose: Path[] = []
  const cornerLoops: Point[] = []
  const keepLoop = (chain: Chain): void => {
    const loop = chain.length > 1 ? new Loop(chain) : undefined
    if (loop && longerSide(loop.box) > tolerance) loops.push(loop)
    else report.zeroLength++
  }
  const keep = (traced: Traced): void => {
    for (const loop of traced.loops) keepLoop(tidyLoop(loop, tolerance))
    for (const stroke of traced.strokes) {
      if (chainLength(stroke) > tolerance) strokes.push(stroke)
      else report.zeroLength++
    }
  }
  for (const path of paths) {
    const { vertices, closed } = path
    const pieces = piecesOf(vertices, closed)
    if (pieces.length === 0) report.zeroLength++
    else if (closed && vertices.length === 2 && bulgesOutwards(vertices)) keepLoop(pieces)
    else if (isClosed(pieces)) keep(traceClosedPath(pieces, tolerance, report, cornerLoops))
    else loose.push(path)
  }
  const atJunctions = junctionSplitter(junctions, tolerance, report)
  for (const cluster of clustersOf(loose, 2 * tolerance)) {
    const { pieces, overlaps } = splitOverlaps(
      atJunctions(cluster.flatMap(({ vertices, closed }) => piecesOf(vertices, closed)))
    )
    report.overlaps += overlaps
    keep(withoutPinchedLoops(trace(networkOf(pieces, tolerance, report)), cornerLoops))
  }
  warnOfCornerLoops(cornerLoops, report)
  return withoutDuplicates({ loops, strokes }, tolerance, report)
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

function junctionSplitter(junctions: readonly Point[], tolerance: number, report: Report): (segments: Chain) => Chain {
  if (junctions.length === 0) return (segments) => segments
  const search = indexBoxes(junctions.map(boxAt))
  return (segments) =>
    segments.flatMap((segment) => {
      const near = search(growBox(segmentBox(segment), tolerance)).map((index) => junctions[index])
      const touching = near.filter((point) => distanceToSegment(segment, point) <= tolerance)
      const pieces = splitAt(segment, touching, tolerance)
      report.junctions += pieces.length - 1
      return pieces
    })
}
