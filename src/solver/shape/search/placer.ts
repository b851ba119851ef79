/**
 * Adds one piece to a layout without moving the others (Turbian 2024, sections 7.3.1 and 7.4). Trial positions come
 * from the corners of the placed pieces and from uniform sampling. One that overlaps is redeemed, by pushing it out,
 * rather than thrown away; the best free ones then slide towards the start of the sheet.
 */
import type { Random } from '../../random'
import { fittingTurns } from '../container'
import type { Kind, Piece, Turn } from '../kind'
import type { Arena } from './arena'
import { COST, Probe, RANGE, X, Y } from './probe'
import { Settler } from './settler'

/** How much height counts against length in judging a position: enough to fill a column from the bottom. */
const HEIGHT_SHARE = 0.1

/** Sliding ends when its stride is below this share of the piece's size. */
const LEAST_STRIDE = 0.004

/** Corners are taken from this many of the latest pieces, which are the ones at the open end. */
const RECENT_PIECES = 12

/** With no samples, a corner is given up for a kind that has failed there so often. */
const HASTY_FAILURES = 2

/** How many of the best free positions slide. */
const SLIDERS = 3

export class Placer {
  private readonly probe: Probe
  private readonly settler: Settler
  /** How often the latest kind has found no room at each corner. */
  private failures: { kind?: Kind; byCorner: number[] } = { byCorner: [] }

  constructor(
    readonly arena: Arena,
    private readonly random: Random
  ) {
    this.probe = new Probe(arena)
    this.settler = new Settler(this.probe)
  }

  /** The best free position found for a copy, in any turn, from about `samples` uniform trials. */
  place(kind: Kind, samples: number): Piece | undefined {
    const turns = fittingTurns(kind, this.arena.bounds, this.arena.collider.tolerance)
    return this.freePositions(turns, samples)
      .sort((a, b) => lateness(a) - lateness(b))
      .slice(0, samples === 0 ? 1 : SLIDERS)
      .map((piece) => this.slide(piece))
      .sort((a, b) => lateness(a) - lateness(b))[0]
  }

  /** Free positions for turns of one kind, all of which fit the arena's bounds. */
  freePositions(turns: readonly Turn[], samples: number): Piece[] {
    if (turns.length === 0) return []
    const { arena, probe, random } = this
    const { state } = probe
    const { boxes } = arena
    const found: Piece[] = []
    probe.take(turns[0].kind, -1)
    if (this.failures.kind !== turns[0].kind) this.failures = { kind: turns[0].kind, byCorner: [] }
    const { byCorner } = this.failures
    const attempt = (turn: Turn, x: number, y: number): boolean => {
      const piece = this.redeem(turn, x, y)
      if (piece) found.push(piece)
      return piece !== undefined
    }
    const atCorner = (corner: number, turn: Turn, x: number, y: number): void => {
      const failed = byCorner[corner] ?? 0
      if ((samples > 0 || failed < HASTY_FAILURES) && !attempt(turn, x, y)) byCorner[corner] = failed + 1
    }
    let openEnd = arena.bounds.minX
    for (let index = arena.first; index < arena.end; index++) openEnd = Math.max(openEnd, boxes[4 * index + 2])
    const stride = Math.ceil(turns.length / 8)
    for (let at = random.below(stride); at < turns.length; at += stride)
      attempt(turns[at], openEnd - turns[at].silhouette.minX, -Infinity)
    for (let index = Math.max(0, arena.end - RECENT_PIECES); index < arena.end; index++) {
      const turn = random.pick(turns)
      const { minX, minY } = turn.silhouette
      atCorner(2 * index, turn, boxes[4 * index + 2] - minX, boxes[4 * index + 1] - minY)
      atCorner(2 * index + 1, turn, boxes[4 * index] - minX, boxes[4 * index + 3] - minY)
    }
    for (let sample = 0; sample < samples; sample++) {
      const turn = random.pick(turns)
      probe.limitTo(turn)
      // Beyond the open end all positions are alike, unless obstacles stand there.
      const far = arena.first > 0 && found.length === 0 ? state[RANGE + 2] : Math.min(state[RANGE + 2], openEnd)
      attempt(turn, random.between(state[RANGE], far), random.between(state[RANGE + 1], state[RANGE + 3]))
    }
    return found
  }

  /** Whether the piece overlaps nothing. Its bounds are not checked. */
  isFree({ turn, x, y }: Piece): boolean {
    const { probe } = this
    probe.take(turn.kind, -1)
    probe.state[X] = x
    probe.state[Y] = y
    probe.measureAll(turn.silhouette)
    return probe.metCount === 0
  }

  /** The free position that (x, y) leads to, if any. */
  redeem(turn: Turn, x: number, y: number): Piece | undefined {
    const { probe } = this
    const { state } = probe
    probe.take(turn.kind, -1)
    if (!probe.limitTo(turn)) return undefined
    state[X] = x
    state[Y] = y
    probe.clamp()
    this.settler.settle(turn.silhouette)
    return state[COST] === 0 ? { turn, x: state[X], y: state[Y] } : undefined
  }

  /** Steps into whatever is ahead and is pushed back out, which carries the piece along the contact. */
  slide(start: Piece): Piece {
    let piece = start
    const { size } = piece.turn.kind
    for (let stride = size / 2; stride > LEAST_STRIDE * size;) {
      const before = lateness(piece)
      for (const [towardsX, towardsY] of SLIDE_DIRECTIONS) {
        const next = this.redeem(piece.turn, piece.x + stride * towardsX, piece.y + stride * towardsY)
        if (next && lateness(next) < lateness(piece)) piece = next
      }
      stride *= before - lateness(piece) > stride * HEIGHT_SHARE * 0.5 ? 1.5 : 0.3
    }
    return piece
  }
}

const SLIDE_DIRECTIONS = [
  [-1, 0],
  [0, -1],
  [-0.7, 0.7]
]

/** How far from the start of the sheet a piece lies. Lower is better. */
export function lateness({ turn: { reach }, x, y }: Piece): number {
  return x + reach.maxX + HEIGHT_SHARE * (y + reach.maxY)
}
