/**
 * The postman problem of a layout as Oliveira et al. (2023) pose it: the nodes are the parts' corners, and every side
 * is cut whole, from corner to corner. A corner that touches another part's side does not split it, and a stretch that
 * two parts share is cut for each. So no node is odd, and the idle moves only have to join the contours.
 */
import { distance, type Point } from '../../geometry/point'
import { placeVertices } from '../../geometry/pose'
import type { Catalogue } from '../../model/catalogue'
import type { Layout } from '../../model/plan'
import type { Link, PostmanProblem } from '../postman/problem'
import type { IdleMove } from './front'

/**
 * A corner keeps its number wherever its part lies, so the links of one layout are a tour of any with the same list.
 */
export interface Corners extends PostmanProblem {
  /** For each node, the index of its placement. */
  readonly ownerOf: readonly number[]
}

export function cornersOf(catalogue: Catalogue, { placements }: Layout): Corners {
  const nodes: Point[] = []
  const componentOf: number[] = []
  const ownerOf: number[] = []
  let componentCount = 0
  placements.forEach((placement, owner) => {
    const { outline, holes } = catalogue.part(placement.part)
    for (const contour of [outline, ...holes]) {
      for (const { x, y } of placeVertices(contour, placement)) {
        nodes.push({ x, y })
        componentOf.push(componentCount)
        ownerOf.push(owner)
      }
      componentCount++
    }
  })
  return { nodes, componentOf, componentCount, odd: [], ownerOf }
}

/** Corners within `tolerance` of each other are one point, with no move between them. */
export function idleMovesOf({ nodes }: Corners, links: readonly Link[], tolerance: number): IdleMove[] {
  return links.map(([from, to]): IdleMove => [nodes[from], nodes[to]]).filter((move) => distance(...move) > tolerance)
}
