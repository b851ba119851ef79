/** Finds the loops that share a line, and joins each such group into one network of cuts. */
import { type Chain, chainEnd, chainLength } from '../geometry/chain'
import { distance, polar } from '../geometry/point'
import { headingAt, pointAt, type Segment } from '../geometry/segment'
import { Groups } from '../solver/postman/groups'
import { type KerfLoop, LoopIndex, soundWeb } from './kerf-loops'
import { junctionGraph } from './path/cut-graph'
import { componentsOf, type Edge, type EdgeGraph, overlay } from './path/edge-graph'
import type { Scrap } from './scrap'

/** Edges are one kerf apart when they are so to within this, in mm. The line is cut down the middle. */
export const COMMON_LINE_TOLERANCE = 0.01
/** A sharper corner, in radians of turn, keeps its arc: its mitre would be a long spike. */
const MAX_MITRED_TURN = 2.7

export interface Network {
  readonly loops: readonly number[]
  /** Its edges name the loops by their numbers on the sheet. */
  readonly graph: EdgeGraph
}

/** Gives the loops again, with sharp corners on those that are in a network. Loops that only touch are in none. */
export function findNetworks(index: LoopIndex, kerf: number, scrap: Scrap): { loops: LoopIndex; networks: Network[] } {
  const touching = [...new Set(index.closePairs(COMMON_LINE_TOLERANCE).flat())].sort((a, b) => a - b)
  const sharp = new Map(touching.map((loop) => [loop, mitred(index.all[loop].path, kerf, scrap)]))
  const graphsOf = (loops: readonly number[]): EdgeGraph[] => {
    const paths = loops.map((loop) => sharp.get(loop) ?? [])
    return componentsOf(overlay(paths, COMMON_LINE_TOLERANCE)).map((found) => renumbered(junctionGraph(found), loops))
  }
  const groups = new Groups(index.all.length)
  for (const edge of graphsOf(touching).flatMap(({ edges }) => edges)) {
    if (edge.against !== undefined && holdsTogether(edge, kerf)) groups.join(edge.along, edge.against)
  }
  const networks = groups
    .members()
    .filter((loops) => loops.length > 1)
    .map((loops) => ({ loops, graph: graphsOf(loops)[0] }))
  if (networks.length === 0) return { loops: index, networks }
  const joined = new Set(networks.flatMap(({ loops }) => loops))
  const all = index.all.map((found, loop): KerfLoop =>
    joined.has(loop) ? { ...found, path: sharp.get(loop) ?? found.path } : found
  )
  return { loops: new LoopIndex(all), networks }
}

/** Whether metal stands on a shared edge when all the cuts at its two ends have been made. */
export function holdsTogether({ path }: Edge, kerf: number): boolean {
  const least = kerf + 0.3 * soundWeb(kerf)
  return distance(path[0].start, chainEnd(path)) > least || chainLength(path) > 4 * least
}

function renumbered({ nodes, edges }: EdgeGraph, loops: readonly number[]): EdgeGraph {
  return {
    nodes,
    edges: edges.map(({ along, against, ...edge }) => ({
      ...edge,
      along: loops[along],
      against: against === undefined ? undefined : loops[against]
    }))
  }
}

/** Sharp corners, where there is room for them, let one straight cut run on past several parts. */
function mitred(loop: Chain, kerf: number, scrap: Scrap): Chain {
  const result: (Segment | undefined)[] = [...loop]
  loop.forEach((arc, index) => {
    const [back, on] = [(index + loop.length - 1) % loop.length, (index + 1) % loop.length]
    const [before, after] = [result[back], result[on]]
    if (arc.kind !== 'arc' || before?.kind !== 'line' || after?.kind !== 'line') return
    const turn = -arc.sweepRadians
    const isCorner = Math.abs(arc.radius - kerf / 2) < 1e-4 && turn > 0 && turn < MAX_MITRED_TURN
    const isSmooth = (line: Segment, t: number): boolean => Math.cos(headingAt(line, 0) - headingAt(arc, t)) > 1 - 1e-6
    if (!isCorner || !isSmooth(before, 0) || !isSmooth(after, 1)) return
    const tip = polar(arc.start, headingAt(arc, 0), arc.radius * Math.tan(turn / 2))
    if (![arc.start, arc.end].every((start) => scrap.admits({ kind: 'line', start, end: tip }))) return
    if (scrap.isWellOnSheet(pointAt(arc, 0.5), 0) && !scrap.isWellOnSheet(tip, 0)) return
    result[back] = { ...before, end: tip }
    result[on] = { ...after, start: tip }
    result[index] = undefined
  })
  return result.filter((segment) => segment !== undefined)
}
