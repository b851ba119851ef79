/** Closed loops laid over each other: split where they touch, with the stretches that they share kept once. */
import { growBox } from '../../geometry/box'
import { indexBoxes } from '../../geometry/box-index'
import type { Chain } from '../../geometry/chain'
import { bearing, distance, type Point, polar } from '../../geometry/point'
import { PointClusters } from '../../geometry/point-clusters'
import {
  arcShareAt,
  distanceToSegment,
  nearestShare,
  pointAt,
  type Segment,
  segmentBox,
  segmentLength,
  subSegment
} from '../../geometry/segment'
import { Groups } from '../../solver/postman/groups'

export interface Edge {
  readonly from: number
  readonly to: number
  readonly path: Chain
  /** The loop that runs along the edge in its direction, and the one that runs against it. */
  readonly along: number
  readonly against?: number
}

export interface EdgeGraph {
  readonly nodes: readonly Point[]
  readonly edges: readonly Edge[]
}

interface Piece {
  readonly from: number
  readonly to: number
  readonly segment: Segment
  readonly along: number
  against?: number
}

/** What lies within `tolerance` counts as touching. The loops must not cross by more. */
export function overlay(loops: readonly Chain[], tolerance: number): EdgeGraph {
  const clusters = new PointClusters(tolerance)
  const all = loops.flatMap((loop, along) => loop.map((segment) => ({ segment, along })))
  const ends = all.map(({ segment }) => clusters.numberOf(segment.start))
  const boxes = all.map(({ segment }) => growBox(segmentBox(segment), tolerance))
  const search = indexBoxes(boxes)
  const stops = all.map((): [share: number, node: number][] => [])
  all.forEach(({ segment, along }, index) => {
    for (const other of search(boxes[index])) {
      if (all[other].along === along) continue
      const target = all[other].segment
      for (const point of [segment.start, ...bellies(segment, target)]) {
        if (distanceToSegment(target, point) > tolerance) continue
        const node = clusters.numberOf(point)
        stops[other].push([nearestShare(target, point), node])
        if (point !== segment.start) stops[index].push([nearestShare(segment, point), node])
      }
    }
  })
  const pieces: Piece[] = []
  let first = 0
  all.forEach(({ segment, along }, index) => {
    if (all[first].along !== along) first = index
    const last = ends[all[index + 1]?.along === along ? index + 1 : first]
    const inner = stops[index].filter(([, node]) => node !== ends[index] && node !== last).sort((a, b) => a[0] - b[0])
    let [share, from] = [0, ends[index]]
    for (const [next, to] of [...inner, [1, last]]) {
      const piece = subSegment(segment, share, next)
      if (to === from && segmentLength(piece) <= 4 * tolerance) continue
      pieces.push({ from, to, segment: piece, along })
      ;[share, from] = [next, to]
    }
  })
  return settle(clusters.points, pieces, tolerance)
}

/** Where an arc comes nearest to another segment between its ends, which is where it would touch it. */
function bellies(arc: Segment, other: Segment): Point[] {
  if (arc.kind === 'line') return []
  if (other.kind === 'arc' && distance(arc.centre, other.centre) < 1e-3 * arc.radius) return []
  const normal =
    other.kind === 'arc' ? bearing(arc.centre, other.centre) : bearing(other.start, other.end) + Math.PI / 2
  return [normal, normal + Math.PI]
    .filter((radians) => arcShareAt(arc, radians) < 1)
    .map((radians) => polar(arc.centre, radians, arc.radius))
}

/** Joins twin pieces, and moves each node to the middle of the ends that meet there. */
function settle(points: readonly Point[], pieces: readonly Piece[], tolerance: number): EdgeGraph {
  const sums = points.map(() => ({ x: 0, y: 0, count: 0 }))
  const add = (node: number, { x, y }: Point): void => {
    sums[node] = { x: sums[node].x + x, y: sums[node].y + y, count: sums[node].count + 1 }
  }
  const byEnds = new Map<number, Piece[]>()
  const kept = pieces.filter((piece) => {
    const { from, to, segment } = piece
    add(from, segment.start)
    add(to, segment.end)
    const isTwin = (other: Piece): boolean =>
      other.against === undefined && distance(pointAt(other.segment, 0.5), pointAt(segment, 0.5)) <= 2 * tolerance
    const twin = byEnds.get(to * points.length + from)?.find(isTwin)
    if (twin) twin.against = piece.along
    else byEnds.set(from * points.length + to, [...(byEnds.get(from * points.length + to) ?? []), piece])
    return !twin
  })
  const nodes = sums.map(({ x, y, count }, node) => (count > 0 ? { x: x / count, y: y / count } : points[node]))
  const edges = kept.map(({ segment, ...edge }): Edge => {
    return {
      ...edge,
      path: [segment.kind === 'line' ? { kind: 'line', start: nodes[edge.from], end: nodes[edge.to] } : segment]
    }
  })
  return { nodes, edges }
}

/** The connected pieces of the graph, each with its nodes numbered afresh. */
export function componentsOf({ nodes, edges }: EdgeGraph): EdgeGraph[] {
  const groups = new Groups(nodes.length)
  for (const { from, to } of edges) groups.join(from, to)
  const components = new Map<number, { nodes: Point[]; edges: Edge[] }>()
  const numbers = new Map<number, number>()
  for (const edge of edges) {
    const component = components.get(groups.find(edge.from)) ?? { nodes: [], edges: [] }
    components.set(groups.find(edge.from), component)
    const [from, to] = [edge.from, edge.to].map((node) => {
      const number = numbers.get(node) ?? component.nodes.push(nodes[node]) - 1
      numbers.set(node, number)
      return number
    })
    component.edges.push({ ...edge, from, to })
  }
  return [...components.values()]
}
