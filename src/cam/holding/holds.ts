/** The places at which a part of a crowd can hang on something else, for as long as its loop is uncut there. */
import { boxOfPoints, growBox } from '../../geometry/box'
import { chainLength } from '../../geometry/chain'
import { crossings } from '../../geometry/intersect'
import { distance, type Point, polar } from '../../geometry/point'
import { headingAt, type Line, nearestShare, pointAt, segmentBox, segmentLength } from '../../geometry/segment'
import { COMMON_LINE_TOLERANCE } from '../common-lines'
import { soundWeb } from '../kerf-loops'
import { cornerSpots, evenSpots, nearestSpot, positionOf, type Spot } from '../loop-spots'
import type { Sheet } from '../operation'
import type { Crowd } from './crowds'
import type { ScrapPiece, ScrapPieces } from './scrap-pieces'

export interface LoopSpot extends Spot {
  readonly loop: number
}

/** It hangs on sound scrap, or else on a close neighbour whose own loop must be uncut too. */
export type Hold = LoopSpot &
  (
    | { readonly scrap: ScrapPiece; readonly neighbour?: undefined }
    | { readonly scrap?: undefined; readonly neighbour: LoopSpot }
  )

/** So many places are tried on each loop; the next number only where the one before found none. */
const SPOT_COUNTS = [40, 400]
/** Two paths face each other when they run within about 30° of opposite ways. */
const FACING_COSINE = -0.85

export function holdsOf(sheet: Sheet, crowd: Crowd, pieces: ScrapPieces): Hold[] {
  const members = new Set(crowd.loops)
  const holdsAt = (spots: readonly LoopSpot[]): Hold[] =>
    spots
      .flatMap((spot) => holdAt(sheet, pieces, spot) ?? [])
      .filter(({ loop, neighbour }) => members.has(loop) && members.has(neighbour?.loop ?? loop))
  const sampled = crowd.loops.flatMap((loop) => {
    const { path } = sheet.loops.all[loop]
    let holds: Hold[] = []
    for (const count of SPOT_COUNTS) {
      const spots = holds.length > 0 ? [] : [...evenSpots(path, count), ...cornerSpots(path, sheet.kerf)]
      holds = [...holds, ...holdsAt(spots.map((spot) => ({ ...spot, loop })))]
    }
    return holds
  })
  // The places tried on a large part can miss a small neighbour, or a small piece of scrap.
  const pairs = new Set(sampled.map(({ loop, neighbour }) => `${loop} ${neighbour?.loop}`))
  const across = sampled.flatMap(({ loop, neighbour }) =>
    neighbour && !pairs.has(`${neighbour.loop} ${loop}`) ? [neighbour] : []
  )
  const ashore = pieces.all.flatMap((piece) => spotsBeside(sheet, piece, pieces.depth))
  return [...sampled, ...holdsAt([...across, ...ashore])]
}

export function holdAt(sheet: Sheet, pieces: ScrapPieces, spot: LoopSpot): Hold | undefined {
  if (isAtPinch(sheet, spot)) return undefined
  const scrap = pieces.beside(sheet.loops.all[spot.loop].path[spot.segment], spot.share)
  if (scrap) return { ...spot, scrap }
  const neighbour = neighbourFacing(sheet, spot)
  const hold = neighbour && { ...spot, neighbour }
  return hold && isClearOfOthers(sheet, hold, sheet.kerf + soundWeb(sheet.kerf) / 2) ? hold : undefined
}

/** Whether a distant stretch of its own loop passes close by, as at the lip of a narrow slot. */
function isAtPinch({ loops, kerf }: Sheet, spot: LoopSpot): boolean {
  const { path } = loops.all[spot.loop]
  const reach = kerf + soundWeb(kerf) / 2
  return loops.near({ kind: 'line', start: spot.point, end: spot.point }, reach).some((edge) => {
    if (edge.loop !== spot.loop || edge.segment === spot.segment) return false
    const other = { ...spot, segment: edge.segment, share: nearestShare(edge.path, spot.point) }
    const along = Math.abs(positionOf(path, other) - positionOf(path, spot))
    return Math.min(along, chainLength(path) - along) > 2 * reach
  })
}

/** Whether no third loop comes within `reach` of the metal that holds. */
export function isClearOfOthers({ loops }: Sheet, { loop, point, neighbour }: Hold, reach: number): boolean {
  const { placement } = loops.all[loop]
  const sides = [placement, neighbour ? loops.all[neighbour.loop].placement : placement]
  return loops
    .near({ kind: 'line', start: point, end: neighbour?.point ?? point }, reach)
    .every((edge) => sides.includes(loops.all[edge.loop].placement))
}

function neighbourFacing({ loops, kerf }: Sheet, { loop, segment, share, point }: LoopSpot): LoopSpot | undefined {
  const heading = headingAt(loops.all[loop].path[segment], share)
  const at = (length: number): Point => polar(point, heading + Math.PI / 2, length)
  const ray: Line = { kind: 'line', start: at(-COMMON_LINE_TOLERANCE), end: at(kerf + 1.3 * soundWeb(kerf)) }
  const hits = loops
    .inBox(segmentBox(ray))
    .flatMap((edge) => crossings(edge.path, ray).map((hit) => ({ edge, hit })))
    .filter(({ edge, hit }) => edge.loop !== loop || distance(hit, point) > COMMON_LINE_TOLERANCE)
  const first = hits.sort((a, b) => distance(a.hit, point) - distance(b.hit, point)).at(0)
  if (!first || loops.all[first.edge.loop].placement === loops.all[loop].placement) return undefined
  const { edge, hit } = first
  const across = nearestShare(edge.path, hit)
  if (Math.cos(headingAt(edge.path, across) - heading) > FACING_COSINE) return undefined
  return { loop: edge.loop, segment: edge.segment, share: across, point: hit }
}

/** On the loops along the few longest edges of a piece. */
function spotsBeside({ loops }: Sheet, { boundary }: ScrapPiece, depth: number): LoopSpot[] {
  const longest = [...boundary].sort((a, b) => segmentLength(b) - segmentLength(a)).slice(0, 3)
  return longest.flatMap((edge) => {
    const middle = pointAt(edge, 0.5)
    const near = new Set(loops.inBox(growBox(boxOfPoints([middle]), 1.2 * depth)).map(({ loop }) => loop))
    return [...near].map((loop) => ({ ...nearestSpot(loops.all[loop].path, middle), loop }))
  })
}
