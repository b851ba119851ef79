/** Joins loose segments into a network of edges between nodes, nearest ends first. */
import { between, distance, type Point } from '../../../geometry/point'
import { bulgeOf, pointAt, type Segment, segmentBetween } from '../../../geometry/segment'
import type { Report } from '../report'
import { forNearPoints } from './near-pairs'
import { SAME_LINE } from './overlaps'
import { SAME_POINT } from './pieces'

export interface Node {
  point: Point
  edges: readonly Edge[]
}

export interface Edge {
  from: Node
  to: Node
  readonly bulge: number
  /** How often it was drawn. */
  copies: number
}

const NO_EDGES: readonly Edge[] = []

/** Two copies of a gapped contour first join each other, and their real gaps show only once one copy is dropped. */
const MAX_ROUNDS = 3

/** So that a gap of exactly the tolerance is closed in spite of rounding. */
const ROUNDING = 1.001

export function otherEnd(edge: Edge, node: Node): Node {
  return edge.from === node ? edge.to : edge.from
}

export function segmentFrom(node: Node, edge: Edge): Segment {
  return segmentBetween(node.point, otherEnd(edge, node).point, edge.from === node ? edge.bulge : -edge.bulge)
}

export function removeEdge(edge: Edge): void {
  for (const node of [edge.from, edge.to]) node.edges = node.edges.filter((other) => other !== edge)
}

export function networkOf(segments: readonly Segment[], tolerance: number, report: Report): Node[] {
  let nodes: Node[] = []
  for (const segment of segments) {
    const from: Node = { point: segment.start, edges: NO_EDGES }
    const to: Node = { point: segment.end, edges: NO_EDGES }
    from.edges = to.edges = [{ from, to, bulge: bulgeOf(segment), copies: 1 }]
    nodes.push(from, to)
  }
  forNearPoints(nodes.map(pointOf), SAME_POINT, (a, b) => {
    if (inUse(nodes[a]) && inUse(nodes[b])) merge(nodes[a], nodes[b])
  })
  nodes = nodes.filter(inUse)
  report.duplicates += dropDuplicates(nodes, 2 * SAME_LINE)
  for (let round = 0; round < MAX_ROUNDS && closeGaps(nodes, tolerance, report); round++) {
    nodes = nodes.filter(inUse)
    const dropped = dropDuplicates(nodes, tolerance)
    report.duplicates += dropped
    if (dropped === 0) break
  }
  return nodes
}

const inUse = (node: Node): boolean => node.edges.length > 0
const isLoose = (node: Node): boolean => node.edges.length === 1
const pointOf = (node: Node): Point => node.point

/** Loose ends pair up first. One that is left over then joins the nearest node of any kind. */
function closeGaps(nodes: readonly Node[], tolerance: number, report: Report): boolean {
  if (!nodes.some(isLoose)) return false
  const gaps: { a: Node; b: Node; width: number }[] = []
  forNearPoints(nodes.map(pointOf), tolerance * ROUNDING, (first, second) => {
    const a = nodes[first]
    const b = nodes[second]
    const width = distance(a.point, b.point)
    if ((isLoose(a) || isLoose(b)) && width <= tolerance * ROUNDING) gaps.push({ a, b, width })
  })
  gaps.sort((p, q) => p.width - q.width)
  const moved = new Map<Node, Node>()
  const current = (node: Node): Node => moved.get(node) ?? node
  const join = (kept: Node, loose: Node, width: number, point: Point): void => {
    if (kept === loose || !inUse(kept) || otherEnd(loose.edges[0], loose) === kept) return
    kept.point = point
    merge(kept, loose)
    moved.set(loose, kept)
    if (width > SAME_LINE / 2) report.addGap(width)
  }
  for (const { a, b, width } of gaps) if (isLoose(a) && isLoose(b)) join(a, b, width, meetingPoint(a, b, tolerance))
  for (const { a, b, width } of gaps) {
    const [kept, loose] = isLoose(a) ? [current(b), a] : [current(a), b]
    if (isLoose(loose)) join(kept, loose, width, kept.point)
  }
  return moved.size > 0
}

/** Two lines meet where they would cross, which keeps both true. Anything else meets half way. */
function meetingPoint(a: Node, b: Node, tolerance: number): Point {
  const halfWay = between(a.point, b.point, 0.5)
  if (a.edges[0].bulge !== 0 || b.edges[0].bulge !== 0) return halfWay
  const p = otherEnd(a.edges[0], a).point
  const q = otherEnd(b.edges[0], b).point
  const side = ({ x, y }: Point): number => (x - q.x) * (b.point.y - q.y) - (y - q.y) * (b.point.x - q.x)
  const crossing = between(p, a.point, side(p) / (side(p) - side(a.point)))
  return distance(crossing, halfWay) <= tolerance ? crossing : halfWay
}

function merge(kept: Node, gone: Node): void {
  for (const edge of gone.edges) {
    if (otherEnd(edge, gone) === kept) removeEdge(edge)
    else {
      edge[edge.from === gone ? 'from' : 'to'] = kept
      kept.edges = kept.edges.concat(edge)
    }
  }
  gone.edges = NO_EDGES
}

/** Drops each edge that joins the same nodes as another, by the same way. Returns their number. */
function dropDuplicates(nodes: readonly Node[], tolerance: number): number {
  let dropped = 0
  for (const node of nodes) {
    const { edges } = node
    if (edges.length < 2 || (edges.length === 2 && otherEnd(edges[0], node) !== otherEnd(edges[1], node))) continue
    const middleOf = (edge: Edge): Point => pointAt(segmentFrom(node, edge), 0.5)
    const kept: Edge[] = []
    for (const edge of node.edges) {
      const end = otherEnd(edge, node)
      const twin = kept.find(
        (other) => otherEnd(other, node) === end && distance(middleOf(edge), middleOf(other)) <= tolerance
      )
      if (twin) {
        twin.copies += edge.copies
        removeEdge(edge)
        dropped++
      } else kept.push(edge)
    }
  }
  return dropped
}
