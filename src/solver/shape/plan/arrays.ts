import { type Box, boxHeight, boxWidth } from '../../../geometry/box'
import type { Collider } from '../../kernel/collision/collider'
import { fittingTurns, roomFor } from '../../kernel/container'
import type { Item, PlacedItem, Turn } from '../../kernel/item'
import { type Lattice, latticesOf, type Member } from './lattice'

const MAX_TURNS = 8

/** Lays lattices out on sheets. It remembers each item's, which do not depend on the sheet. */
export class Arrays {
  private readonly known = new Map<Turn, Lattice[]>()

  constructor(private readonly collider: Collider) {}

  /** The array that holds the most copies, up to `copies`, and of those the shortest. Obstacles are not heeded. */
  best(item: Item, bounds: Box, copies: number): PlacedItem[] {
    const { tolerance } = this.collider
    const turns = fittingTurns(item, bounds, tolerance).slice(0, MAX_TURNS)
    if (turns.length === 0) return []
    const lattices = this.known.get(turns[0]) ?? latticesOf(this.collider, turns)
    this.known.set(turns[0], lattices)
    const room = roomFor(item, bounds)
    const end = (placed: readonly PlacedItem[]): number =>
      placed.length > 0 ? farSide(placed[placed.length - 1]) : Infinity
    return lattices
      .flatMap((lattice) => lattice.cell.map((anchor) => layOut(lattice, anchor, room, tolerance).slice(0, copies)))
      .reduce((best, other) => ((other.length - best.length || end(best) - end(other) - tolerance) > 0 ? other : best))
  }
}

function farSide({ turn, x }: PlacedItem): number {
  return x + turn.reach.maxX
}

/** The lattice with `anchor` in the room's first corner, cut off at its edges, nearest the start first. */
function layOut(
  { inRows, cell, pitch, drift, stagger, spacing }: Lattice,
  anchor: Member,
  room: Box,
  tolerance: number
): PlacedItem[] {
  const [length, width] = inRows ? [boxWidth(room), boxHeight(room)] : [boxHeight(room), boxWidth(room)]
  const cells = length / pitch + 2
  const left = Math.min(0, -cells * drift) - 2 * spacing
  const right = Math.max(0, -cells * drift) + width + 2 * spacing
  const placed: PlacedItem[] = []
  for (let column = Math.floor(left / spacing); column * spacing < right; column++) {
    for (let t = ((column * stagger) % 1) - 2; t < cells; t++) {
      for (const { turn, along, across } of cell) {
        const down = t * pitch + along - anchor.along
        const over = t * drift + column * spacing + across - anchor.across
        const x = room.minX - anchor.turn.reach.minX + (inRows ? down : over)
        const y = room.minY - anchor.turn.reach.minY + (inRows ? over : down)
        const { minX, minY, maxX, maxY } = turn.reach
        const margin = Math.min(x + minX - room.minX, y + minY - room.minY, room.maxX - x - maxX, room.maxY - y - maxY)
        if (margin >= -tolerance) placed.push({ turn, x, y })
      }
    }
  }
  return placed.sort((a, b) => farSide(a) - farSide(b) || a.y - b.y)
}
