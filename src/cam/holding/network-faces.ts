/** Tells the router of a network what metal really lies behind each of its edges. */
import { type Chain, chainEnd, chainLength, subChain } from '../../geometry/chain'
import { distance, type Point } from '../../geometry/point'
import { holdsTogether, type Network } from '../common-lines'
import { soundWeb } from '../kerf-loops'
import { nearestSpot, positionOf } from '../loop-spots'
import type { Sheet } from '../operation'
import { type CutGraph, cutGraph, OUTSIDE } from '../path/cut-graph'
import type { Edge } from '../path/edge-graph'
import type { Hold } from './holds'
import type { ScrapPiece, ScrapPieces } from './scrap-pieces'

export interface FacedNetwork {
  readonly graph: CutGraph
  /** By face, the placement whose part it is. */
  readonly parts: readonly (number | undefined)[]
  /** By edge, the scrap that lies behind both its ends. */
  readonly scrap: readonly (ScrapPiece | undefined)[]
}

/** A hold is on an edge when it is this near, in mm. */
const ON_EDGE = 0.02

type FacedEdge = Edge & { readonly behind?: ScrapPiece | 'anchor' }

export function facedNetwork(
  sheet: Sheet,
  network: Network,
  pieces: ScrapPieces,
  anchors: readonly Hold[]
): FacedNetwork {
  const { loops, kerf } = sheet
  const isHole = (loop: number): boolean => loops.all[loop].role === 'hole'
  const nodes = [...network.graph.nodes]
  const anchorsOf = new Map<number, Hold[]>()
  for (const hold of anchors) anchorsOf.set(hold.loop, [...(anchorsOf.get(hold.loop) ?? []), hold])
  const isOutside = ({ behind }: FacedEdge): boolean =>
    behind !== undefined && (behind === 'anchor' || behind.isSkeleton || behind === anchors.at(0)?.scrap)
  const edges = network.graph.edges.flatMap((edge): FacedEdge[] => {
    if (edge.against !== undefined) return [edge]
    const whole = { ...edge, behind: scrapBehind(edge.path, pieces) }
    return isOutside(whole) ? [whole] : splitAtAnchors(whole, anchorsOf.get(edge.along) ?? [], nodes, kerf)
  })
  if (!edges.some(isOutside) && !network.loops.some(isHole)) {
    const longest = edges.reduce((a, b) => (b.against === undefined && lengthOf(b) > lengthOf(a) ? b : a))
    edges[edges.indexOf(longest)] = { ...longest, behind: 'anchor' }
  }
  const parts: (number | undefined)[] = [undefined]
  const faces = new Map<number | ScrapPiece, number>()
  const faceOf = (piece: number | ScrapPiece): number => {
    // The part round a hole is held for as long as the hole is being cut.
    if (typeof piece === 'number' && isHole(piece)) return OUTSIDE
    if (!faces.has(piece)) faces.set(piece, parts.push(typeof piece === 'number' ? piece : undefined) - 1)
    return faces.get(piece) ?? OUTSIDE
  }
  const leftOf = (edge: FacedEdge): number => {
    if (edge.against !== undefined) return faceOf(holdsTogether(edge, kerf) ? edge.against : edge.along)
    return isOutside(edge) || edge.behind === 'anchor' ? OUTSIDE : faceOf(edge.behind ?? edge.along)
  }
  const graph = cutGraph({ nodes, edges }, (step) =>
    step & 1 ? leftOf(edges[step >> 1]) : faceOf(edges[step >> 1].along)
  )
  return { graph, parts, scrap: edges.map(({ behind }) => (behind === 'anchor' ? undefined : behind)) }
}

function lengthOf({ path, against }: Edge): number {
  return against === undefined ? chainLength(path) : 0
}

/** An edge may be cut either way, and its part hangs on the end that is cut last. Other kerfs meet it at its very ends. */
function scrapBehind(path: Chain, pieces: ScrapPieces): ScrapPiece | undefined {
  const inset = 1.3 * pieces.depth
  const inner = subChain(path, inset, chainLength(path) - inset)
  if (inner.length === 0) return undefined
  const first = pieces.beside(inner[0], 0)
  return first === pieces.beside(inner[inner.length - 1], 1) ? first : undefined
}

/** The stretch from the first anchor to the last becomes an edge of its own. */
function splitAtAnchors(edge: FacedEdge, anchors: readonly Hold[], nodes: Point[], kerf: number): FacedEdge[] {
  const positions = anchors.flatMap(({ point }) => {
    const spot = nearestSpot(edge.path, point)
    return distance(spot.point, point) < ON_EDGE ? [positionOf(edge.path, spot)] : []
  })
  if (positions.length === 0) return [edge]
  const length = chainLength(edge.path)
  const margin = (kerf + soundWeb(kerf)) / 2
  const from = Math.min(...positions) - margin
  const to = Math.max(...positions) + margin
  const stops = [0, ...(from > ON_EDGE ? [from] : []), ...(to < length - ON_EDGE ? [to] : []), length]
  let node = edge.from
  return stops.slice(1).map((stop, index): FacedEdge => {
    const path = subChain(edge.path, stops[index], stop)
    const start = node
    node = stop === length ? edge.to : nodes.push(chainEnd(path)) - 1
    const isAnchor = index === Number(from > ON_EDGE)
    return { from: start, to: node, path, along: edge.along, behind: isAnchor ? 'anchor' : undefined }
  })
}
