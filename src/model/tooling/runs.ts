/** Puts the rows of one feature in an order that frees no slug on the way. */
import { boxCorners, boxOfPoints, growBox } from '../../geometry/box'
import { distance } from '../../geometry/point'
import { byTurn, type Stroke } from './punch'
import { piecesLeft, polygonsOf } from './scrap'
import type { Hit, Run } from './tooling'

type Row = readonly Stroke[]

interface Turn {
  readonly clearing: Row[]
  readonly finishing: Row[]
}

/**
 * One run for each tool, wide tools first, which lets a sheet call each station once. Where a narrow tool clears what
 * a wider one would have cut loose by then, all clearing goes first instead.
 */
export function runsOf(clearing: readonly Row[], finishing: readonly Row[]): Run[] {
  const merged = turnsOf(clearing, finishing)
  const lastClearing = merged.findLastIndex((turn) => turn.clearing.length > 0)
  const freesSlug = merged.slice(0, Math.max(0, lastClearing)).some((_, at) => enclosesMetal(merged.slice(0, at + 1)))
  return (freesSlug ? [...turnsOf(clearing, []), ...turnsOf([], finishing)] : merged).map(runOf)
}

export function plainHit({ x, y, angle, tool }: Hit): Hit {
  return { x, y, angle, tool }
}

function turnsOf(clearing: readonly Row[], finishing: readonly Row[]): Turn[] {
  const tools = [...new Set([...clearing, ...finishing].map(([{ tool }]) => tool))].sort(byTurn)
  return tools.map((tool) => ({
    clearing: clearing.filter(([first]) => first.tool === tool),
    finishing: finishing.filter(([first]) => first.tool === tool)
  }))
}

function enclosesMetal(turns: readonly Turn[]): boolean {
  const taken = polygonsOf(turns.flatMap(({ clearing, finishing }) => [...clearing, ...finishing].flat()))
  return piecesLeft([boxCorners(growBox(boxOfPoints(taken.flat()), 1))], taken).length > 1
}

/** After the clearing, always on to the nearer end of the nearest row. */
function runOf({ clearing, finishing }: Turn): Run {
  const hits = clearing.flat()
  const waiting = new Set(finishing)
  while (waiting.size > 0) {
    const at = hits.at(-1) ?? finishing[0][0]
    const toStart = (row: Row): number => distance(at, row[0])
    const toEnd = (row: Row): number => distance(at, row[row.length - 1])
    const toRow = (row: Row): number => Math.min(toStart(row), toEnd(row))
    const next = [...waiting].reduce((a, b) => (toRow(b) < toRow(a) ? b : a))
    waiting.delete(next)
    hits.push(...(toEnd(next) < toStart(next) ? next.toReversed() : next))
  }
  return { hits: hits.map(plainHit), reversible: clearing.length === 0 }
}
