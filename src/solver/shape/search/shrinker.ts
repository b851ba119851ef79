import type { Budget } from '../../budget'
import type { Random } from '../../random'
import { type Container, fittingTurns, keepWithin, roomFor } from '../container'
import { areaOf, type Piece } from '../kind'
import { endOf } from '../plan/nest'
import { TUNING } from '../tuning'
import type { Workshop } from '../workshop'
import { Arena } from './arena'
import { Press, PSTATS } from './press'
import { Separator } from './separator'

export class Shrinker {
  best: readonly Piece[]
  end: number
  private heard: { pieces: readonly Piece[]; end: number } | undefined
  private cut = TUNING.firstShrink
  private pool: { pieces: Piece[]; overlap: number }[] = []
  private readonly separator: Separator
  private readonly arena: Arena
  private readonly press: Press
  private readonly finisher: Separator
  private fresh = true
  private struck = 0
  private least = Infinity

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
    this.finisher = new Separator(this.arena, random, budget)
    this.press = new Press(this.arena)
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
    const end = endOf(this.container, pieces)
    this.best = pieces
    this.end = end
    if (end < this.arena.bounds.maxX * (1 + TUNING.keepGoing * this.cut)) {
      this.pool = []
      this.fresh = true
    }
  }

  private tryPress(): boolean {
    const { arena } = this
    const { bounds } = arena
    const pieces = arena.pieces()
    if (!TUNING.press || !this.press.compact(this.end * (1 - 1e-5))) return false
    this.finisher.forget()
    const legal = this.finisher.separate({ patience: TUNING.finishPatience, strikes: 1 }) === 0
    const pressed = arena.pieces()
    arena.bounds = bounds
    arena.restore(pieces)
    if (legal) PSTATS.wins++
    if (legal) this.adopt(pressed)
    return legal
  }

  explore(progress: number): boolean {
    this.catchUp()
    const { arena, random } = this
    const floor = TUNING.earlyShrink * (TUNING.leastShrink / TUNING.earlyShrink) ** progress
    if (this.cut > floor * 1.5 && progress > 0.3) this.cut = floor
    if (this.fresh) {
      if (!this.load(this.best, this.end - this.cut * this.end)) {
        this.cut /= 2
        return false
      }
      this.separator.forget()
      this.fresh = false
      this.struck = 0
      this.least = Infinity
    }
    const overlap = this.separator.separate(
      { patience: this.cut > floor * 1.5 ? TUNING.earlyPatience : TUNING.patience, strikes: 1 },
      TUNING.wander > 0
    )
    if (overlap === 0) this.adopt(arena.pieces())
    const found = this.tryPress() || overlap === 0
    if (this.fresh || this.isOvertaken()) return found
    if (this.cut > floor * 1.5) {
      this.cut = Math.max(floor, this.cut / 2)
      if (TUNING.expand) this.load(arena.pieces(), this.end - this.cut * this.end)
      else this.fresh = true
      return found
    }
    this.struck = overlap < 0.98 * this.least ? 0 : this.struck + 1
    this.least = Math.min(this.least, overlap)
    if (this.struck < TUNING.strikes) return found
    const { pool } = this
    pool.push({ pieces: arena.pieces(), overlap })
    pool.sort((a, b) => a.overlap - b.overlap)
    const rank = Math.min(pool.length - 1, Math.floor(Math.abs(gauss(random)) * TUNING.poolSpread * pool.length))
    arena.restore(pool[rank].pieces)
    if (TUNING.swap) this.swapLarge()
    this.separator.forget()
    this.struck = 0
    this.least = Infinity
    return found
  }

  squeeze(progress: number): boolean {
    const cut = TUNING.squeezeMost * (TUNING.squeezeLeast / TUNING.squeezeMost) ** progress
    this.catchUp()
    if (!this.load(this.best, this.end - cut * this.end)) return false
    this.separator.forget()
    const overlap = this.separator.separate({ patience: TUNING.squeezePatience, strikes: 1 })
    if (overlap === 0) this.adopt(this.arena.pieces())
    return this.tryPress() || overlap === 0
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
    arena.restore(
      pieces.map(({ turn, x, y }) =>
        this.within({ turn, x: TUNING.scale || slice < 0 ? (x * end) / (end + slice) : x > at ? x - slice : x, y })
      )
    )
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
