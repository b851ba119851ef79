/**
 * Places the micro-joints of a crowd so that a chain of them leads from every held part to the skeleton. The chains
 * are shortest paths over the parts and the pieces of scrap. A joint between close neighbours interrupts both loops.
 */
import { distance } from '../../geometry/point'
import { segmentLength } from '../../geometry/segment'
import { nearestSpot, positionOf } from '../loop-spots'
import { isStraightAt, type Joint, type JointNeeds, jointsToFit } from '../micro-joints'
import type { Sheet } from '../operation'
import type { Crowd } from './crowds'
import { type Hold, holdAt, isClearOfOthers, type LoopSpot } from './holds'
import type { ScrapPiece, ScrapPieces } from './scrap-pieces'

/** A placement, or a piece of scrap. */
type Piece = number | ScrapPiece

interface Link {
  readonly hold: Hold
  readonly width: number
  readonly sides: readonly [Piece, Piece]
  readonly cost: number
  readonly isDrawn?: boolean
}

/** Whole numbers. A part that should have dropped must be broken out by hand; a cramped joint may not hold. */
const COSTS = { onScrap: 1, onNeighbour: 2, cramped: 40, keptScrap: 1, keptPart: 12 }

/** By loop. `bearing` are the pieces of scrap in which held parts from outside the crowd lie. */
export function jointChains(
  sheet: Sheet,
  needs: JointNeeds,
  crowd: Crowd & { pieces: ScrapPieces; holds: readonly Hold[]; bearing: readonly ScrapPiece[] }
): Map<number, Joint[]> {
  const { loops } = sheet
  const parts = crowd.loops.filter((loop) => loops.all[loop].role === 'outline' && needs.isHeld[loop])
  const wanted = new Set<Piece>([...parts, ...crowd.bearing])
  const drawn = crowd.loops.flatMap((loop) => drawnLinks(sheet, crowd.pieces, loop, needs.drawn.get(loop) ?? []))
  const chosen = new Set(drawn)
  const held = new Set<Piece>(crowd.pieces.all.filter(({ isSkeleton }) => isSkeleton))
  if (wanted.size > 0) {
    const linksAt = byPiece([...drawn, ...candidates(sheet, crowd.holds, needs.width)])
    const via = new Map<Piece, Link | undefined>()
    // With no skeleton in reach, the pieces at least hold each other.
    for (const root of [...held, ...wanted]) if (!via.has(root)) shortestChains(root, linksAt, wanted, via)
    for (let piece of wanted) {
      while (!held.has(piece)) {
        held.add(piece)
        const link = via.get(piece)
        if (link) chosen.add(link)
        piece = link ? otherSide(link, piece) : piece
      }
    }
    for (const part of parts.filter((placement) => !needs.drawn.has(placement))) {
      const { count } = jointsToFit(sheet, loops.all[part].path, needs.width)
      const own = (linksAt.get(part) ?? []).filter(({ hold }) => [hold.loop, hold.neighbour?.loop].includes(part))
      const usable = own.filter((link) => link.cost < COSTS.cramped && held.has(otherSide(link, part)))
      addSpread(chosen, own, usable, count)
    }
  }
  const joints = new Map(crowd.loops.map((loop): [number, Joint[]] => [loop, [...(needs.drawn.get(loop) ?? [])]]))
  for (const { hold, width, isDrawn } of chosen) {
    if (!isDrawn) joints.get(hold.loop)?.push({ point: hold.point, width })
    if (hold.neighbour) joints.get(hold.neighbour.loop)?.push({ point: hold.neighbour.point, width })
  }
  return joints
}

function sidesOf({ loops }: Sheet, { loop, scrap, neighbour }: Hold): [Piece, Piece] {
  return [loops.all[loop].placement, scrap ?? loops.all[neighbour.loop].placement]
}

function otherSide({ sides }: Link, piece: Piece): Piece {
  return sides[0] === piece ? sides[1] : sides[0]
}

/** A drawn joint that a third kerf would burn links nothing, and its part gets another. */
function drawnLinks(sheet: Sheet, pieces: ScrapPieces, loop: number, joints: readonly Joint[]): Link[] {
  return joints.flatMap(({ point, width }) => {
    const hold = holdAt(sheet, pieces, { ...nearestSpot(sheet.loops.all[loop].path, point), loop })
    return hold ? [{ hold, width, sides: sidesOf(sheet, hold), cost: 0, isDrawn: true }] : []
  })
}

/** Those in the middle of long edges first. */
function candidates(sheet: Sheet, holds: readonly Hold[], wanted: number): Link[] {
  const { loops, kerf } = sheet
  const widths = new Map<number, number>()
  const widthOn = ({ loop }: LoopSpot): number => {
    if (!widths.has(loop)) widths.set(loop, jointsToFit(sheet, loops.all[loop].path, wanted).width)
    return widths.get(loop) ?? wanted
  }
  const toCorner = ({ loop, segment, share }: LoopSpot): number =>
    Math.min(share, 1 - share) * segmentLength(loops.all[loop].path[segment])
  return holds
    .map((hold) => {
      const ends = hold.neighbour ? [hold, hold.neighbour] : [hold]
      const width = Math.min(...ends.map(widthOn))
      const span = width + 3 * kerf
      const isStraight = (end: LoopSpot): boolean =>
        toCorner(end) > span / 2 ||
        isStraightAt(loops.all[end.loop].path, positionOf(loops.all[end.loop].path, end), span)
      const isRoomy = ends.every(isStraight) && isClearOfOthers(sheet, hold, span / 2)
      const cost = (hold.scrap ? COSTS.onScrap : COSTS.onNeighbour) + (isRoomy ? 0 : COSTS.cramped)
      return { hold, width, sides: sidesOf(sheet, hold), cost, room: Math.min(...ends.map(toCorner)) }
    })
    .sort((a, b) => b.room - a.room)
}

function byPiece(links: readonly Link[]): Map<Piece, Link[]> {
  const linksAt = new Map<Piece, Link[]>()
  for (const link of links) {
    for (const side of link.sides) {
      const found = linksAt.get(side) ?? []
      found.push(link)
      linksAt.set(side, found)
    }
  }
  return linksAt
}

/** Dijkstra's search with a bucket for each cost. Notes in `via` the link by which each piece is reached. */
function shortestChains(
  root: Piece,
  linksAt: ReadonlyMap<Piece, readonly Link[]>,
  wanted: ReadonlySet<Piece>,
  via: Map<Piece, Link | undefined>
): void {
  const buckets: ([Piece, Link | undefined][] | undefined)[] = [[[root, undefined]]]
  for (let cost = 0; cost < buckets.length; cost++) {
    for (const [piece, reachedBy] of buckets[cost] ?? []) {
      if (via.has(piece)) continue
      via.set(piece, reachedBy)
      for (const link of linksAt.get(piece) ?? []) {
        const next = otherSide(link, piece)
        const kept = wanted.has(next) || link.isDrawn ? 0 : typeof next === 'number' ? COSTS.keptPart : COSTS.keptScrap
        if (!via.has(next)) (buckets[cost + link.cost + kept] ??= []).push([next, link])
      }
    }
  }
}

/** Brings a part's joints up to `count`, each as far as can be from those that it has. */
function addSpread(chosen: Set<Link>, own: readonly Link[], usable: readonly Link[], count: number): void {
  const placed = own.filter((link) => chosen.has(link))
  const apart = ({ hold }: Link): number => Math.min(...placed.map((link) => distance(link.hold.point, hold.point)))
  while (placed.length < count && usable.length > 0) {
    const furthest = usable.reduce((a, b) => (apart(b) > apart(a) ? b : a))
    if (apart(furthest) < 4 * furthest.width + 1) return
    placed.push(furthest)
    chosen.add(furthest)
  }
}
