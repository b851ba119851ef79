/**
 * Finds when kerfs close round a piece of metal, without ever working out the metal's shape.
 *
 * The kerfs form a graph: each pass is a path, and two that touch are linked by a short line across. A point is cut off
 * from the sheet exactly when some cycle of that graph winds round it an odd number of times. That parity is linear in
 * the cycle, so it is enough to look at one cycle for each link that closes any. Union-find spots those links, and a
 * search from both ends finds a short cycle through each. The work is therefore local, and about linear in all.
 */
import { growBox } from '../../geometry/box'
import type { Chain } from '../../geometry/chain'
import { approachPoints, crossings } from '../../geometry/intersect'
import type { Point } from '../../geometry/point'
import {
  distanceToSegment,
  nearestShare,
  pointAt,
  type Segment,
  segmentBox,
  segmentLength,
  subSegment
} from '../../geometry/segment'
import { type Kerf, type Kerfs, PAUSE } from './kerfs'

export interface ClosedLoop {
  /** Segments in any order and direction, for the even-odd test. */
  readonly boundary: Chain
  /** The cut that closes it, and when. */
  readonly kerf: Kerf
  readonly time: number
}

/** A thinner web, in mm, is no metal. */
const NO_WEB = 0.008

interface Spot {
  readonly kerf: Kerf
  readonly time: number
}

/** Two places that are joined by burnt metal. */
type Link = readonly [earlier: Spot, later: Spot]

/** In order of time. `rims` are edges of the stock, which then count as cut from the start. */
export function* closedLoops(kerfs: Kerfs, width: number, rims: readonly Chain[] = []): Generator<ClosedLoop> {
  const rimKerfs = asKerfs(rims)
  const links = [
    ...rimKerfs.map((rim): Link => [spotAt(rim[0], 0), spotAt(rim[rim.length - 1], 1)]),
    ...rimKerfs.flat().flatMap((edge) => linksTo(kerfs, edge, width / 2 + NO_WEB)),
    ...kerfs.all.flatMap((kerf) => linksTo(kerfs, kerf, width + NO_WEB))
  ]
  const graph = new KerfGraph([...rimKerfs.flat(), ...kerfs.all], links.flat())
  for (const [earlier, later] of links.sort((a, b) => a[1].time - b[1].time)) {
    const boundary = graph.link(earlier, later)
    if (boundary && later.time >= 0) yield { boundary, ...later }
  }
}

/** Each rim as a pass at a time before 0. */
function asKerfs(rims: readonly Chain[]): Kerf[][] {
  let time = -rims.flat().reduce((sum, path) => sum + segmentLength(path), PAUSE * (rims.length + 1))
  return rims.map((rim, index) => {
    time += PAUSE
    return rim.map((path): Kerf => {
      const length = segmentLength(path)
      time += length
      return { path, from: time - length, length, pass: -1 - index, step: -1 }
    })
  })
}

function spotAt(kerf: Kerf, share: number): Spot {
  return { kerf, time: kerf.from + share * kerf.length }
}

/** With each later cut, a link wherever the two are nearest and within reach. */
function linksTo(kerfs: Kerfs, kerf: Kerf, reach: number): Link[] {
  const links: Link[] = []
  for (const later of kerfs.inBox(growBox(segmentBox(kerf.path), reach))) {
    if (later.from <= kerf.from || meetOnlyAtTheirJoin(kerf, later, reach)) continue
    const points = [
      ...crossings(kerf.path, later.path),
      ...approachPoints(kerf.path, later.path),
      ...approachPoints(later.path, kerf.path)
    ]
    for (const point of points) {
      if (distanceToSegment(kerf.path, point) + distanceToSegment(later.path, point) > reach) continue
      const link: Link = [spotAt(kerf, nearestShare(kerf.path, point)), spotAt(later, nearestShare(later.path, point))]
      // So short a stretch of one pass has no room for metal inside it.
      if (later.pass !== kerf.pass || link[1].time - link[0].time > 2 * reach) links.push(link)
    }
  }
  return links
}

/** Two convex kerfs overlap in one place at most, and these two do where one follows on from the other. */
function meetOnlyAtTheirJoin(kerf: Kerf, later: Kerf, reach: number): boolean {
  const isConvex = ({ path, length }: Kerf): boolean => path.kind === 'line' || length <= reach
  return later.pass === kerf.pass && later.from - kerf.from - kerf.length <= reach && isConvex(kerf) && isConvex(later)
}

/** Moments that differ by less are one node. */
const SAME_TIME = 1e-6

/** Its nodes are the linked spots in order of time. Those of one pass follow on from each other. */
class KerfGraph {
  private readonly nodes: Spot[] = []
  private readonly nodeOf = new Map<Spot, number>()
  private readonly linked: number[][]
  /** Union-find, in which a pass is joined from the start: its nodes still to come lead nowhere. */
  private readonly parent: number[] = []

  constructor(
    private readonly kerfs: readonly Kerf[],
    spots: Spot[]
  ) {
    for (const spot of spots.sort((a, b) => a.time - b.time)) {
      const last = this.nodes.length - 1
      if (last < 0 || spot.time - this.nodes[last].time > SAME_TIME) {
        this.nodes.push(spot)
        this.parent.push(this.follows(last + 1) ? this.parent[last] : last + 1)
      }
      this.nodeOf.set(spot, this.nodes.length - 1)
    }
    this.linked = this.nodes.map(() => [])
  }

  /** Gives the cycle that the link closes, if it closes one. Links must come in order of their later spot. */
  link(earlier: Spot, later: Spot): Chain | undefined {
    const from = this.nodeOf.get(earlier) ?? 0
    const to = this.nodeOf.get(later) ?? 0
    if (from === to || this.linked[to].includes(from)) return undefined
    const way = this.root(from) === this.root(to) ? this.shortWay(from, to) : undefined
    this.parent[this.root(to)] = this.root(from)
    this.linked[from].push(to)
    this.linked[to].push(from)
    return way && [...way.slice(1).flatMap((node, index) => this.between(way[index], node)), this.across(to, from)]
  }

  private follows(node: number): boolean {
    return node > 0 && this.nodes[node].kerf.pass === this.nodes[node - 1].kerf.pass
  }

  private root(node: number): number {
    let at = node
    while (this.parent[at] !== at) {
      this.parent[at] = this.parent[this.parent[at]]
      at = this.parent[at]
    }
    return at
  }

  /** Breadth first from both ends in turn. `to` is the latest node that has been cut. */
  private shortWay(from: number, to: number): number[] {
    const sides = [from, to].map((start) => ({ cameFrom: new Map([[start, -1]]), queue: [start], next: 0 }))
    for (let turn = 0; ; turn = 1 - turn) {
      const side = sides[turn]
      const node = side.queue[side.next++]
      if (sides[1 - turn].cameFrom.has(node)) {
        const [back, on] = sides.map(({ cameFrom }) => wayBack(cameFrom, node))
        return [...back.reverse(), ...on.slice(1)]
      }
      const along = [
        ...(this.follows(node) ? [node - 1] : []),
        ...(node < to && this.follows(node + 1) ? [node + 1] : [])
      ]
      for (const neighbour of [...along, ...this.linked[node]]) {
        if (side.cameFrom.has(neighbour)) continue
        side.cameFrom.set(neighbour, node)
        side.queue.push(neighbour)
      }
    }
  }

  private between(a: number, b: number): Segment[] {
    const later = Math.max(a, b)
    if (Math.abs(a - b) > 1 || !this.follows(later)) return [this.across(a, b)]
    const start = this.nodes[later - 1]
    const end = this.nodes[later]
    const paths: Segment[] = []
    for (const kerf of this.kerfs.slice(this.indexOf(start.kerf), this.indexOf(end.kerf) + 1)) {
      const from = kerf === start.kerf ? shareOf(start) : 0
      const to = kerf === end.kerf ? shareOf(end) : 1
      const path = from === 0 && to === 1 ? kerf.path : subSegment(kerf.path, from, to)
      const reached = paths.at(-1)?.end ?? path.start
      // Moves may miss each other by a hair, through which the ray of the even-odd test could slip.
      if (reached.y !== path.start.y) paths.push(line(reached, path.start))
      paths.push(path)
    }
    return paths
  }

  private indexOf({ from }: Kerf): number {
    let low = 0
    let high = this.kerfs.length - 1
    while (low < high) {
      const middle = (low + high) >> 1
      if (this.kerfs[middle].from < from) low = middle + 1
      else high = middle
    }
    return low
  }

  private across(a: number, b: number): Segment {
    const [start, end] = [a, b].map((node) => pointAt(this.nodes[node].kerf.path, shareOf(this.nodes[node])))
    return line(start, end)
  }
}

function shareOf({ kerf, time }: Spot): number {
  return Math.max(0, Math.min(1, (time - kerf.from) / kerf.length))
}

function line(start: Point, end: Point): Segment {
  return { kind: 'line', start, end }
}

function wayBack(cameFrom: ReadonlyMap<number, number>, node: number): number[] {
  const way: number[] = []
  for (let at = node; at >= 0; at = cameFrom.get(at) ?? -1) way.push(at)
  return way
}
