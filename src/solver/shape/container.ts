import { type Box, commonBox } from '../../geometry/box'
import type { Placement } from '../../model/plan'
import type { Stock } from '../../model/stock'
import type { Silhouette } from './collision/silhouette'
import type { Kind, Piece, Turn } from './kind'

/** Something that stays where it is, drawn in sheet coordinates: a clamp, a defect, a pinned part, an uneven edge. */
export interface Obstacle {
  readonly silhouette: Silhouette
  blocks(kind: Kind): boolean
}

/** A sheet or a coil as the search sees it. */
export interface Container {
  /** Its place in the workshop's `allContainers`. */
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
  readonly pinnedKinds: readonly Kind[]
  /** Where along x the pinned parts end, or without any where the bounds start. */
  readonly pinnedEnd: number
}

/** Where the exact outline of a copy of this kind may lie. */
export function roomFor(kind: Kind, bounds: Box): Box {
  const zone = kind.source.rules.mandatoryZone
  return zone ? commonBox(zone, bounds) : bounds
}

/** Obstacles aside. */
function fitsWithin({ reach }: Turn, room: Box, tolerance: number): boolean {
  return (
    reach.maxX - reach.minX <= room.maxX - room.minX + tolerance &&
    reach.maxY - reach.minY <= room.maxY - room.minY + tolerance
  )
}

/** The kind's usual turns that fit, or failing those any turns that do. */
export function fittingTurns(kind: Kind, bounds: Box, tolerance: number): readonly Turn[] {
  const room = roomFor(kind, bounds)
  const usual = kind.turns.filter((turn) => fitsWithin(turn, room, tolerance))
  return usual.length > 0 ? usual : kind.allTurns().filter((turn) => fitsWithin(turn, room, tolerance))
}

/** The nearest piece that lies within the bounds, in another turn if need be. Some turn of its kind must fit. */
export function keepWithin({ turn: own, x, y }: Piece, bounds: Box, tolerance: number): Piece {
  const room = roomFor(own.kind, bounds)
  const turn = fitsWithin(own, room, tolerance) ? own : fittingTurns(own.kind, bounds, tolerance)[0]
  const { reach } = turn
  return {
    turn,
    x: Math.max(room.minX - reach.minX, Math.min(room.maxX - reach.maxX, x)),
    y: Math.max(room.minY - reach.minY, Math.min(room.maxY - reach.maxY, y))
  }
}
