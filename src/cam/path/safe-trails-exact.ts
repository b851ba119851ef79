/**
 * The cheapest safe way to cut a small graph of cuts. HiGHS picks the rapids and the two ends of the route as a rural
 * postman problem with a cost for each pierce; a search then looks for a safe order with exactly those rapids. When
 * there is none, that choice is barred and HiGHS picks the next.
 */
import { distance } from '../../geometry/point'
import type { Budget } from '../../solver/budget'
import { type Mip, type Term, withMip } from '../../solver/mip'
import { type CutGraph, head, OUTSIDE } from './cut-graph'
import type { Link } from '../../solver/postman/problem'
import { addParity, LENGTH_TOLERANCE } from '../../solver/postman/exact'
import { backwards, trailsCost } from './safe-trails'

/** The search keeps the edges and the rapids of a route as bits of one number each. */
const MAX_EDGES = 24
/** Stands for wherever the head is before and after the route. */
const ELSEWHERE = -1
/** What one more solve takes from the budget, beside the steps of HiGHS itself. */
const STEPS_PER_SOLVE = 100

/** Improves on the safe route `known`. Without `proved`, the graph was too large or the budget ended. */
export async function exactSafeSteps(
  graph: CutGraph,
  pierceLength: number,
  known: readonly number[],
  budget: Budget
): Promise<{ steps: readonly number[]; proved: boolean }> {
  const knownCost = trailsCost(graph, known, pierceLength)
  if (knownCost === 0 || graph.edges.length > MAX_EDGES || budget.exhausted())
    return { steps: known, proved: knownCost === 0 }
  return withMip((mip) => {
    const choices = addChoices(mip, graph, pierceLength)
    for (;;) {
      const { status, values, bound } = mip.solve(budget)
      budget.step(STEPS_PER_SOLVE)
      if (bound >= knownCost - LENGTH_TOLERANCE) return { steps: known, proved: true }
      if (status !== 'optimal' || !values) return { steps: known, proved: false }
      const links = choices.filter((_, variable) => values[variable] > 0.5)
      const steps = safeOrder(graph, links)
      if (steps) return { steps, proved: true }
      mip.atMost(
        choices.map((_, variable): Term => [variable, values[variable] > 0.5 ? 1 : -1]),
        links.length - 1
      )
    }
  })
}

/** Two binaries for each pair of nodes, since a rapid may be needed twice. In the order of their variables. */
function addChoices(mip: Mip, { nodes, leaving }: CutGraph, pierceLength: number): Link[] {
  const choices: Link[] = []
  for (let from = ELSEWHERE; from < nodes.length; from++) {
    for (let to = from + 1; to < nodes.length; to++) {
      const cost = from === ELSEWHERE ? 0 : pierceLength + distance(nodes[from], nodes[to])
      const [once, twice] = [mip.binary(cost), mip.binary(cost)]
      mip.atMost(
        [
          [twice, 1],
          [once, -1]
        ],
        0
      )
      choices.push([from, to], [from, to])
    }
  }
  const meeting = (node: number): Term[] =>
    choices.flatMap((link, variable): Term[] => (link.includes(node) ? [[variable, 1]] : []))
  mip.equal(meeting(ELSEWHERE), 2)
  leaving.forEach((steps, node) => addParity(mip, meeting(node), steps.length % 2 === 1))
  return choices
}

/** A route over every edge and every link, found backwards by the welding rule of `safe-trails`. */
function safeOrder(graph: CutGraph, links: readonly Link[]): number[] | undefined {
  const { edges, faces, faceOf, leaving } = graph
  const bordering = faces.map((steps) => steps.reduce((bits, step) => bits | (1 << (step >> 1)), 0))
  const failed = new Set<string>()
  const steps: number[] = []
  const extend = (node: number, welded: number, used: number): boolean => {
    if (steps.length === edges.length) return true
    const state = `${node} ${welded} ${used}`
    if (failed.has(state) || (node === ELSEWHERE && used !== 0)) return false
    const isAttached = (face: number): boolean => face === OUTSIDE || (bordering[face] & welded) !== 0
    for (const step of leaving[node] ?? []) {
      const bit = 1 << (step >> 1)
      if (welded & bit || !(isAttached(faceOf[step]) || isAttached(faceOf[step ^ 1]))) continue
      steps.push(step)
      if (extend(head(graph, step), welded | bit, used)) return true
      steps.pop()
    }
    const jumps = ([from, to]: Link, link: number): boolean =>
      !(used & (1 << link)) && (from === node || to === node) && extend(from + to - node, welded, used | (1 << link))
    if (links.some(jumps)) return true
    failed.add(state)
    return false
  }
  return extend(ELSEWHERE, 0, 0) ? backwards(steps) : undefined
}
