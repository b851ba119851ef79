/** Puts the rows of one feature in an order that frees no slug on the way. */
import { boxesMeet, boxOfPoints, growBox } from '../../geometry/box'
import { indexBoxes } from '../../geometry/box-index'
import { signedArea } from '../../geometry/contour'
import { distance } from '../../geometry/point'
import type { Ring } from '../../geometry/polygon'
import { byTurn, type Stroke } from './punch'
import { areaOf, piecesLeft, polygonsOf } from './scrap'
import type { Hit, Run } from './tooling'

type Row = readonly Stroke[]

/** Less than this, in mm², is a chip that falls through the die. */
const LEAST_SLUG = 0.5
const MAX_REPAIRS = 20

/**
 * One run for each tool, wide tools first, which lets a sheet call each station once. Where a hit would cut a slug
 * loose, the hits that take that slug are brought forward, even at the price of a further call.
 */
export function runsOf(clearing: readonly Row[], finishing: readonly Row[]): Run[] {
  const tools = [...new Set([...clearing, ...finishing].map(([{ tool }]) => tool))].sort(byTurn)
  let order = tools.flatMap((tool) => {
    const own = (rows: readonly Row[]): Row[] => rows.filter(([first]) => first.tool === tool)
    return chained(own(clearing), own(finishing))
  })
  const bound = new Set(clearing.flat())
  for (let repair = 0; repair < MAX_REPAIRS; repair++) {
    const freed = firstSlug(order)
    if (!freed) break
    const later = order.slice(freed.step + 1)
    const takers = later.filter((stroke) => takesFrom(stroke, freed.slug))
    if (takers.length === 0) break
    for (const stroke of [...takers, order[freed.step]]) bound.add(stroke)
    order = [
      ...order.slice(0, freed.step),
      ...takers,
      order[freed.step],
      ...later.filter((each) => !takers.includes(each))
    ]
  }
  const starts = [...order.keys()].filter((at) => order[at].tool !== order[at - 1]?.tool)
  return starts.map((first, run) => {
    const strokes = order.slice(first, starts[run + 1])
    return { hits: strokes.map(plainHit), reversible: !strokes.some((stroke) => bound.has(stroke)) }
  })
}

export function plainHit({ x, y, angle, tool }: Hit): Hit {
  return { x, y, angle, tool }
}

/** After the clearing, always on to the nearer end of the nearest row. */
function chained(clearing: readonly Row[], finishing: readonly Row[]): Stroke[] {
  const strokes = clearing.flat()
  const waiting = new Set(finishing)
  while (waiting.size > 0) {
    const at = strokes.at(-1) ?? finishing[0][0]
    const toStart = (row: Row): number => distance(at, row[0])
    const toEnd = (row: Row): number => distance(at, row[row.length - 1])
    const toRow = (row: Row): number => Math.min(toStart(row), toEnd(row))
    const next = [...waiting].reduce((a, b) => (toRow(b) < toRow(a) ? b : a))
    waiting.delete(next)
    strokes.push(...(toEnd(next) < toStart(next) ? next.toReversed() : next))
  }
  return strokes
}

/** A hit that meets only those just before it carries a row on, and cannot close round anything. */
function firstSlug(order: readonly Stroke[]): { step: number; slug: Ring } | undefined {
  const boxes = order.map((stroke) => growBox(stroke.punch.boxOf(stroke), 0.1))
  const search = indexBoxes(boxes)
  let opening: Ring[] = []
  let united = 0
  for (let step = 2; step < order.length; step++) {
    const met = search(boxes[step])
      .filter((other) => other < step)
      .sort((a, b) => a - b)
    if (met.length < 2 || (met[0] === step - met.length && isInLine(order.slice(met[0], step + 1)))) continue
    opening = piecesLeft([...opening, ...polygonsOf(order.slice(united, step + 1))], []).flat()
    united = step + 1
    const hole = opening.find((ring) => signedArea(ring) < -LEAST_SLUG)
    if (hole) return { step, slug: hole.toReversed() }
  }
  return undefined
}

/** Each is further from the first than the one before. */
function isInLine([first, ...rest]: readonly Stroke[]): boolean {
  return rest.every(
    (stroke, at) => stroke.tool === first.tool && distance(first, stroke) > distance(first, rest[at - 1] ?? first)
  )
}

function takesFrom(stroke: Stroke, slug: Ring): boolean {
  if (!boxesMeet(stroke.punch.boxOf(stroke), boxOfPoints(slug))) return false
  const left = piecesLeft([slug], polygonsOf([stroke])).reduce((area, piece) => area + areaOf(piece), 0)
  return left < signedArea(slug) - LEAST_SLUG / 10
}
