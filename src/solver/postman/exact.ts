/**
 * Rows (8) to (12) of Oliveira et al. (2023) on HiGHS. Their rows (10) tie each component to some other, which still
 * allows several closed tours, so the same row is added for each union of components that a solution leaves apart.
 */
import { distance } from '../../geometry/point'
import type { Budget } from '../budget'
import { type Mip, type Term, withMip } from '../mip'
import { Groups } from './groups'
import { heuristicPostman } from './heuristic'
import { type Link, linkLength, type PostmanProblem, type PostmanRoute } from './problem'

/** The model has a variable for each pair of nodes. Beyond this, HiGHS proves nothing and overruns its time limit. */
const MAX_NODES = 80
/** Lengths that differ by less are equal. */
export const LENGTH_TOLERANCE = 1e-6

/** The shortest route; or, with `proved` false, the heuristic's when the budget ends first. */
export async function exactPostman(problem: PostmanProblem, budget: Budget): Promise<PostmanRoute> {
  const known = heuristicPostman(problem)
  if (known.proved || problem.nodes.length > MAX_NODES) return known
  return withMip((mip) => {
    const { nodes, componentOf, componentCount } = problem
    const pairs = addLinks(mip, problem)
    let pieces = new Groups(componentCount).members()
    for (;;) {
      for (const piece of pieces.length > 1 ? pieces : []) {
        const inside = new Set(piece)
        const crosses = ([from, to]: Link): boolean => inside.has(componentOf[from]) !== inside.has(componentOf[to])
        mip.atLeast(
          pairs.flatMap((pair, variable): Term[] => (crosses(pair) ? [[variable, 1]] : [])),
          2
        )
      }
      const { status, values, bound } = mip.solve(budget)
      if (bound >= known.idleTravel - LENGTH_TOLERANCE) return { ...known, proved: true }
      if (status !== 'optimal' || !values) return known
      const links = pairs.flatMap((pair, variable) => Array<Link>(Math.round(values[variable])).fill(pair))
      const groups = new Groups(componentCount)
      for (const [from, to] of links) groups.join(componentOf[from], componentOf[to])
      pieces = groups.members()
      if (pieces.length === 1) return { links, idleTravel: linkLength(nodes, links), proved: true }
    }
  })
}

/** The pairs, in the order of their variables. Within a component, a move to an even node can always be cut short. */
function addLinks(mip: Mip, { nodes, componentOf, odd }: PostmanProblem): Link[] {
  const isOdd = new Set(odd)
  const pairs: Link[] = []
  const meeting = nodes.map((): Term[] => [])
  for (let from = 0; from < nodes.length; from++) {
    for (let to = from + 1; to < nodes.length; to++) {
      const within = componentOf[from] === componentOf[to]
      if (within && !(isOdd.has(from) && isOdd.has(to))) continue
      const variable = mip.variable({ upper: within ? 1 : 2, cost: distance(nodes[from], nodes[to]), integer: true })
      pairs.push([from, to])
      meeting[from].push([variable, 1])
      meeting[to].push([variable, 1])
    }
  }
  meeting.forEach((terms, node) => addParity(mip, terms, isOdd.has(node)))
  return pairs
}

export function addParity(mip: Mip, terms: readonly Term[], odd: boolean): void {
  mip.equal([...terms, [mip.variable({ integer: true }), -2]], odd ? 1 : 0)
}
