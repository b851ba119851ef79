/**
 * The rural postman problem in the pure form of Oliveira et al. (2023): one closed tour over every edge, with idle
 * moves in straight lines between nodes, no cost for a pierce and no rule on what is cut first. Such a tour exists
 * exactly when the idle moves make every node's degree even and the graph connected, so a route is its idle moves.
 */
import { distance, type Point } from '../../geometry/point'

export type Link = readonly [from: number, to: number]

export interface PostmanProblem {
  readonly nodes: readonly Point[]
  /** For each node, which connected piece of the edges it lies on. */
  readonly componentOf: readonly number[]
  readonly componentCount: number
  /** The nodes at which an odd number of edges meet. */
  readonly odd: readonly number[]
}

export interface PostmanRoute {
  readonly links: readonly Link[]
  readonly idleTravel: number
  /** No route is shorter. */
  readonly proved: boolean
}

/** The numbers that stand in the list an odd number of times. */
export function oddOnes(numbers: readonly number[]): number[] {
  const odd = new Set<number>()
  for (const number of numbers) {
    if (odd.has(number)) odd.delete(number)
    else odd.add(number)
  }
  return [...odd]
}

export function linkLength(nodes: readonly Point[], links: readonly Link[]): number {
  return links.reduce((length, [from, to]) => length + distance(nodes[from], nodes[to]), 0)
}
