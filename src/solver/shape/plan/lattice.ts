/**
 * Regular arrays of one part. A cell is one copy, or a pair of copies in any two turns; cells stack in straight columns
 * (or rows), and each column is the one before it, moved across and staggered. Offsets are sampled and each is closed up
 * to contact, so the pitches are exact. The array that holds the most copies wins, and of those the shortest.
 */
import { boxHeight, boxWidth } from '../../../geometry/box'
import type { Collider } from '../collision/collider'
import { DEPTH, OFFSET_X, OFFSET_Y, PUSH_X, PUSH_Y } from '../collision/contact'
import { type Container, fittingTurns, roomFor } from '../container'
import type { Kind, Piece, Turn } from '../kind'
import { lateness } from '../search/placer'

/** With a column along y, `along` is y and `across` is x; with a row, the other way round. */
interface Member {
  readonly turn: Turn
  readonly along: number
  readonly across: number
}

interface Lattice {
  readonly inRows: boolean
  readonly cell: readonly Member[]
  readonly pitch: number
  readonly stagger: number
  readonly spacing: number
}

const PAIR_OFFSETS = 16
const STAGGERS = 12
const MAX_TURNS = 8
/** Only the densest lattices are laid out and counted. */
const FINALISTS = 24

/** Remembers each kind's lattices, which do not depend on the sheet. */
export class Lattices {
  private readonly known = new Map<Turn, Lattice[]>()

  constructor(private readonly collider: Collider) {}

  /** At most `copies` pieces within `container`'s bounds up to `end`, nearest the start first. Obstacles are not heeded. */
  array(kind: Kind, container: Container, end: number, copies: number): Piece[] {
    const bounds = { ...container.bounds, maxX: end }
    const turns = fittingTurns(kind, bounds, this.collider.tolerance).slice(0, MAX_TURNS)
    if (turns.length === 0) return []
    const lattices = this.known.get(turns[0]) ?? this.densest(turns)
    this.known.set(turns[0], lattices)
    const room = roomFor(kind, bounds)
    let best: Piece[] = []
    for (const lattice of lattices) {
      for (const anchor of lattice.cell) {
        const pieces = layOut(lattice, anchor, room, this.collider.tolerance).slice(0, copies)
        const gain = pieces.length - best.length
        if (
          gain > 0 ||
          (gain === 0 && pieces.length > 0 && lateness(pieces[pieces.length - 1]) < lateness(best[best.length - 1]))
        )
          best = pieces
      }
    }
    return best
  }

  private densest(turns: readonly Turn[]): Lattice[] {
    const lattices = [false, true].flatMap((inRows) => {
      const former = new Former(this.collider, inRows)
      return turns.flatMap((turn, index) => {
        const pairs = turns.slice(index + 1).flatMap((other) => former.pairs(turn, other))
        return [[{ turn, along: 0, across: 0 }], ...pairs].flatMap((cell) => former.lattices(cell))
      })
    })
    const areaPerCopy = ({ cell, pitch, spacing }: Lattice): number => (pitch * spacing) / cell.length
    // Square arrays are rarely the densest, but lose nothing along the sheet's edges.
    const square = lattices.filter(({ cell, stagger }) => stagger === 0 && cell.length === 1)
    return [...square, ...lattices.sort((a, b) => areaPerCopy(a) - areaPerCopy(b)).slice(0, FINALISTS)]
  }
}

/** Builds lattices whose cells stack in one direction. */
class Former {
  constructor(
    private readonly collider: Collider,
    private readonly inRows: boolean
  ) {}

  /** The second copy stacked on the first, at a range of offsets across, among them those that align their sides. */
  pairs(first: Turn, second: Turn): Member[][] {
    const [a, b] = [this.span(first), this.span(second)]
    const [least, most] = [a.fromAcross - b.toAcross, a.toAcross - b.fromAcross]
    const sampled = Array.from(
      { length: PAIR_OFFSETS },
      (_, index) => least + ((most - least) * (index + 0.5)) / PAIR_OFFSETS
    )
    const base = { turn: first, along: 0, across: 0 }
    return [...new Set([a.fromAcross - b.fromAcross, a.toAcross - b.toAcross, ...sampled])].map((across) => {
      const along = this.firstClear(0, false, (distance) =>
        this.hindrance([base], [{ turn: second, along: 0, across }], distance, 0)
      )
      return [base, { turn: second, along, across }]
    })
  }

  /** The unstaggered lattice of this cell, and its best staggered one. */
  lattices(cell: readonly Member[]): Lattice[] {
    const spans = cell.map((member) => ({ member, ...this.span(member.turn) }))
    const length =
      Math.max(...spans.map((s) => s.member.along + s.toAlong)) -
      Math.min(...spans.map((s) => s.member.along + s.fromAlong))
    const width =
      Math.max(...spans.map((s) => s.member.across + s.toAcross)) -
      Math.min(...spans.map((s) => s.member.across + s.fromAcross))
    const area = cell.length * cell[0].turn.kind.area
    const pitch = this.firstClear(area / width, false, (distance) => {
      for (let step = 1; step * distance < length; step++)
        if (this.hindrance(cell, cell, step * distance, 0)) return step
      return 0
    })
    const staggered = Array.from({ length: STAGGERS }, (_, index) => {
      const stagger = (pitch * index) / STAGGERS
      const spacing = this.firstClear(area / pitch, true, (distance) => {
        for (let column = 1; column * distance < width; column++) {
          const shift = (column * stagger) % pitch
          for (let along = shift - Math.ceil(length / pitch + 1) * pitch; along < length; along += pitch) {
            if (this.hindrance(cell, cell, along, column * distance)) return column
          }
        }
        return 0
      })
      return { inRows: this.inRows, cell, pitch, stagger, spacing }
    })
    return [
      ...new Set([staggered[0], staggered.reduce((best, other) => (other.spacing < best.spacing ? other : best))])
    ]
  }

  /** Moves out from `start` until nothing is hit. `hit` gives how many times the distance the hit cell has moved, or 0. */
  private firstClear(start: number, across: boolean, hit: (distance: number) => number): number {
    const { contact } = this.collider
    let distance = start
    for (let times = hit(distance); times > 0; times = hit(distance)) {
      const gain = contact[across === this.inRows ? PUSH_Y : PUSH_X]
      // Along a contact that leads the right way the step is exact; otherwise at least the depth is safe to cross.
      distance +=
        (gain > MIN_GAIN ? contact[DEPTH] / gain : contact[DEPTH] + MIN_STEP_SHARE * (start || distance)) / times
    }
    return distance
  }

  /** 1 if the moved members overlap the fixed ones, with the contact left in the collider; else 0. */
  private hindrance(fixed: readonly Member[], moved: readonly Member[], along: number, across: number): number {
    const { collider, inRows } = this
    for (const a of fixed) {
      for (const b of moved) {
        collider.contact[inRows ? OFFSET_X : OFFSET_Y] = along + b.along - a.along
        collider.contact[inRows ? OFFSET_Y : OFFSET_X] = across + b.across - a.across
        if (collider.overlaps(a.turn.silhouette, b.turn.silhouette, false)) return 1
      }
    }
    return 0
  }

  private span({
    silhouette: { minX, minY, maxX, maxY }
  }: Turn): Record<`${'from' | 'to'}${'Along' | 'Across'}`, number> {
    return this.inRows
      ? { fromAlong: minX, toAlong: maxX, fromAcross: minY, toAcross: maxY }
      : { fromAlong: minY, toAlong: maxY, fromAcross: minX, toAcross: maxX }
  }
}

const MIN_GAIN = 0.2
const MIN_STEP_SHARE = 0.01

/** The lattice with `anchor` in the room's first corner, cut off at its edges, nearest the start first. */
function layOut(
  { inRows, cell, pitch, stagger, spacing }: Lattice,
  anchor: Member,
  room: Container['bounds'],
  tolerance: number
): Piece[] {
  const [length, width] = inRows ? [boxWidth(room), boxHeight(room)] : [boxHeight(room), boxWidth(room)]
  const pieces: Piece[] = []
  for (let column = -1; column * spacing < width + spacing; column++) {
    for (let place = ((column * stagger) % pitch) - 2 * pitch; place < length + pitch; place += pitch) {
      for (const { turn, along, across } of cell) {
        const [down, over] = [place + along - anchor.along, column * spacing + across - anchor.across]
        const x = room.minX - anchor.turn.reach.minX + (inRows ? down : over)
        const y = room.minY - anchor.turn.reach.minY + (inRows ? over : down)
        const { minX, minY, maxX, maxY } = turn.reach
        if (
          Math.min(x + minX - room.minX, y + minY - room.minY, room.maxX - x - maxX, room.maxY - y - maxY) >= -tolerance
        )
          pieces.push({ turn, x, y })
      }
    }
  }
  return pieces.sort((a, b) => a.x + a.turn.reach.maxX - b.x - b.turn.reach.maxX || a.y - b.y)
}
