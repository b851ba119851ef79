/**
 * LP compaction (Li and Milenkovic 1995): the covering model with its binaries fixed. Each two convex parts that could
 * meet keep to the side of each other that they are on, and one linear programme moves all pieces at once.
 */
import { type Box, boxesMeet, growBox } from '../../geometry/box'
import { indexBoxes } from '../../geometry/box-index'
import { type ConvexCover, CORNER_STRIDE, PART_STRIDE } from '../../geometry/convex-cover'
import type { Budget } from '../budget'
import { type Mip, type Term, withMip } from '../mip'
import type { Silhouette } from '../shape/collision/silhouette'
import { type Container, roomFor } from '../shape/container'
import type { Piece } from '../shape/kind'
import { endOf } from '../shape/plan/nest'

/** How far a piece may move along each axis in one round, as a share of the mean piece's size. */
const STRIDE_SHARE = 0.08
/** The pull on all pieces towards the start, against 1 for the length. It opens room for the next round. */
const GRAVITY = 1e-3
/** Compaction ends after this many rounds in a row that save less than `LEAST_GAIN` of the length. */
const IDLE_ROUNDS = 2
const LEAST_GAIN = 1e-7

/** A piece, or an obstacle at the origin. */
interface Body {
  readonly silhouette: Silhouette
  readonly x: number
  readonly y: number
}

/** The second body lies `gap` clear of the first along this unit normal. */
interface Parting {
  readonly x: number
  readonly y: number
  readonly gap: number
}

/** The two bodies are numbered as the pieces are; an obstacle is -1. */
type Contact = readonly [first: number, second: number, Parting]

/**
 * Shortens a layout without turning any piece. An overlap or an excess from rounding is taken out, so the result can
 * be longer by as much. Undefined if no round could be solved in time. An overlap up to `tolerance` may stay.
 */
export async function compact(
  container: Container,
  start: readonly Piece[],
  tolerance: number,
  budget: Budget
): Promise<readonly Piece[] | undefined> {
  const stride = (STRIDE_SHARE * start.reduce((sum, { turn }) => sum + turn.kind.size, 0)) / start.length
  let best: readonly Piece[] | undefined
  for (let idle = 0; idle < IDLE_ROUNDS && start.length > 0 && !budget.exhausted();) {
    const pieces = best ?? start
    const contacts = contactsOf(container, pieces, stride)
    const round = (slack: number): Promise<Piece[] | undefined> =>
      withMip((mip) => movePieces(mip, { container, pieces, contacts, stride, slack }, budget))
    // Parts that are wedged in tightly may need the tolerance that let them in.
    const moved = (await round(0)) ?? (await round(tolerance))
    if (!moved) break
    const gain = 1 - endOf(container, moved) / endOf(container, pieces)
    if (best && gain < -LEAST_GAIN) break
    idle = gain < LEAST_GAIN ? idle + 1 : 0
    best = moved
  }
  return best
}

interface Round {
  readonly container: Container
  readonly pieces: readonly Piece[]
  readonly contacts: readonly Contact[]
  readonly stride: number
  /** How much of an overlap that is there may stay. */
  readonly slack: number
}

function movePieces(
  mip: Mip,
  { container, pieces, contacts, stride, slack }: Round,
  budget: Budget
): Piece[] | undefined {
  const length = mip.variable({ lower: container.pinnedEnd, cost: 1 })
  const shift = (below: number, above: number, cost: number): number => {
    const lower = Math.max(-stride, -below)
    return mip.variable({ lower, upper: Math.max(lower, Math.min(stride, above)), cost })
  }
  const shifts = pieces.map(({ turn: { kind, reach }, x, y }) => {
    const room = roomFor(kind, container.bounds)
    const along = shift(x + reach.minX - room.minX, room.maxX - x - reach.maxX, GRAVITY / pieces.length)
    mip.atLeast(
      [
        [length, 1],
        [along, -1]
      ],
      x + reach.maxX
    )
    return { x: along, y: shift(y + reach.minY - room.minY, room.maxY - y - reach.maxY, 0) }
  })
  for (const [first, second, { x, y, gap }] of contacts) {
    const terms: Term[] = [
      [shifts[second].x, x],
      [shifts[second].y, y]
    ]
    if (first >= 0) terms.push([shifts[first].x, -x], [shifts[first].y, -y])
    mip.atLeast(significant(terms), gap < 0 ? Math.max(0, -gap - slack) : -gap)
  }
  const { status, values } = mip.solve(budget, { settings: { primal_feasibility_tolerance: 1e-9 } })
  if (status !== 'optimal' || !values) return undefined
  return pieces.map(({ turn, x, y }, at) => ({ turn, x: x + values[shifts[at].x], y: y + values[shifts[at].y] }))
}

/** Without the coefficients that are only rounding. */
export function significant(terms: readonly Term[]): Term[] {
  return terms.filter(([, coefficient]) => Math.abs(coefficient) > 1e-9)
}

function contactsOf({ obstacles }: Container, pieces: readonly Piece[], stride: number): Contact[] {
  const bodies = pieces.map(({ turn, x, y }): Body => ({ silhouette: turn.silhouette, x, y }))
  const boxes = bodies.map(({ silhouette: box, x, y }): Box => {
    return growBox({ minX: x + box.minX, minY: y + box.minY, maxX: x + box.maxX, maxY: y + box.maxY }, stride)
  })
  const near = indexBoxes(boxes)
  const contacts: Contact[] = []
  bodies.forEach((body, second) => {
    for (const first of near(boxes[second]))
      if (first < second)
        for (const parting of partings(bodies[first], body, 2 * stride)) contacts.push([first, second, parting])
    for (const { silhouette, blocks } of obstacles)
      if (blocks(pieces[second].turn.kind) && boxesMeet(silhouette, boxes[second]))
        for (const parting of partings({ silhouette, x: 0, y: 0 }, body, stride)) contacts.push([-1, second, parting])
  })
  return contacts
}

/** One for each two convex parts that could meet if the bodies came `closer` along both axes. */
function partings(first: Body, second: Body, closer: number): Parting[] {
  const [a, b] = [first.silhouette.cover, second.silhouette.cover]
  const [x, y] = [second.x - first.x, second.y - first.y]
  const found: Parting[] = []
  for (let i = 0; i < a.parts.length; i += PART_STRIDE) {
    for (let j = 0; j < b.parts.length; j += PART_STRIDE) {
      if (a.parts[i] - closer > b.parts[j + 2] + x || a.parts[i + 2] + closer < b.parts[j] + x) continue
      if (a.parts[i + 1] - closer > b.parts[j + 3] + y || a.parts[i + 3] + closer < b.parts[j + 1] + y) continue
      const [own, back] = [widestParting(a, i, b, j, x, y), widestParting(b, j, a, i, -x, -y)]
      const parting = own.gap >= back.gap ? own : { x: -back.x, y: -back.y, gap: back.gap }
      if (parting.gap < closer * (Math.abs(parting.x) + Math.abs(parting.y))) found.push(parting)
    }
  }
  return found
}

/** The side of one convex part that the other, moved by (x, y), is farthest outside. */
function widestParting(
  own: ConvexCover,
  part: number,
  other: ConvexCover,
  otherPart: number,
  x: number,
  y: number
): Parting {
  const [corners, others] = [own.corners, other.corners]
  let widest = { x: 0, y: 0, gap: -Infinity }
  for (let side = own.parts[part + 4]; side < own.parts[part + 5]; side += CORNER_STRIDE) {
    const [normalX, normalY] = [corners[side + 2], corners[side + 3]]
    let gap = Infinity
    for (let at = other.parts[otherPart + 4]; at < other.parts[otherPart + 5]; at += CORNER_STRIDE)
      gap = Math.min(
        gap,
        (others[at] + x - corners[side]) * normalX + (others[at + 1] + y - corners[side + 1]) * normalY
      )
    if (gap > widest.gap) widest = { x: normalX, y: normalY, gap }
  }
  return widest
}
