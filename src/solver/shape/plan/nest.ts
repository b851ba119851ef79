import { boxWidth } from '../../../geometry/box'
import type { Container } from '../container'
import type { Kind, Piece } from '../kind'
import { Arena } from '../search/arena'
import type { Workshop } from '../workshop'

/** A layout in the search's own terms. Its pieces do not overlap. */
export interface Nest {
  readonly container: Container
  readonly pieces: readonly Piece[]
  readonly repeat: number
  /** A regular array, which a planner would rather keep than trade for a sliver of material. */
  readonly isArray?: boolean
}

export function isCoil({ stock }: Container): boolean {
  return stock.kind === 'coil'
}

export function countKinds(pieces: readonly Piece[]): Map<Kind, number> {
  const counts = new Map<Kind, number>()
  for (const { turn } of pieces) counts.set(turn.kind, (counts.get(turn.kind) ?? 0) + 1)
  return counts
}

/** Where the last exact outline ends along x, pinned parts included. */
export function endOf(container: Container, pieces: readonly Piece[]): number {
  return pieces.reduce((end, { turn, x }) => Math.max(end, x + turn.reach.maxX), container.pinnedEnd)
}

/** An arena with room for these copies beside the pieces. A coil is given a length that they cannot outgrow. */
export function arenaFor(
  workshop: Workshop,
  container: Container,
  pieces: readonly Piece[],
  coming: ReadonlyMap<Kind, number>
): Arena {
  const { bounds, obstacles } = container
  let [copies, length] = [0, 0]
  for (const [kind, count] of coming) {
    copies += Math.min(count, Math.ceil(container.area / kind.area))
    const { minX, minY, maxX, maxY } = kind.turns[0].silhouette
    const span = Math.hypot(maxX - minX, maxY - minY)
    length += span * Math.ceil(count / Math.max(1, Math.floor((bounds.maxY - bounds.minY) / span)))
    length = Math.max(length, (kind.source.rules.mandatoryZone?.minX ?? 0) + span)
  }
  const start = obstacles.reduce((end, { silhouette }) => Math.max(end, silhouette.maxX), endOf(container, pieces))
  const maxX = Number.isFinite(boxWidth(bounds)) ? bounds.maxX : start + length
  return new Arena(workshop.collider, container, { ...bounds, maxX }, pieces, copies)
}
