/**
 * A connected graph of cuts with its faces: the pieces of metal that its edges part from each other.
 * Edge `e` is walked forwards as the step `2e` and backwards as `2e + 1`, so `step ^ 1` is the way back.
 */
import { type Chain, reverseChain } from '../../geometry/chain'
import type { Segment } from '../../geometry/segment'
import { componentsOf, type Edge, type EdgeGraph } from './edge-graph'

export interface CutGraph extends EdgeGraph {
  /** For each node, the steps that leave it. */
  readonly leaving: readonly (readonly number[])[]
  /** For each step, the face on its right. An edge with no sound metal behind it has its part on both sides. */
  readonly faceOf: readonly number[]
  /** For each face, the steps around it. */
  readonly faces: readonly (readonly number[])[]
}

/** The face that stays held whatever is cut. */
export const OUTSIDE = 0

export function tail({ edges }: EdgeGraph, step: number): number {
  return step & 1 ? edges[step >> 1].to : edges[step >> 1].from
}

export function head(graph: EdgeGraph, step: number): number {
  return tail(graph, step ^ 1)
}

export function pathOf({ edges }: EdgeGraph, step: number): Chain {
  return step & 1 ? reverseChain(edges[step >> 1].path) : edges[step >> 1].path
}

/** The loop that runs the way of this step, and so has its part on the right. */
export function loopOf({ edges }: EdgeGraph, step: number): number | undefined {
  return step & 1 ? edges[step >> 1].against : edges[step >> 1].along
}

/** `faceOfStep` numbers the faces, with few gaps. */
export function cutGraph(graph: EdgeGraph, faceOfStep: (step: number) => number): CutGraph {
  const faceOf = Array.from({ length: 2 * graph.edges.length }, (_, step) => faceOfStep(step))
  const faces = Array.from({ length: faceOf.reduce((a, b) => Math.max(a, b), OUTSIDE) + 1 }, (): number[] => [])
  faceOf.forEach((face, step) => faces[face].push(step))
  return { ...graph, leaving: stepsLeaving(graph), faceOf, faces }
}

/** Only junctions stay nodes, since nothing is gained by piercing anywhere else. Every edge has a loop along it. */
export function junctionGraph(connected: EdgeGraph): EdgeGraph {
  const leaving = stepsLeaving(connected)
  const isJunction = leaving.map((steps) => steps.length !== 2)
  if (!isJunction.includes(true)) isJunction[0] = true
  const walked = new Set<number>()
  const edges: Edge[] = []
  for (const first of leaving.filter((_, node) => isJunction[node]).flat()) {
    const along = loopOf(connected, first)
    if (walked.has(first >> 1) || along === undefined) continue
    const path: Segment[] = []
    let step = first
    for (;;) {
      walked.add(step >> 1)
      path.push(...pathOf(connected, step))
      if (isJunction[head(connected, step)]) break
      const [one, other] = leaving[head(connected, step)]
      step = one === (step ^ 1) ? other : one
    }
    const against = loopOf(connected, first ^ 1)
    edges.push({ from: tail(connected, first), to: head(connected, step), path, along, against })
  }
  return componentsOf({ nodes: connected.nodes, edges })[0]
}

function stepsLeaving(graph: EdgeGraph): number[][] {
  const leaving = graph.nodes.map((): number[] => [])
  for (let step = 0; step < 2 * graph.edges.length; step++) leaving[tail(graph, step)].push(step)
  return leaving
}
