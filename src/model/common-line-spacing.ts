/** How near two laser parts may lie. With common lines, those that share a cut lie nearer than the job's spacing. */
import { growBox } from '../geometry/box'
import { indexBoxes } from '../geometry/box-index'
import { keepClear, type Region } from '../geometry/clearance'
import { encloses } from '../geometry/contour'
import { segmentDistance } from '../geometry/intersect'
import { distance, type Point } from '../geometry/point'
import { pointAt, type Segment, segmentBox, segmentLength } from '../geometry/segment'
import { type Job, partGapOf } from './job'

/** Edges that share a cut may be this much more than a kerf apart, in mm. The toolpaths allow twice as much. */
const PLAY = 0.005

/** A shorter edge is not worth the pierce that a common line may cost, and holds nothing. */
export function shortestCommonLine(kerf: number): number {
  return Math.max(2, 3 * kerf)
}

/**
 * Whether two parts keep the job's spacing, or else come closer only at a common line: where a straight edge of each
 * lies on either side of one cut, and on the flanks that lead away from those edges. Parts that meet corner to corner
 * along one cut count too, or no grid could be laid.
 */
export function areApart(job: Job, a: Region, b: Region, tolerance: number): boolean {
  const spacing = partGapOf(job)
  if (keepClear(a, b, spacing, tolerance)) return true
  const { kerf } = job.machine
  if (!job.commonLines || !keepClear(a, b, kerf, tolerance)) return false
  const own = contourFacing(a, b)
  const others = contourFacing(b, a)
  const facing = straightEdges(others, kerf)
  const flanks = straightEdges(own, kerf).flatMap((edge) =>
    facing
      .filter((other) => lineOneCut(own[edge], others[other], kerf, tolerance))
      .map((other) => [flanksOf(own, edge), flanksOf(others, other)])
  )
  const search = indexBoxes(others.map(segmentBox))
  return (
    flanks.length > 0 &&
    own.every((path, edge) =>
      search(growBox(segmentBox(path), spacing)).every(
        (other) =>
          flanks.some(([near, far]) => near.has(edge) && far.has(other)) ||
          segmentDistance(path, others[other]) >= spacing - tolerance
      )
    )
  )
}

/** The hole in which the other part lies, or else the outline. Any other contour is behind the part's own metal. */
function contourFacing({ edges }: Region, other: Region): Segment[] {
  const contours: Segment[][] = []
  edges.forEach((edge, index) => {
    if (index === 0 || distance(edges[index - 1].end, edge.start) > 0) contours.push([])
    contours[contours.length - 1].push(edge)
  })
  const [outline, ...holes] = contours
  return holes.find((hole) => encloses(hole, other.edges[0].start)) ?? outline
}

function straightEdges(edges: readonly Segment[], kerf: number): number[] {
  const shortest = shortestCommonLine(kerf)
  return [...edges.keys()].filter((edge) => edges[edge].kind === 'line' && segmentLength(edges[edge]) >= shortest)
}

/** How far the point lies behind the edge's line, on the side of its metal. */
function depthBehind({ start, end }: Segment, { x, y }: Point): number {
  return ((end.x - start.x) * (y - start.y) - (end.y - start.y) * (x - start.x)) / distance(start, end)
}

function lineOneCut(edge: Segment, other: Segment, kerf: number, tolerance: number): boolean {
  const isAcross = (line: Segment, point: Point): boolean => {
    const gap = -depthBehind(line, point)
    return gap >= kerf - tolerance && gap <= kerf + PLAY
  }
  const runsAgainst =
    (edge.end.x - edge.start.x) * (other.end.x - other.start.x) +
      (edge.end.y - edge.start.y) * (other.end.y - other.start.y) <
    0
  return (
    runsAgainst &&
    [other.start, other.end].every((point) => isAcross(edge, point)) &&
    [edge.start, edge.end].every((point) => isAcross(other, point))
  )
}

/** The edge, and those before and after it for as long as they come no nearer to its line again. */
function flanksOf(edges: readonly Segment[], edge: number): Set<number> {
  const count = edges.length
  const flanks = new Set([edge])
  for (const way of [1, -1]) {
    let depth = 0
    for (let step = 1; step < count; step++) {
      const next = (edge + way * step + count) % count
      const middle = depthBehind(edges[edge], pointAt(edges[next], 0.5))
      const far = depthBehind(edges[edge], pointAt(edges[next], way > 0 ? 1 : 0))
      if (middle < depth - PLAY || far < depth - PLAY) break
      depth = far
      flanks.add(next)
    }
  }
  return flanks
}
