/**
 * A connected graph of cuts with its faces: the parts, the pockets of scrap between them, and the sheet around.
 * Edge `e` is walked forwards as the step `2e` and backwards as `2e + 1`, so `step ^ 1` is the way back.
 */
import { type Chain, chainLength, pointAlong, reverseChain } from '../../geometry/chain'
import { signedArea, verticesOf } from '../../geometry/contour'
import { bearing, type Point } from '../../geometry/point'
import type { Segment } from '../../geometry/segment'
import { componentsOf, type Edge, type EdgeGraph } from './edge-graph'

export interface PlaneGraph extends EdgeGraph {
  /** For each node, the steps that leave it. */
  readonly leaving: readonly (readonly number[])[]
  /** For each step, the face on its right. */
  readonly faceOf: readonly number[]
  /** For each face, the steps around it. */
  readonly faces: readonly (readonly number[])[]
  readonly outside: number
}

/** Edges that leave a node on one tangent are told apart by where they are up to this far along, in mm. */
const PROBE_LENGTH = 5

export function tail({ edges }: EdgeGraph, step: number): number {
  return step & 1 ? edges[step >> 1].to : edges[step >> 1].from
}

export function head(graph: EdgeGraph, step: number): number {
  return tail(graph, step ^ 1)
}

export function pathOf({ edges }: EdgeGraph, step: number): Chain {
  return step & 1 ? reverseChain(edges[step >> 1].path) : edges[step >> 1].path
}

/** The loop that runs the way of this step. */
export function loopOf({ edges }: EdgeGraph, step: number): number | undefined {
  return step & 1 ? edges[step >> 1].against : edges[step >> 1].along
}

/** Only junctions stay nodes, since nothing is gained by piercing anywhere else. */
export function planeGraph(connected: EdgeGraph): PlaneGraph {
  const [graph] = componentsOf({ nodes: connected.nodes, edges: junctionEdges(connected) })
  const leaving = stepsLeaving(graph).map((steps) => sortedAnticlockwise(graph, steps))
  const faceOf = Array<number>(2 * graph.edges.length).fill(-1)
  const faces: number[][] = []
  for (let first = 0; first < faceOf.length; first++) {
    const face: number[] = []
    for (let step = first; faceOf[step] < 0;) {
      faceOf[step] = faces.length
      face.push(step)
      const around = leaving[head(graph, step)]
      step = around[(around.indexOf(step ^ 1) + 1) % around.length]
    }
    if (face.length > 0) faces.push(face)
  }
  // With the face on the right, only the boundary of the outside runs anticlockwise.
  const areas = faces.map((face) => signedArea(verticesOf(face.flatMap((step) => pathOf(graph, step)))))
  const outside = areas.reduce((most, area, face) => (area > areas[most] ? face : most), 0)
  return { ...graph, leaving, faceOf, faces, outside }
}

function stepsLeaving(graph: EdgeGraph): number[][] {
  const leaving = graph.nodes.map((): number[] => [])
  for (let step = 0; step < 2 * graph.edges.length; step++) leaving[tail(graph, step)].push(step)
  return leaving
}

function junctionEdges(graph: EdgeGraph): Edge[] {
  const leaving = stepsLeaving(graph)
  const isJunction = leaving.map((steps) => steps.length !== 2)
  if (!isJunction.includes(true)) isJunction[0] = true
  const walked = new Set<number>()
  const edges: Edge[] = []
  for (const first of leaving.filter((_, node) => isJunction[node]).flat()) {
    if (walked.has(first >> 1)) continue
    const path: Segment[] = []
    let step = first
    for (;;) {
      walked.add(step >> 1)
      path.push(...pathOf(graph, step))
      if (isJunction[head(graph, step)]) break
      const [one, other] = leaving[head(graph, step)]
      step = one === (step ^ 1) ? other : one
    }
    const [along, against] = [loopOf(graph, first), loopOf(graph, first ^ 1)]
    edges.push({ from: tail(graph, first), to: head(graph, step), path, along, against })
  }
  return edges
}

function sortedAnticlockwise(graph: EdgeGraph, steps: readonly number[]): number[] {
  const paths = steps.map((step) => pathOf(graph, step))
  const reach = Math.min(PROBE_LENGTH, ...paths.map((path) => chainLength(path) / 2))
  const probe = (path: Chain): Point => pointAlong(path, reach)
  return steps
    .map((step, index) => ({ step, radians: bearing(paths[index][0].start, probe(paths[index])) }))
    .sort((a, b) => a.radians - b.radians)
    .map(({ step }) => step)
}
