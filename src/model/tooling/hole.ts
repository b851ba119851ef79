/** Tools one hole: a single hit if a tool has its shape; else its rim is slit and nibbled, and its middle cleared. */
import { boxOfPoints } from '../../geometry/box'
import { clockwise, type Contour, encloses, type Vertex, verticesOf } from '../../geometry/contour'
import { segmentLength, subSegment } from '../../geometry/segment'
import { EdgeWork } from './edge-work'
import { byTurn, type Punch, type Stroke } from './punch'
import { edgesOf, Rim } from './rim'
import { plainHit, runsOf } from './runs'
import { cellOf, clear, grown, piecesLeft, polygonsOf } from './scrap'
import { singleHit } from './single-hit'
import type { Toolbox } from './toolbox'
import type { Run } from './tooling'

/** What lies this much further from an edge than the scallop limit is scrap to be cleared, and no scallop. */
export const SCALLOP_SLACK = 0.05

export interface Worked {
  readonly runs: readonly Run[]
  /** What no tool reaches. Where there is any, there are no runs. */
  readonly unmade: readonly (readonly Vertex[])[]
}

/** `chosen` is the id of a tool that must do all that it can. */
export function toolHole(hole: Contour, toolbox: Toolbox, chosen?: string): Worked {
  const { press, punches, preferred } = toolbox
  const candidates = chosen === undefined ? punches : punches.filter(({ tool }) => tool.id === chosen)
  const hit = singleHit(hole, candidates, press.tolerance, preferred)
  if (hit) return { runs: [{ hits: [plainHit(hit)], reversible: true }], unmade: [] }

  const edges = edgesOf(clockwise(hole))
  const rim = new Rim(edges, () => true)
  const work = new EdgeWork(rim, toolbox)
  const cutters = clearingOrder(toolbox, chosen)
  const scope = { overhang: 0, clearingArea: cutters[0] && cellArea(cutters[0]), chosenFor: () => chosen }
  work.workAll(scope)
  const unmade = edges.flatMap((_, edge) => unmadePaths(rim, edge, press.scallop))
  if (unmade.length > 0) return { runs: [], unmade }

  const finishing = work.rows.map(({ strokes }) => strokes)
  const middle = grown(rim.ring.toReversed(), -press.scallop - SCALLOP_SLACK)
  const spares = work.fitsWithin(scope)
  const { minX, minY, maxX, maxY } = boxOfPoints(rim.ring)
  const narrow = cutters.filter(({ length, width }) => Math.min(length, width) <= Math.min(maxX - minX, maxY - minY))
  const { rows, left } = clear(
    piecesLeft(middle, polygonsOf(finishing.flat())),
    inTimeFor(finishing, narrow),
    press.overlap,
    (stroke) => encloses(edges, stroke) && spares(stroke)
  )
  if (left.length > 0) return { runs: [], unmade: left.map(([ring]) => [...ring, ring[0]]) }
  return { runs: runsOf(rows, finishing), unmade: [] }
}

export function unmadePaths(rim: Rim, index: number, scallop: number): Vertex[][] {
  const edge = rim.edges[index]
  const length = segmentLength(edge)
  return rim
    .openStretches(index, scallop)
    .map(([from, to]) => verticesOf([subSegment(edge, from / length, to / length)], false))
}

/** The planner's tools, then those that take most at a hit. */
export function clearingOrder({ cutters, preferred }: Toolbox, chosen?: string): Punch[] {
  const wish = ({ tool }: Punch): number => (tool.id === chosen ? 2 : Number(preferred.has(tool.id)))
  return cutters.toSorted((a, b) => wish(b) - wish(a) || cellArea(b) - cellArea(a))
}

/** Those whose turn comes before the rim is finished go first, since a later one would need a call of its own. */
function inTimeFor(finishing: readonly (readonly Stroke[])[], cutters: readonly Punch[]): Punch[] {
  const last = finishing
    .map(([{ tool }]) => tool)
    .sort(byTurn)
    .at(-1)
  const isLate = ({ tool }: Punch): number => Number(last !== undefined && byTurn(tool, last) > 0)
  return cutters.toSorted((a, b) => isLate(a) - isLate(b))
}

function cellArea(punch: Punch): number {
  const { length, width } = cellOf(punch)
  return length * width
}
