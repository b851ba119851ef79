import { boxWidth } from '../../geometry/box'
import { CollisionEngine } from './collision/engine'
import type { Container } from './container'
import type { Item, PlacedItem } from './item'
import type { ShapeProblem } from './problem'

/** A `Layout` in the search's own terms. Its copies do not overlap. */
export interface Packing {
  readonly container: Container
  readonly placed: readonly PlacedItem[]
  readonly repeat: number
  /** A regular array, which a planner would rather keep than trade for a sliver of material. */
  readonly isArray?: boolean
}

export function isCoil({ stock }: Container): boolean {
  return stock.kind === 'coil'
}

export function countItems(placed: readonly PlacedItem[]): Map<Item, number> {
  const counts = new Map<Item, number>()
  for (const { turn } of placed) counts.set(turn.item, (counts.get(turn.item) ?? 0) + 1)
  return counts
}

/** Where the last exact outline ends along x, pinned parts included. */
export function endOf(container: Container, placed: readonly PlacedItem[]): number {
  return placed.reduce((end, { turn, x }) => Math.max(end, x + turn.reach.maxX), container.pinnedEnd)
}

/**
 * An engine with room for the `coming` copies beside those placed. A coil is given a length that they cannot outgrow.
 */
export function engineFor(
  problem: ShapeProblem,
  container: Container,
  placed: readonly PlacedItem[],
  coming: ReadonlyMap<Item, number>
): CollisionEngine {
  const { bounds, obstacles } = container
  let copies = 0
  let length = 0
  for (const [item, count] of coming) {
    copies += Math.min(count, Math.ceil(container.area / item.area))
    const { minX, minY, maxX, maxY } = item.turns[0].silhouette
    const span = Math.hypot(maxX - minX, maxY - minY)
    length += span * Math.ceil(count / Math.max(1, Math.floor((bounds.maxY - bounds.minY) / span)))
    length = Math.max(length, (item.source.rules.mandatoryZone?.minX ?? 0) + span)
  }
  const start = obstacles.reduce((end, { silhouette }) => Math.max(end, silhouette.maxX), endOf(container, placed))
  const maxX = Number.isFinite(boxWidth(bounds)) ? bounds.maxX : start + length
  return new CollisionEngine(problem.collider, container, { ...bounds, maxX }, placed, copies)
}
