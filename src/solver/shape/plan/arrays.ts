import { type Box, boxHeight, boxWidth } from '../../../geometry/box'
import type { Collider } from '../collision/collider'
import { fittingTurns, roomFor } from '../container'
import type { Kind, Piece, Turn } from '../kind'
import { type Lattice, latticesOf, type Member } from './lattice'

const MAX_TURNS = 8

/** Lays lattices out on sheets. It remembers each kind's, which do not depend on the sheet. */
export class Arrays {
  private readonly known = new Map<Turn, Lattice[]>()

  constructor(private readonly collider: Collider) {}

  /** The array that holds the most copies, up to `copies`, and of those the shortest. Obstacles are not heeded. */
  best(kind: Kind, bounds: Box, copies: number): Piece[] {
    const { tolerance } = this.collider
    const turns = fittingTurns(kind, bounds, tolerance).slice(0, MAX_TURNS)
    if (turns.length === 0) return []
    const lattices = this.known.get(turns[0]) ?? latticesOf(this.collider, turns)
    this.known.set(turns[0], lattices)
    const room = roomFor(kind, bounds)
    const end = (pieces: readonly Piece[]): number =>
      pieces.length > 0 ? farSide(pieces[pieces.length - 1]) : Infinity
    return lattices
      .flatMap((lattice) => lattice.cell.map((anchor) => layOut(lattice, anchor, room, tolerance).slice(0, copies)))
      .reduce((best, other) => ((other.length - best.length || end(best) - end(other) - tolerance) > 0 ? other : best))
  }
}

function farSide({ turn, x }: Piece): number {
  return x + turn.reach.maxX
}

/** The lattice with `anchor` in the room's first corner, cut off at its edges, nearest the start first. */
function layOut(
  { inRows, cell, pitch, drift, stagger, spacing }: Lattice,
  anchor: Member,
  room: Box,
  tolerance: number
): Piece[] {
  const [length, width] = inRows ? [boxWidth(room), boxHeight(room)] : [boxHeight(room), boxWidth(room)]
  const cells = length / pitch + 2
  const [left, right] = [Math.min(0, -cells * drift) - 2 * spacing, Math.max(0, -cells * drift) + width + 2 * spacing]
  const pieces: Piece[] = []
  for (let column = Math.floor(left / spacing); column * spacing < right; column++) {
    for (let t = ((column * stagger) % 1) - 2; t < cells; t++) {
      for (const { turn, along, across } of cell) {
        const down = t * pitch + along - anchor.along
        const over = t * drift + column * spacing + across - anchor.across
        const x = room.minX - anchor.turn.reach.minX + (inRows ? down : over)
        const y = room.minY - anchor.turn.reach.minY + (inRows ? over : down)
        const { minX, minY, maxX, maxY } = turn.reach
        const margin = Math.min(x + minX - room.minX, y + minY - room.minY, room.maxX - x - maxX, room.maxY - y - maxY)
        if (margin >= -tolerance) pieces.push({ turn, x, y })
      }
    }
  }
  return pieces.sort((a, b) => farSide(a) - farSide(b) || a.y - b.y)
}
