import { distance, type Point } from '../../geometry/point'
import { Groups } from '../path/groups'
import { type Link, oddOnes, type PostmanProblem } from '../path/postman'
import { heuristicPostman } from '../path/postman-heuristic'

/** Around each sore spot, this many idle moves are worked out anew. */
const DROPPED_PER_SPOT = 6
/** Of each piece of the tour that is left, only the nodes nearest to the damage are looked at. */
const NODES_PER_PIECE = 16
const EFFORT = 0.01

/**
 * Reworks a tour around some spots, such as where its layout has changed. The moves far from
 * the spots count as edges, which leaves a small postman problem whatever the size of the layout.
 */
export function mendedLinks(problem: PostmanProblem, links: readonly Link[], spots: readonly Point[]): Link[] {
  const { nodes, componentOf, componentCount } = problem
  const kept = spots.reduce((left, spot) => {
    const detours = left.map(([from, to]) => detour(spot, nodes[from], nodes[to]))
    const limit = Float64Array.from(detours).sort()[DROPPED_PER_SPOT - 1] ?? Infinity
    return left.filter((_, index) => detours[index] > limit)
  }, links)
  const groups = new Groups(componentCount)
  for (const [from, to] of kept) groups.join(componentOf[from], componentOf[to])
  const odd = oddOnes([...problem.odd, ...kept.flat()])
  const damage = [...spots, ...odd.map((node) => nodes[node])]
  const away = nodes.map((node) => damage.reduce((least, spot) => Math.min(least, distance(node, spot)), Infinity))
  const byPiece = new Map<number, number[]>()
  for (const node of [...nodes.keys()].sort((a, b) => away[a] - away[b])) {
    const root = groups.find(componentOf[node])
    const near = byPiece.get(root) ?? []
    if (near.length < NODES_PER_PIECE || away[node] === 0) near.push(node)
    byPiece.set(root, near)
  }
  const pieces = [...byPiece.values()]
  const chosen = pieces.flat()
  const rest: PostmanProblem = {
    nodes: chosen.map((node) => nodes[node]),
    componentOf: pieces.flatMap((near, piece) => near.map(() => piece)),
    componentCount: pieces.length,
    odd: odd.map((node) => chosen.indexOf(node))
  }
  return [...kept, ...heuristicPostman(rest, EFFORT).links.map(([from, to]): Link => [chosen[from], chosen[to]])]
}

function detour(spot: Point, from: Point, to: Point): number {
  return distance(from, spot) + distance(spot, to) - distance(from, to)
}
