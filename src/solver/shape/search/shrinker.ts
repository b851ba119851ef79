/**
 * Shortens the layout in one container: cut a slice out of it, remove the overlap that this makes, and repeat
 * (Gardeyn et al. 2025). It explores with large cuts first and ends by squeezing the best layout with ever finer ones.
 */
import type { Budget } from '../../budget'
import type { Random } from '../../random'
import { type Container, fittingTurns, keepWithin, roomFor } from '../container'
import { areaOf, type Piece } from '../kind'
import { endOf } from '../plan/nest'
import { TUNING } from '../tuning'
import type { Workshop } from '../workshop'
import { Arena } from './arena'
import { Separator } from './separator'

export class Shrinker {
  best: readonly Piece[]
  end: number
  private heard: { pieces: readonly Piece[]; end: number } | undefined
  private cut = TUNING.firstShrink
  private pool: { pieces: Piece[]; overlap: number }[] = []
  private readonly separator: Separator
  private readonly arena: Arena

  constructor(
    private readonly workshop: Workshop,
    private readonly container: Container,
    pieces: readonly Piece[],
    private readonly leastEnd: number,
    private readonly random: Random,
    budget: Budget
  ) {
    this.best = pieces
    this.end = endOf(container, pieces)
    const { bounds } = container
    this.arena = new Arena(workshop.collider, container, { ...bounds, maxX: this.end }, pieces)
    this.separator = new Separator(this.arena, random, budget)
  }

  hear(pieces: readonly Piece[], end: number): void {
    if (end < (this.heard?.end ?? this.end)) this.heard = { pieces, end }
  }

  isOvertaken(): boolean {
    return this.heard !== undefined && this.heard.end <= this.arena.bounds.maxX + this.workshop.tolerance
  }

  private catchUp(): void {
    if (this.heard && this.heard.end < this.end) this.adopt(this.heard.pieces)
    this.heard = undefined
  }

  private adopt(pieces: readonly Piece[]): void {
    this.best = pieces
    this.end = endOf(this.container, pieces)
    this.pool = []
  }

  explore(_progress: number): boolean {
    this.catchUp()
    const { arena, random, pool } = this
    if (pool.length === 0) {
      if (!this.load(this.best, this.end - this.cut * this.end)) {
        this.cut /= 2
        return false
      }
    } else {
      const rank = Math.min(pool.length - 1, Math.floor(Math.abs(gauss(random)) * TUNING.poolSpread * pool.length))
      arena.restore(pool[rank].pieces)
      this.swapLarge()
    }
    const overlap = this.separator.separate({ patience: TUNING.patience, strikes: TUNING.strikes })
    if (overlap === 0) {
      this.adopt(arena.pieces())
      return true
    }
    if (this.isOvertaken()) return false
    if (this.cut > TUNING.leastShrink) this.cut = Math.max(TUNING.leastShrink, this.cut / 2)
    else {
      pool.push({ pieces: arena.pieces(), overlap })
      pool.sort((a, b) => a.overlap - b.overlap)
    }
    return false
  }

  squeeze(progress: number): boolean {
    const cut = TUNING.squeezeMost * (TUNING.squeezeLeast / TUNING.squeezeMost) ** progress
    this.catchUp()
    if (!this.load(this.best, this.end - cut * this.end)) return false
    if (this.separator.separate({ patience: TUNING.squeezePatience, strikes: 1 }) > 0) return false
    this.adopt(this.arena.pieces())
    return true
  }

  private load(pieces: readonly Piece[], wantedEnd: number): boolean {
    const { arena, random } = this
    const end = Math.max(this.leastEnd, wantedEnd)
    const slice = endOf(this.container, pieces) - end
    const at = random.between(this.container.bounds.minX, end)
    arena.bounds = { ...this.container.bounds, maxX: end }
    if (
      pieces.some(
        ({ turn }) =>
          turn.reach.maxX - turn.reach.minX > end - roomFor(turn.kind, arena.bounds).minX &&
          fittingTurns(turn.kind, arena.bounds, this.workshop.tolerance).length === 0
      )
    )
      return false
    arena.restore(pieces.map(({ turn, x, y }) => this.within({ turn, x: x > at ? x - slice : x, y })))
    return true
  }

  private within(piece: Piece): Piece {
    return keepWithin(piece, this.arena.bounds, this.workshop.tolerance)
  }

  private swapLarge(): void {
    const { arena, random } = this
    const pieces = arena.pieces()
    const total = areaOf(pieces)
    const byArea = pieces.map((_, index) => index).sort((a, b) => pieces[b].turn.kind.area - pieces[a].turn.kind.area)
    let count = 0
    for (let area = 0; area < 0.75 * total || count < Math.min(2, pieces.length); count++)
      area += pieces[byArea[count]].turn.kind.area
    const one = byArea[random.below(count)]
    let other = one
    for (let tries = 0; tries < 20 && pieces[other].turn.kind === pieces[one].turn.kind; tries++)
      other = byArea[random.below(tries < 10 ? count : pieces.length)]
    const [a, b] = [pieces[one], pieces[other]]
    pieces[one] = this.within({ ...b, turn: a.turn })
    pieces[other] = this.within({ ...a, turn: b.turn })
    arena.restore(pieces)
  }
}

function gauss(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random.next())) * Math.cos(2 * Math.PI * random.next())
}
