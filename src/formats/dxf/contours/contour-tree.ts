import { type Box, boxContains, growBox } from '../../../geometry/box'
import type { BoxSearch } from '../../../geometry/box-index'
import type { Chain } from '../../../geometry/chain'
import { crossings } from '../../../geometry/intersect'
import type { Point } from '../../../geometry/point'
import { pointAt, type Segment, segmentBox } from '../../../geometry/segment'
import type { Loop } from './loop'
import { limitedSearch } from './near-pairs'
import { SAME_LINE } from './overlaps'
import { addTo, boxAt, SAME_POINT, splitAt } from './pieces'

export interface Stretch {
  /** The outline of the part that it lies on; none in the scrap. */
  readonly outline: Loop | undefined
  readonly chain: Segment[]
}

const NO_LOOPS: readonly Loop[] = []

/** Loops that do not cross, sorted into outlines, holes, and islands in those holes. */
export class ContourTree {
  /** Largest first. */
  readonly loops: readonly Loop[]
  private readonly search: BoxSearch
  /** Pairs of positions, the smaller loop first. */
  private readonly neighbours: number[] = []
  private readonly children = new Map<Loop | undefined, Loop[]>()

  constructor(
    loops: readonly Loop[],
    private readonly tolerance: number
  ) {
    this.loops = loops.toSorted((a, b) => b.area - a.area)
    this.search = limitedSearch(this.loops.map((loop) => loop.box))
    this.loops.forEach((loop, index) => {
      let parent = -1
      for (const other of this.search(growBox(loop.box, SAME_POINT)).sort((a, b) => b - a)) {
        if (other >= index) continue
        this.neighbours.push(index, other)
        if (parent < 0 && liesInside(loop, this.loops[other])) parent = other
      }
      loop.parent = parent < 0 ? undefined : this.loops[parent]
      loop.depth = loop.parent ? loop.parent.depth + 1 : 0
      addTo(this.children, loop.parent, loop)
    })
  }

  /** Visits each pair of loops whose boxes meet. */
  forNeighbours(visit: (small: Loop, large: Loop) => void): void {
    const { loops, neighbours } = this
    for (let at = 0; at < neighbours.length; at += 2) visit(loops[neighbours[at]], loops[neighbours[at + 1]])
  }

  /** The loops just inside a loop, largest first. */
  childrenOf(loop: Loop): readonly Loop[] {
    return this.children.get(loop) ?? NO_LOOPS
  }

  /** The smallest loop that holds the point or passes through it. */
  loopAround(point: Point): Loop | undefined {
    return this.smallestFirst(point).find((loop) => loop.locate(point, this.tolerance) !== 'outside')
  }

  loopThrough(point: Point): Loop | undefined {
    return this.smallestFirst(point).find((loop) => loop.passes(point, this.tolerance))
  }

  loopsWithin(box: Box): Loop[] {
    return this.search(box)
      .map((index) => this.loops[index])
      .filter((loop) => boxContains(box, loop.box))
  }

  /** The outline of the part whose metal holds the point. With `overHoles`, its holes count as metal. */
  outlineAt(point: Point, overHoles: boolean): Loop | undefined {
    for (const loop of this.smallestFirst(point)) {
      const side = loop.locate(point, this.tolerance)
      if (side === 'outside') continue
      if (loop.depth % 2 === 0) return loop
      return side === 'on' || overHoles ? loop.parent : undefined
    }
    return undefined
  }

  /** Divides a chain where it passes from a part to the scrap or to another part. */
  divide(chain: Chain, overHoles: boolean): Stretch[] {
    const stretches: Stretch[] = []
    for (const piece of chain.flatMap((segment) => this.splitAtEdges(segment, overHoles))) {
      const outline = this.outlineAt(pointAt(piece, 0.5), overHoles)
      const last = stretches.at(-1)
      if (last && last.outline === outline) last.chain.push(piece)
      else stretches.push({ outline, chain: [piece] })
    }
    return stretches
  }

  holdsLoop(box: Box): boolean {
    return this.search(box).some((index) => boxContains(box, this.loops[index].box))
  }

  private splitAtEdges(segment: Segment, overHoles: boolean): Segment[] {
    const box = segmentBox(segment)
    const loops = this.search(box).map((index) => this.loops[index])
    const edges = loops.flatMap((loop) => (overHoles && loop.depth % 2 === 1 ? [] : loop.segmentsNear(box)))
    const points = edges.flatMap((edge) => crossings(segment, edge))
    return splitAt(segment, points, this.tolerance)
  }

  /** The loops whose boxes hold the point. */
  private smallestFirst(point: Point): Loop[] {
    const found = this.search(growBox(boxAt(point), this.tolerance))
    return found.sort((a, b) => b - a).map((index) => this.loops[index])
  }
}

/** The first point that is clear of `outer` decides. */
function liesInside(inner: Loop, outer: Loop): boolean {
  if (!boxContains(growBox(outer.box, 2 * SAME_LINE), inner.box)) return false
  const first = outer.locate(inner.start, SAME_LINE)
  if (first !== 'on') return first === 'inside'
  for (const segment of inner.segments) {
    for (const t of [0.5, 0.3, 0]) {
      const side = outer.locate(pointAt(segment, t), SAME_LINE)
      if (side !== 'on') return side === 'inside'
    }
  }
  return true
}
