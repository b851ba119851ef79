/**
 * Makes a layout shorter by cutting a slice out of it and removing the overlap that this causes (after Gardeyn et al.
 * 2025). Cuts start deep and halve on failure. An attempt that fails is not lost: the press may still make a shorter
 * layout of it, and it joins a pool from which later attempts start, with two large pieces swapped.
 */
import type { Budget } from '../../budget'
import type { Random } from '../../random'
import { type Container, fittingTurns, keepWithin, roomFor } from '../container'
import { areaOf, type Piece } from '../kind'
import { endOf } from '../plan/nest'
import { TUNING } from '../tuning'
import type { Workshop } from '../workshop'
import { Arena } from './arena'
import { Press } from './press'
import { PROGRESS, Separator } from './separator'

/** A cut counts as deep while it is this many times the usual one. */
const DEEP = 1.5
/** From this share of exploring on, no cut is deep. */
const DEEP_UNTIL = 0.3
/** The large pieces are those that make up this share of the area. */
const LARGE_SHARE = 0.75
const SWAP_DRAWS = 20
/** The least gain that is worth pressing for, as a share of the length. */
const LEAST_GAIN = 1e-5

export class Shrinker {
  best: readonly Piece[]
  end: number
  /** A shorter layout from another thread. */
  private heard: { pieces: readonly Piece[]; end: number } | undefined
  /** As a share of the length. */
  private cut = TUNING.firstCut
  /** The failed attempts at the arena's length, least overlap first. */
  private pool: { pieces: Piece[]; overlap: number }[] = []
  private readonly arena: Arena
  private readonly separator: Separator
  private readonly press: Press
  /** Removes what overlap the press leaves, without disturbing the weights of the search. */
  private readonly finisher: Separator
  private needsCut = true
  private attempt = { strikes: 0, leastOverlap: Infinity }

  /** No layout of these pieces ends before `leastEnd`. */
  constructor(
    private readonly workshop: Workshop,
    private readonly container: Container,
    pieces: readonly Piece[],
    private readonly leastEnd: number,
    private readonly random: Random,
    budget: Budget
  ) {
    this.best = byKind(pieces)
    this.end = endOf(container, pieces)
    this.arena = new Arena(workshop.collider, container, { ...container.bounds, maxX: this.end }, this.best)
    this.separator = new Separator(this.arena, random, budget)
    this.finisher = new Separator(this.arena, random, budget)
    this.press = new Press(this.arena)
  }

  hear(pieces: readonly Piece[], end: number): void {
    if (end < (this.heard?.end ?? this.end)) this.heard = { pieces: byKind(pieces), end }
  }

  /** Whether another thread has already reached the length that this one is trying. */
  isOvertaken(): boolean {
    return this.heard !== undefined && this.heard.end <= this.arena.bounds.maxX + this.workshop.tolerance
  }

  /** One strike at a shorter length. Says whether this thread found a better layout. `progress` runs from 0 to 1. */
  explore(progress: number): boolean {
    this.catchUp()
    const usual = between(TUNING.exploreCut, progress)
    if (progress > DEEP_UNTIL) this.cut = Math.min(this.cut, usual)
    const isDeep = this.cut > DEEP * usual
    if (this.needsCut) {
      if (!this.load(this.best)) {
        this.cut /= 2
        return false
      }
      this.needsCut = false
      this.startAttempt()
    }
    const { overlap, found } = this.strike(isDeep ? TUNING.deepPatience : TUNING.patience)
    if (this.needsCut || this.isOvertaken()) return found
    if (isDeep) {
      this.cut = Math.max(usual, this.cut / 2)
      this.load(this.arena.pieces())
    } else this.countStrike(overlap)
    return found
  }

  /** One attempt at a very thin cut from the best layout. */
  squeeze(progress: number): boolean {
    this.catchUp()
    this.cut = between(TUNING.squeezeCut, progress)
    if (!this.load(this.best)) return false
    this.startAttempt()
    return this.strike(TUNING.squeezePatience).found
  }

  private strike(patience: number): { overlap: number; found: boolean } {
    const overlap = this.separator.separate({ patience, strikes: 1 })
    if (overlap === 0) this.adopt(this.arena.pieces())
    return { overlap, found: this.tryPress() || overlap === 0 }
  }

  private startAttempt(): void {
    this.separator.forget()
    this.attempt = { strikes: 0, leastOverlap: Infinity }
  }

  private countStrike(overlap: number): void {
    const { arena, attempt, pool, random } = this
    attempt.strikes = overlap < PROGRESS * attempt.leastOverlap ? 0 : attempt.strikes + 1
    attempt.leastOverlap = Math.min(attempt.leastOverlap, overlap)
    if (attempt.strikes < TUNING.strikes) return
    pool.push({ pieces: arena.pieces(), overlap })
    pool.sort((a, b) => a.overlap - b.overlap)
    const rank = Math.floor(Math.abs(gauss(random)) * TUNING.poolSpread * pool.length)
    arena.restore(this.withLargeSwapped(pool[Math.min(rank, pool.length - 1)].pieces))
    this.startAttempt()
  }

  private catchUp(): void {
    if (this.heard && this.heard.end < this.end) this.adopt(this.heard.pieces)
    this.heard = undefined
  }

  /** The attempt under way goes on, unless the new layout has come more than halfway to its length. */
  private adopt(pieces: readonly Piece[]): void {
    this.best = pieces
    this.end = endOf(this.container, pieces)
    if (this.end >= this.arena.bounds.maxX * (1 + this.cut / 2)) return
    this.pool = []
    this.needsCut = true
  }

  /** Leaves the arena as it was. */
  private tryPress(): boolean {
    const { arena } = this
    const { bounds } = arena
    const pieces = arena.pieces()
    if (!this.press.compact(this.end * (1 - LEAST_GAIN))) return false
    this.finisher.forget()
    const isValid = this.finisher.separate({ patience: TUNING.finishPatience, strikes: 1 }) === 0
    const pressed = arena.pieces()
    arena.bounds = bounds
    arena.restore(pieces)
    if (isValid) this.adopt(pressed)
    return isValid
  }

  /** Sets the arena one cut short of the best length, and fits these pieces to it. False if one fits in no turn. */
  private load(pieces: readonly Piece[]): boolean {
    const { arena, container } = this
    const end = Math.max(this.leastEnd, this.end * (1 - this.cut))
    const bounds = (arena.bounds = { ...container.bounds, maxX: end })
    const isTooLong = ({ turn: { reach, kind } }: Piece): boolean =>
      reach.maxX - reach.minX > end - roomFor(kind, bounds).minX &&
      fittingTurns(kind, bounds, this.workshop.tolerance).length === 0
    if (pieces.some(isTooLong)) return false
    const slice = endOf(container, pieces) - end
    const at = this.random.between(bounds.minX, end)
    const shifted = (x: number): number => (slice < 0 ? (x * end) / (end + slice) : x > at ? x - slice : x)
    arena.restore(pieces.map((piece) => this.within({ ...piece, x: shifted(piece.x) })))
    return true
  }

  private within(piece: Piece): Piece {
    return keepWithin(piece, this.arena.bounds, this.workshop.tolerance)
  }

  /** Two pieces of different kinds change places; both large, if there are such. */
  private withLargeSwapped(pieces: readonly Piece[]): Piece[] {
    const { random } = this
    const kindOf = (index: number): Piece['turn']['kind'] => pieces[index].turn.kind
    const byArea = [...pieces.keys()].sort((a, b) => kindOf(b).area - kindOf(a).area)
    let large = 0
    for (let left = LARGE_SHARE * areaOf(pieces); left > 0 || large < Math.min(2, pieces.length); large++)
      left -= kindOf(byArea[large]).area
    const one = byArea[random.below(large)]
    let other = one
    for (let draw = 0; draw < SWAP_DRAWS && kindOf(other) === kindOf(one); draw++)
      other = byArea[random.below(2 * draw < SWAP_DRAWS ? large : pieces.length)]
    const [a, b] = [pieces[one], pieces[other]]
    return pieces.with(one, this.within({ ...b, turn: a.turn })).with(other, this.within({ ...a, turn: b.turn }))
  }
}

/** An arena's entry keeps its kind, so layouts from other threads must list their pieces in the same order. */
function byKind(pieces: readonly Piece[]): Piece[] {
  return pieces.toSorted((a, b) => a.turn.kind.index - b.turn.kind.index)
}

function between({ first, last }: { first: number; last: number }, progress: number): number {
  return first * (last / first) ** progress
}

function gauss(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random.next())) * Math.cos(2 * Math.PI * random.next())
}
