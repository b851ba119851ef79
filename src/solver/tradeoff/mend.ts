import { distance, type Point } from '../../geometry/point'
import { Groups } from '../path/groups'
import { type Link, linkLength, oddOnes, type PostmanProblem, type PostmanRoute } from '../path/postman'
import { heuristicPostman } from '../path/postman-heuristic'

/** Around each sore spot, this many idle moves are worked out anew. */
const DROPPED_PER_SPOT = 4
/** Of each piece of the tour that is left, only the nodes nearest to the damage are looked at. */
const NODES_PER_PIECE = 16
const EFFORT = 0.04

/**
 * A whole route from any idle moves, such as those of a layout that has since changed a little. The moves far from
 * the spots count as edges, which leaves a small postman problem whatever the size of the layout.
 */
export function mendedRoute(problem: PostmanProblem, links: readonly Link[], spots: readonly Point[]): PostmanRoute {
  const { nodes, componentOf, componentCount } = problem
  const kept = spots.reduce((left, spot) => {
    const away = (link: Link): number => detour(spot, nodes[link[0]], nodes[link[1]])
    return left.toSorted((a, b) => away(a) - away(b)).slice(DROPPED_PER_SPOT)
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
    if (near.length < NODES_PER_PIECE || away[node] === 0) byPiece.set(root, [...near, node])
  }
  const pieces = [...byPiece.values()]
  const chosen = pieces.flat()
  const rest: PostmanProblem = {
    nodes: chosen.map((node) => nodes[node]),
    componentOf: pieces.flatMap((near, piece) => near.map(() => piece)),
    componentCount: pieces.length,
    odd: odd.map((node) => chosen.indexOf(node))
  }
  const whole = [...kept, ...heuristicPostman(rest, EFFORT).links.map(([from, to]): Link => [chosen[from], chosen[to]])]
  return { links: whole, idleTravel: linkLength(nodes, whole), proved: whole.length === 0 }
}

function detour(spot: Point, from: Point, to: Point): number {
  return distance(from, spot) + distance(spot, to) - distance(from, to)
}
