/** The closed paths of the beam on one sheet, and where they lie to each other. */
import { type Box, growBox } from '../geometry/box'
import { type BoxSearch, indexItems } from '../geometry/box-index'
import type { Chain } from '../geometry/chain'
import { segmentDistance } from '../geometry/intersect'
import { type Segment, segmentBox } from '../geometry/segment'
import type { Catalogue } from '../model/catalogue'
import type { Layout } from '../model/plan'
import { kerfPathsOf, placeLoop } from './kerf-paths'
import type { Scrap } from './scrap'

export interface KerfLoop {
  readonly placement: number
  readonly role: 'outline' | 'hole'
  /** Its part lies on the right. */
  readonly path: Chain
  /** The placements that lie in a hole, at any depth. */
  readonly guests: readonly number[]
}

/** One segment of a loop. */
export interface LoopEdge {
  readonly loop: number
  readonly segment: number
  readonly path: Segment
}

/** Even with no kerf, a narrower strip of scrap, in mm, holds nothing. */
const LEAST_WEB = 0.1

/** The narrowest strip of scrap between two cuts that is trusted to hold a part. */
export function soundWeb(kerf: number): number {
  return Math.max(kerf, LEAST_WEB)
}

/** The outlines come first, so that an outline's number is its placement's. */
export function kerfLoopsOf(catalogue: Catalogue, layout: Layout, scrap: Scrap): KerfLoop[] {
  const paths = layout.placements.map(({ part }) => kerfPathsOf(catalogue.part(part), catalogue.job.machine.kerf))
  const outlines = layout.placements.map((pose, placement): KerfLoop => ({
    placement,
    role: 'outline',
    path: placeLoop(paths[placement].outline, pose),
    guests: []
  }))
  const holes = layout.placements.flatMap((pose, placement) =>
    paths[placement].holes.map((hole): KerfLoop => {
      const path = placeLoop(hole, pose)
      return { placement, role: 'hole', path, guests: scrap.partsWithin(path) }
    })
  )
  return [...outlines, ...holes]
}

/** An empty hole is parted from all other loops by its own part. */
export function facesOthers({ role, guests }: KerfLoop): boolean {
  return role === 'outline' || guests.length > 0
}

/** Finds the segments of the loops that face others. */
export class LoopIndex {
  private readonly edges: LoopEdge[]
  private readonly search: BoxSearch

  constructor(readonly all: readonly KerfLoop[]) {
    this.edges = all.flatMap((found, loop) =>
      facesOthers(found) ? found.path.map((path, segment) => ({ loop, segment, path })) : []
    )
    this.search = indexItems(this.edges, ({ path }) => segmentBox(path))
  }

  inBox(box: Box): LoopEdge[] {
    return this.search(box).map((index) => this.edges[index])
  }

  near(path: Segment, reach: number): LoopEdge[] {
    return this.inBox(growBox(segmentBox(path), reach)).filter((edge) => segmentDistance(edge.path, path) < reach)
  }

  /** The loops of different parts that come within `reach` of each other. */
  closePairs(reach: number): [number, number][] {
    const pairs = new Map<number, [number, number]>()
    for (const { loop, path } of this.edges) {
      for (const other of this.inBox(growBox(segmentBox(path), reach))) {
        const key = loop * this.all.length + other.loop
        if (other.loop <= loop || pairs.has(key) || this.all[loop].placement === this.all[other.loop].placement)
          continue
        if (segmentDistance(path, other.path) < reach) pairs.set(key, [loop, other.loop])
      }
    }
    return [...pairs.values()]
  }
}
