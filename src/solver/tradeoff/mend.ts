import { distance, type Point } from '../../geometry/point'
import { append } from '../collections'
import { Groups } from '../postman/groups'
import { heuristicPostman } from '../postman/heuristic'
import { type Link, oddOnes, type PostmanProblem } from '../postman/problem'

/** Around each sore spot, this many idle moves are worked out anew. */
const DROPPED_PER_SPOT = 6
/** Only the ends of those moves are looked at, and about this many nodes nearest to them or to a spot. */
const NEAR_NODES = 80
const EFFORT = 0.01

/**
 * Reworks a tour around some spots, such as where its layout has changed. The moves far from the spots count as edges,
 * which leaves a small postman problem whatever the size of the layout.
 */
export function mendedLinks(problem: PostmanProblem, links: readonly Link[], spots: readonly Point[]): Link[] {
  const { nodes, componentOf, componentCount } = problem
  const isDropped = links.map(() => false)
  for (const spot of spots) {
    const detours = links.map(([from, to]) => detour(spot, nodes[from], nodes[to]))
    for (const index of least(detours, DROPPED_PER_SPOT)) isDropped[index] = true
  }
  const kept = links.filter((_, index) => !isDropped[index])
  const ends = links.filter((_, index) => isDropped[index]).flat()
  if (ends.length === 0) return kept
  const groups = new Groups(componentCount)
  for (const [from, to] of kept) groups.join(componentOf[from], componentOf[to])
  const damage = [...spots, ...[...new Set(ends)].map((node) => nodes[node])]
  const away = nodes.map((node) => damage.reduce((nearest, spot) => Math.min(nearest, distance(node, spot)), Infinity))
  const byPiece = new Map<number, number[]>()
  for (const node of new Set([...ends, ...least(away, NEAR_NODES)])) {
    const root = groups.find(componentOf[node])
    append(byPiece, root, node)
  }
  const pieces = [...byPiece.values()]
  const chosen = pieces.flat()
  const rest: PostmanProblem = {
    nodes: chosen.map((node) => nodes[node]),
    componentOf: pieces.flatMap((near, piece) => near.map(() => piece)),
    componentCount: pieces.length,
    odd: oddOnes(ends).map((node) => chosen.indexOf(node))
  }
  return [...kept, ...heuristicPostman(rest, EFFORT).links.map(([from, to]): Link => [chosen[from], chosen[to]])]
}

/** The indices of the `count` least values, and of any that tie with them. */
function least(values: readonly number[], count: number): number[] {
  const limit = Float64Array.from(values).sort()[count - 1] ?? Infinity
  return [...values.keys()].filter((index) => values[index] <= limit)
}

function detour(spot: Point, from: Point, to: Point): number {
  return distance(from, spot) + distance(spot, to) - distance(from, to)
}
