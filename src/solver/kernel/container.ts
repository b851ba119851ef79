import { type Box, commonBox } from '../../geometry/box'
import type { Point } from '../../geometry/point'
import type { Placement } from '../../model/plan'
import type { Stock } from '../../model/stock'
import type { Silhouette } from './collision/silhouette'
import type { Item, PlacedItem, Turn } from './item'

/** Something that stays where it is, drawn in sheet coordinates: a clamp, a defect, a pinned part, an uneven edge. */
export interface Obstacle {
  readonly silhouette: Silhouette
  /** Where its sheet lies, in a `SheetGrid`. */
  readonly origin?: Point
  blocks(item: Item): boolean
}

/** A sheet or a coil as the search sees it. */
export interface Container {
  /** Its place in the problem's `allContainers`. */
  readonly index: number
  readonly stock: Stock
  /** Where exact outlines may lie: the stock's box less the edge gap. A coil's has no end. */
  readonly bounds: Box
  /** Of the stock; infinite for a coil. */
  readonly area: number
  /** See `chargeRate`. */
  readonly chargeRate: number
  readonly obstacles: readonly Obstacle[]
  /** Each has its obstacle. */
  readonly pinned: readonly Placement[]
  readonly pinnedItems: readonly Item[]
  /** Where along x the pinned parts end, or without any where the bounds start. */
  readonly pinnedEnd: number
}

/** Where the exact outline of a copy of this item may lie. */
export function roomFor(item: Item, bounds: Box): Box {
  const zone = item.source.rules.mandatoryZone
  return zone ? commonBox(zone, bounds) : bounds
}

/** Obstacles aside. */
function fitsWithin({ reach }: Turn, room: Box, tolerance: number): boolean {
  return (
    reach.maxX - reach.minX <= room.maxX - room.minX + tolerance &&
    reach.maxY - reach.minY <= room.maxY - room.minY + tolerance
  )
}

/** The item's usual turns that fit, or failing those any turns that do. */
export function fittingTurns(item: Item, bounds: Box, tolerance: number): readonly Turn[] {
  const room = roomFor(item, bounds)
  const usual = item.turns.filter((turn) => fitsWithin(turn, room, tolerance))
  return usual.length > 0 ? usual : item.allTurns().filter((turn) => fitsWithin(turn, room, tolerance))
}

/** The nearest copy that lies within the bounds, in another turn if need be. Some turn of its item must fit. */
export function keepWithin({ turn: own, x, y }: PlacedItem, bounds: Box, tolerance: number): PlacedItem {
  const room = roomFor(own.item, bounds)
  const turn = fitsWithin(own, room, tolerance) ? own : fittingTurns(own.item, bounds, tolerance)[0]
  const { reach } = turn
  return {
    turn,
    x: Math.max(room.minX - reach.minX, Math.min(room.maxX - reach.maxX, x)),
    y: Math.max(room.minY - reach.minY, Math.min(room.maxY - reach.maxY, y))
  }
}
