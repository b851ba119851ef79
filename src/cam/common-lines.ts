/** Finds the outlines whose kerfs touch, and joins each such group into one graph of cuts. */
import type { Chain } from '../geometry/chain'
import { polar } from '../geometry/point'
import { headingAt, type Segment } from '../geometry/segment'
import { partGapOf } from '../model/job'
import { componentsOf, overlay } from './path/edge-graph'
import { type PlaneGraph, planeGraph } from './path/plane-graph'
import type { Sheet } from './operation'

/** Edges are one kerf apart when they are so to within this, in mm. The line is cut down the middle. */
export const COMMON_LINE_TOLERANCE = 0.01
/** A sharper corner, in radians of turn, keeps its arc: its mitre would be a long spike. */
const MAX_MITRED_TURN = 2.7

/** In each graph a loop's number is its placement's. Outlines that touch no other are in none. */
export function touchingGroups(sheet: Sheet, outlines: readonly Chain[]): PlaneGraph[] {
  if (partGapOf(sheet.catalogue.job) > sheet.kerf + COMMON_LINE_TOLERANCE) return []
  const graph = overlay(
    outlines.map((outline) => mitred(sheet, outline)),
    COMMON_LINE_TOLERANCE
  )
  return componentsOf(graph)
    .filter(({ edges }) => edges.some(({ along, against = along }) => along !== edges[0].along || against !== along))
    .map(planeGraph)
}

/** Sharp corners, where there is room for them, let one straight cut run on past several parts. */
function mitred({ kerf, scrap }: Sheet, loop: Chain): Chain {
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
    result[back] = { ...before, end: tip }
    result[on] = { ...after, start: tip }
    result[index] = undefined
  })
  return result.filter((segment) => segment !== undefined)
}
