/**
 * The free room of a sheet as maximal rectangles whose walls remember the margins behind them. Their lower left corners
 * are the margin-aware extreme points of Turbian 2024, section 6.2.2, kept up to date instead of rebuilt for each
 * blank.
 */
import type { Box } from '../../geometry/box'

/** A tenth of what `verify` forgives. */
export const EPSILON = 1e-7

/**
 * One side of a space, measured towards the inside: right and top walls hold negated coordinates.
 *
 *     blank |<- margin or safety ->|        room
 *         edge                   clear
 */
export interface Wall {
  /** The nearest blank's edge, from which a newcomer's own margin counts. */
  readonly edge: number
  /** From here on, every position keeps the margins of the blanks behind the wall and the safety margin. */
  readonly clear: number
  /** The nearest position for a side without a margin: `edge` where a common cut is possible, else `clear`. */
  readonly flush: number
}

export interface Space {
  readonly left: Wall
  readonly bottom: Wall
  readonly right: Wall
  readonly top: Wall
}

export interface Sides {
  readonly right: number
  readonly top: number
  readonly left: number
  readonly bottom: number
}

/** What is the same for all spaces of one kind of sheet. */
export interface Clearances {
  readonly safety: number
  /** No two blanks need more than this between them. */
  readonly widestGap: number
  /** A narrower space holds no blank. */
  readonly narrowest: number
}

export function spaceOf({ minX, minY, maxX, maxY }: Box): Space {
  const wall = (at: number): Wall => ({ edge: -Infinity, clear: at, flush: at })
  return { left: wall(minX), bottom: wall(minY), right: wall(-maxX), top: wall(-maxY) }
}

export function spaceWidth(space: Space): number {
  return -space.right.flush - space.left.flush
}

export function spaceHeight(space: Space): number {
  return -space.top.flush - space.bottom.flush
}

/** The lowest start of a blank between two walls and within `from` to `to`, or NaN if there is none. */
export function startBetween(
  near: Wall,
  far: Wall,
  size: number,
  nearMargin: number,
  farMargin: number,
  from: number,
  to: number
): number {
  const low = Math.max(near.clear, near.edge + nearMargin, from)
  const high = -Math.max(far.clear, far.edge + farMargin, -to)
  const first = nearMargin === 0 && near.flush >= from ? near.flush : low
  const last = farMargin === 0 && -far.flush <= to ? -far.flush : high
  if (first + size <= high + EPSILON || Math.abs(first + size - last) <= EPSILON) return first
  // The strip left at the far wall would be too narrow for the shear, so the common cut goes there instead.
  return last - size >= low - EPSILON ? last - size : NaN
}

/** The same wall if the obstacle changes nothing. A keep-out has no margin, and others' margins may hang over it. */
function pushWall(wall: Wall, edge: number, margin: number | undefined, clearances: Clearances): Wall {
  if (margin === undefined) {
    if (edge <= wall.flush) return wall
    const clear = Math.max(wall.clear, edge)
    return { edge: wall.edge, clear, flush: clear }
  }
  if (edge + clearances.widestGap <= wall.flush) return wall
  const beyond = edge + Math.max(margin, clearances.safety)
  const keepsFlush = beyond <= wall.flush + EPSILON || (margin === 0 && Math.abs(edge - wall.flush) <= EPSILON)
  if (keepsFlush && edge <= wall.edge && beyond <= wall.clear) return wall
  const clear = Math.max(wall.clear, beyond)
  const flush = keepsFlush ? wall.flush : margin === 0 && edge >= wall.clear - EPSILON ? edge : clear
  return { edge: Math.max(wall.edge, edge), clear, flush }
}

/** The spaces that are left beside a blank with these margins, or beside a keep-out, which has none. */
export function carve(spaces: readonly Space[], box: Box, margins: Sides | undefined, clearances: Clearances): Space[] {
  const kept: Space[] = []
  const pieces: Space[] = []
  const least = clearances.narrowest - EPSILON
  for (const space of spaces) {
    const { left, bottom, right, top } = space
    const newLeft = pushWall(left, box.maxX, margins?.right, clearances)
    const newBottom = newLeft === left ? bottom : pushWall(bottom, box.maxY, margins?.top, clearances)
    const newRight = newBottom === bottom ? right : pushWall(right, -box.minX, margins?.left, clearances)
    const newTop = newRight === right ? top : pushWall(top, -box.minY, margins?.bottom, clearances)
    if (newTop === top) {
      kept.push(space)
      continue
    }
    if (-right.flush - newLeft.flush >= least) pieces.push({ left: newLeft, bottom, right, top })
    if (-top.flush - newBottom.flush >= least) pieces.push({ left, bottom: newBottom, right, top })
    if (-newRight.flush - left.flush >= least) pieces.push({ left, bottom, right: newRight, top })
    if (-newTop.flush - bottom.flush >= least) pieces.push({ left, bottom, right, top: newTop })
  }
  for (let index = 0; index < pieces.length; index++) {
    if (!isCovered(pieces[index], kept, 0) && !isCovered(pieces[index], pieces, index + 1)) kept.push(pieces[index])
  }
  return kept
}

function isCovered({ left, bottom, right, top }: Space, others: readonly Space[], from: number): boolean {
  for (let index = from; index < others.length; index++) {
    const other = others[index]
    if (other.left.flush > left.flush || other.bottom.flush > bottom.flush) continue
    if (other.right.flush <= right.flush && other.top.flush <= top.flush) return true
  }
  return false
}

export function carveKeepOuts(
  spaces: readonly Space[],
  keepOuts: readonly Box[],
  clearances: Clearances
): readonly Space[] {
  return keepOuts.reduce((left, box) => carve(left, box, undefined, clearances), spaces)
}
