/** Some programs put the outline's pieces across each bend zone on the bend layer. They are taken back to close it. */
import { boxContains, growBox } from '../../../geometry/box'
import { indexBoxes } from '../../../geometry/box-index'
import { type Chain, chainEnd, chainLength } from '../../../geometry/chain'
import { distance, type Point } from '../../../geometry/point'
import { toRadians } from '../../../geometry/pose'
import { pointAt, type Segment } from '../../../geometry/segment'
import { endsOf } from '../contours/broken-contours'
import { ContourTree } from '../contours/contour-tree'
import { loopsOf } from '../contours/heal'
import type { Loop } from '../contours/loop'
import { turnBetween } from '../contours/loop-shapes'
import { limitedSearch } from '../contours/near-pairs'
import { addTo, boxAt, middleOf, piecesOf, reversed } from '../contours/pieces'
import type { Sketch } from '../entities/sketch'
import type { WorkingDrawing } from '../working-drawing'

/** At most this share of a contour comes from other layers. */
const MAX_BORROWED_SHARE = 0.25

/** The search from each loose end gives up after so many pieces. */
const MAX_TRIED = 32

const SMOOTH = toRadians(10)

interface Piece {
  readonly segment: Segment
  readonly dashed: boolean
}

/** Leads from one loose end to another. End `2i` is the start of stroke `i`, and `2i + 1` its end. */
interface Link {
  readonly from: number
  readonly to: number
  readonly pieces: readonly Piece[]
  readonly chain: Chain
}

/** Returns whether a line runs along a contour that was closed so, and is no longer a mark. */
export function borrowPieces(drawing: WorkingDrawing, sketch: Sketch): (line: Chain) => boolean {
  const { strokes, tolerance } = drawing
  const links = strokes.length > 0 ? linksBetween(strokes.flatMap(endsOf), piecesNotCut(sketch), tolerance) : []
  if (links.length === 0) return () => false
  const closed = new ContourTree(loopsOf([...strokes, ...links.map(({ chain }) => chain)].flat(), tolerance), tolerance)
  const linksOf = new Map<Loop | undefined, Link[]>()
  for (const link of links) addTo(linksOf, closed.loopThrough(middleOf(link.chain)), link)

  const runsOn = ({ from, to, chain }: Link): boolean => {
    const arriving = (end: number): Segment =>
      end % 2 === 0 ? reversed(strokes[end >> 1][0]) : strokes[end >> 1].slice(-1)[0]
    const turns = [turnBetween(arriving(from), chain[0]), turnBetween(chain[chain.length - 1], reversed(arriving(to)))]
    return turns.every((turn) => Math.abs(turn) <= SMOOTH)
  }
  // The bend line of a lanced tab also joins the ends of a cut, but inside a part and at a corner.
  const isOutline = (loop: Loop): boolean => {
    const around = drawing.tree.loopAround(loop.start)
    return loop.depth === 0 && !(around && boxContains(around.box, loop.box))
  }
  const accepted = new Set(
    closed.loops.filter((loop) => {
      const own = linksOf.get(loop) ?? []
      const isLittle = chainLength(own.flatMap(({ chain }) => chain)) <= MAX_BORROWED_SHARE * loop.length
      const isSolid = own.every(({ pieces }) => pieces.every(({ dashed }) => !dashed))
      return own.length > 0 && isLittle && (own.every(runsOn) || (isSolid && isOutline(loop)))
    })
  )
  const isBorrowed = (line: Chain): boolean => {
    const loop = line.length > 0 ? closed.loopThrough(pointAt(line[0], 0.5)) : undefined
    return loop !== undefined && accepted.has(loop) && loop.covers(line, tolerance)
  }
  drawing.report.warnAt(
    [...accepted].flatMap((loop) => linksOf.get(loop) ?? []).map(({ chain }) => middleOf(chain)),
    'piece',
    'on a layer that is not cut, but cut because it closes a contour exactly'
  )
  drawing.removeStrokes(strokes.filter(isBorrowed))
  drawing.replaceLoops([], [...accepted])
  return isBorrowed
}

function piecesNotCut(sketch: Sketch): Piece[] {
  const bends = sketch.paths.filter(({ role }) => role === 'bend' || role === 'dashed')
  return [...bends, ...sketch.ignoredPaths()].flatMap(({ vertices, closed, dashed }) =>
    closed ? [] : piecesOf(vertices, false).map((segment) => ({ segment, dashed }))
  )
}

/** Pairs the loose ends by the shortest ways between them, so that a line across the whole part comes last. */
function linksBetween(ends: readonly Point[], pieces: readonly Piece[], tolerance: number): Link[] {
  if (pieces.length === 0) return []
  const bothWays = pieces.flatMap((piece) => [piece, { ...piece, segment: reversed(piece.segment) }])
  const searchPieces = limitedSearch(bothWays.map(({ segment }) => boxAt(segment.start)))
  const searchEnds = indexBoxes(ends.map(boxAt))
  const shortestFrom = (start: Point, from: number): Link | undefined => {
    const onward = (way: readonly Piece[], point: Point): Omit<Link, 'from' | 'to'>[] =>
      searchPieces(growBox(boxAt(point), tolerance))
        .map((index) => bothWays[index])
        .filter((next) => way.every(({ segment }) => distance(segment.start, next.segment.end) > tolerance))
        .map((next) => ({ pieces: [...way, next], chain: [...way, next].map(({ segment }) => segment) }))
    let ways = onward([], start)
    for (let tried = 0; tried < MAX_TRIED && ways.length > 0; tried++) {
      const [way, ...others] = ways.sort(byLength)
      const to = searchEnds(growBox(boxAt(chainEnd(way.chain)), tolerance)).find((end) => end !== from)
      if (to !== undefined) return { ...way, from, to }
      ways = [...others.slice(0, MAX_TRIED), ...onward(way.pieces, chainEnd(way.chain))]
    }
    return undefined
  }
  const linked = new Set<number>()
  const links: Link[] = []
  for (const link of ends.flatMap((end, index) => shortestFrom(end, index) ?? []).sort(byLength)) {
    if (linked.has(link.from) || linked.has(link.to)) continue
    linked.add(link.from).add(link.to)
    links.push(link)
  }
  return links
}

function byLength(a: { chain: Chain }, b: { chain: Chain }): number {
  return chainLength(a.chain) - chainLength(b.chain)
}
