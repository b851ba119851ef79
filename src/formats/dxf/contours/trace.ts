/**
 * Takes a network apart into closed loops and open strokes, from the outside in. Where more than two edges meet, the
 * outermost way round is the contour, and what branches off it is a stroke.
 */
import type { Chain } from '../../../geometry/chain'
import { signedArea, verticesOf } from '../../../geometry/contour'
import { bearing, type Point } from '../../../geometry/point'
import { pointAt, type Segment, segmentLength } from '../../../geometry/segment'
import { type Edge, type Node, otherEnd, removeEdge, segmentFrom } from './network'
import { addTo, reversed } from './pieces'

export interface Traced {
  readonly loops: Chain[]
  readonly strokes: Chain[]
  /** Where two loops hang together by one point. */
  readonly pinches: Point[]
}

/** An edge, travelled from `node`. */
interface Step {
  readonly node: Node
  readonly edge: Edge
}

/** Uses the network up. */
export function trace(nodes: readonly Node[]): Traced {
  const traced: Traced = { loops: [], strokes: [], pinches: [] }
  const spare: Edge[] = []
  for (let left = nodes; left.length > 0; left = left.filter((node) => node.edges.length > 0)) {
    pruneLooseEnds(left, spare)
    for (const component of componentsOf(left)) {
      if (component.some((node) => node.edges.length > 2)) peel(component, traced, spare)
      else {
        traced.loops.push(walkFace({ node: component[0], edge: component[0].edges[0] }).map(segmentOf))
        for (const node of component) node.edges = []
      }
    }
  }
  return { ...traced, strokes: chainsOf(spare) }
}

/** Takes the outermost loops off a branching component, and sets aside the edges that branch off them. */
function peel(component: readonly Node[], traced: Traced, spare: Edge[]): void {
  const [outer, ...faces] = facesOf(component)
  const cycles = (arePartsSideBySide(outer, faces) ? faces : [outer]).flatMap(simpleCycles)
  for (const cycle of cycles) traced.loops.push(cycle.map(segmentOf))
  const onLoops = new Set<Node>()
  for (const { node, edge } of cycles.flat()) {
    if (onLoops.has(node)) traced.pinches.push(node.point)
    onLoops.add(node)
    removeEdge(edge)
  }
  for (const { node } of outer) for (const edge of node.edges) setAside(edge, spare)
}

function segmentOf({ node, edge }: Step): Segment {
  return segmentFrom(node, edge)
}

function setAside(edge: Edge, spare: Edge[]): void {
  removeEdge(edge)
  spare.push(edge)
}

function pruneLooseEnds(nodes: readonly Node[], spare: Edge[]): void {
  for (let node of nodes) {
    while (node.edges.length === 1) {
      const [edge] = node.edges
      setAside(edge, spare)
      node = otherEnd(edge, node)
    }
  }
}

function componentsOf(nodes: readonly Node[]): Node[][] {
  const seen = new Set<Node>()
  const components: Node[][] = []
  for (const first of nodes) {
    if (first.edges.length === 0 || seen.has(first)) continue
    const component = [first]
    seen.add(first)
    for (const node of component) {
      for (const edge of node.edges) {
        const next = otherEnd(edge, node)
        if (!seen.has(next)) component.push(next)
        seen.add(next)
      }
    }
    components.push(component)
  }
  return components
}

/** Parts that share edges draw each of those twice, and every other edge once. */
function arePartsSideBySide(outer: readonly Step[], faces: readonly Step[][]): boolean {
  if (faces.length < 2) return false
  const onOuter = new Set(outer.map(({ edge }) => edge))
  return faces.flat().every(({ edge }) => edge.copies === (onOuter.has(edge) ? 1 : 2))
}

/** The outer face first: it is walked clockwise, and so has the most negative area. */
function facesOf(component: readonly Node[]): Step[][] {
  const junctions = component.filter((node) => node.edges.length > 2)
  junctions.forEach(sortAnticlockwise)
  const forwards = new Set<Edge>()
  const backwards = new Set<Edge>()
  const walked = ({ node, edge }: Step): Set<Edge> => (edge.from === node ? forwards : backwards)
  const faces: { walk: Step[]; area: number }[] = []
  for (const start of junctions.flatMap((node) => node.edges.map((edge) => ({ node, edge })))) {
    if (walked(start).has(start.edge)) continue
    const walk = walkFace(start)
    for (const step of walk) walked(step).add(step.edge)
    faces.push({ walk, area: signedArea(verticesOf(walk.map(segmentOf))) })
  }
  return faces.sort((a, b) => a.area - b.area).map(({ walk }) => walk)
}

/** By the direction to a point a little way along, which also parts edges that leave on one tangent. */
function sortAnticlockwise(node: Node): void {
  const segments = node.edges.map((edge) => segmentFrom(node, edge))
  const reach = segments.reduce((least, segment) => Math.min(least, segmentLength(segment)), Infinity) / 16
  node.edges = segments
    .map((segment, index) => ({
      edge: node.edges[index],
      radians: bearing(node.point, pointAt(segment, reach / segmentLength(segment)))
    }))
    .sort((a, b) => a.radians - b.radians)
    .map(({ edge }) => edge)
}

/** Keeps the face on its left. */
function walkFace(start: Step): Step[] {
  const walk: Step[] = []
  let step = start
  do {
    walk.push(step)
    const node = otherEnd(step.edge, step.node)
    const count = node.edges.length
    step = { node, edge: node.edges[(node.edges.indexOf(step.edge) + count - 1) % count] }
  } while (step.node !== start.node || step.edge !== start.edge)
  return walk
}

/** Cuts the walk wherever it returns to a node. An edge that is walked there and back is a bridge, not a cycle. */
function simpleCycles(walk: readonly Step[]): Step[][] {
  const cycles: Step[][] = []
  const open: Step[] = []
  const positions = new Map<Node, number>()
  for (const step of walk) {
    positions.set(step.node, open.length)
    open.push(step)
    const position = positions.get(otherEnd(step.edge, step.node))
    if (position === undefined) continue
    const cycle = open.splice(position)
    for (const { node } of cycle) positions.delete(node)
    if (cycle[0].edge !== step.edge) cycles.push(cycle)
  }
  return cycles
}

/** Strings edges together through each node where just two of them meet. */
function chainsOf(edges: readonly Edge[]): Chain[] {
  const meeting = new Map<Node, Edge[]>()
  for (const edge of edges) for (const node of [edge.from, edge.to]) addTo(meeting, node, edge)
  const left = new Set(edges)
  const follow = (start: Node): Segment[] => {
    const chain: Segment[] = []
    for (let node = start; ;) {
      const here = meeting.get(node) ?? []
      const edge = here.length === 2 ? here.find((candidate) => left.has(candidate)) : undefined
      if (!edge) return chain
      left.delete(edge)
      chain.push(segmentFrom(node, edge))
      node = otherEnd(edge, node)
    }
  }
  const chains: Chain[] = []
  for (const edge of left) {
    left.delete(edge)
    chains.push([...follow(edge.from).map(reversed).reverse(), segmentFrom(edge.from, edge), ...follow(edge.to)])
  }
  return chains
}
