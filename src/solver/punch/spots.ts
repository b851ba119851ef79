/**
 * Where one more blank can go on a sheet (Turbian 2024, algorithm 7), such that the shear can still free all in turn.
 */
import { boxHeight, boxWidth } from '../../geometry/box'
import type { Turn } from './blanks'
import type { Chains } from './chains'
import { blocks, type Copy, type Packing, placedAt, type PlacedItem } from './packing'
import { carveKeepOuts, EPSILON, type Space, spaceHeight, spaceWidth, startBetween } from './spaces'

/** Rates a position for a blank's lower left corner. Lower is better. */
export type Criterion = (turn: Turn, x: number, y: number, space: Space, sheet: Packing) => number

export interface Spot {
  readonly copy: PlacedItem
  /** Its place in the cut order. */
  readonly index: number
  readonly rating: number
}

/** Scales a measure that only breaks ties. */
const TIE = 1e-5

/** Packs towards one end. */
export const leftmost: Criterion = (turn, x, y) => x + TIE * (y + TIE * turn.width)

export const lowest: Criterion = (turn, x, y) => y + turn.height + TIE * x

/** The narrowest strip left beside the blank. */
export const snuggest: Criterion = (turn, _x, _y, space) => {
  const across = spaceWidth(space) - turn.width
  const along = spaceHeight(space) - turn.height
  return Math.min(across, along) + TIE * Math.max(across, along)
}

export const smallestSpace: Criterion = (turn, x, y, space, sheet) =>
  spaceWidth(space) * spaceHeight(space) + snuggest(turn, x, y, space, sheet)

/** The length of the blank's sides that lie as near to a neighbour, or to the sheet's edge, as they may. */
export const mostContact: Criterion = (turn, x, y, _space, { placed, type: { room, safety } }) => {
  const maxX = x + turn.width
  const maxY = y + turn.height
  const touches = (gap: number, margin: number, facing: number): boolean =>
    gap >= -EPSILON && gap <= Math.max(margin, facing, safety) + EPSILON
  let contact = 0
  if (x <= room.minX + EPSILON) contact += turn.height
  if (maxX >= room.maxX - EPSILON) contact += turn.height
  if (y <= room.minY + EPSILON) contact += turn.width
  if (maxY >= room.maxY - EPSILON) contact += turn.width
  for (const other of placed) {
    if (
      touches(x - other.maxX, turn.left, other.turn.right) ||
      touches(other.minX - maxX, turn.right, other.turn.left)
    ) {
      contact += Math.max(0, Math.min(maxY, other.maxY) - Math.max(y, other.minY))
    } else if (
      touches(y - other.maxY, turn.bottom, other.turn.top) ||
      touches(other.minY - maxY, turn.top, other.turn.bottom)
    ) {
      contact += Math.max(0, Math.min(maxX, other.maxX) - Math.max(x, other.minX))
    }
  }
  return TIE * (x + TIE * y) - contact
}

/** With `found`, every spot is also added to it, and not only the best returned. */
export function bestSpot(
  sheet: Packing,
  copy: Copy,
  criterion: Criterion,
  chains: Chains | undefined,
  found?: Spot[]
): Spot | undefined {
  const { blank } = copy
  if (blank.area > sheet.freeArea + EPSILON * (boxWidth(sheet.type.room) + boxHeight(sheet.type.room))) return undefined
  const { window } = blank
  const keepOuts = blank.keepOuts[sheet.type.index]
  // A corner of the steps need not be a corner of any larger space.
  const open = chains ? [...sheet.steps, ...sheet.spaces] : sheet.spaces
  let best: Spot | undefined
  for (const space of keepOuts.length > 0 ? carveKeepOuts(open, keepOuts, sheet.type) : open) {
    const width = spaceWidth(space) + EPSILON
    const height = spaceHeight(space) + EPSILON
    for (const turn of blank.turns) {
      if (turn.width > width || turn.height > height) continue
      const x = startBetween(space.left, space.right, turn.width, turn.left, turn.right, window.minX, window.maxX)
      const y = startBetween(space.bottom, space.top, turn.height, turn.bottom, turn.top, window.minY, window.maxY)
      if (Number.isNaN(x + y)) continue
      const rating = criterion(turn, x, y, space, sheet)
      if (best && rating >= best.rating && !found) continue
      const placed = placedAt(turn, x, y, copy.optional)
      const index = chains ? cutIndex(sheet.placed, placed, chains) : sheet.placed.length
      if (index < 0) continue
      const spot = { copy: placed, index, rating }
      found?.push(spot)
      if (!best || rating < best.rating) best = spot
    }
  }
  return best
}

/** Best first. Spaces overlap, so several may give one spot; it is listed once. */
export function allSpots(sheet: Packing, copy: Copy, criterion: Criterion, chains: Chains | undefined): Spot[] {
  const found: Spot[] = []
  bestSpot(sheet, copy, criterion, chains, found)
  const isSame = ({ copy: a }: Spot, { copy: b }: Spot): boolean =>
    a.turn === b.turn && a.minX === b.minX && a.minY === b.minY
  return found
    .filter((spot, at) => found.findIndex((other) => isSame(other, spot)) === at)
    .sort((a, b) => a.rating - b.rating)
}

export function withCopy(
  sheet: Packing,
  copy: Copy,
  criterion: Criterion,
  chains: Chains | undefined
): Packing | undefined {
  const spot = bestSpot(sheet, copy, criterion, chains)
  return spot && sheet.with(spot.copy, spot.index)
}

/** The latest place in the order at which the copy can come off, or -1. */
function cutIndex(order: readonly PlacedItem[], copy: PlacedItem, chains: Chains): number {
  let index = order.length
  for (let at = 0; at < order.length; at++) {
    const other = order[at]
    if (at < index && (blocks(copy, other) || chains.precedes(copy, other))) index = at
    if (at >= index && (blocks(other, copy) || chains.precedes(other, copy))) return -1
  }
  return index
}
