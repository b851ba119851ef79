/**
 * Empties a pool of copies into sheets that are already full. Each attempt puts one copy from the pool on one sheet,
 * sends a few others from that sheet to the pool, and asks the separator whether what is left fits. An exchange must
 * lower the pool's weighted area. When none is found the weights of the pool's kinds grow, so that awkward parts push
 * their way in and easier ones come out (the ejection pool of Nagata and Bräysy 2009).
 */
import type { Budget } from '../../budget'
import type { Random } from '../../random'
import { fittingTurns } from '../container'
import { areaOf, type Kind, type Piece } from '../kind'
import { Arena } from '../search/arena'
import { Probe } from '../search/probe'
import { Scout } from '../search/scout'
import { Separator } from '../search/separator'
import { TUNING } from '../tuning'
import type { Demand } from './demand'
import type { Nest } from './nest'
import { kindsBySheet } from './sequence'

interface Exchange {
  readonly sheet: number
  readonly entering: Kind
  readonly staying: readonly Piece[]
  /** The share of the sheet that would be filled, in `FILL_BINS`. */
  readonly bin: number
  readonly key: number
  readonly promise: number
}

const FILL_BINS = 50

export class Exchanger {
  /** The nests at the time when the pool's area was least. */
  best: readonly Nest[]
  private nests: Nest[]
  private poolArea = 0
  private leastPoolArea = 0
  private readonly weights = new Map<Kind, number>()
  /** By fill: how many attempts there were, and how many succeeded. */
  private readonly attempts = new Float64Array(FILL_BINS + 1)
  private readonly successes = new Float64Array(FILL_BINS + 1)
  /** By the key of a sheet's contents: how often they would not fit, or how they did. */
  private readonly outcomes = new Map<number, number | readonly Piece[]>()
  private readonly codes: Float64Array
  private idle = 0

  /** The pool is what `demand` has left of `kinds`, and only those kinds leave a sheet. `isAllowed` may veto a plan. */
  constructor(
    nests: readonly Nest[],
    private readonly demand: Demand,
    private readonly kinds: readonly Kind[],
    private readonly random: Random,
    private readonly isAllowed: (sheets: Kind[][]) => boolean
  ) {
    this.best = nests
    this.nests = [...nests]
    this.codes = Float64Array.from(
      demand.book.workshop.kinds,
      () => random.below(2 ** 20) * 2 ** 18 + random.below(2 ** 18)
    )
  }

  /** Runs until the budget is spent or the pool is empty, and says whether it is. */
  run(budget: Budget): boolean {
    for (let pool = this.pool(); pool.length > 0; pool = this.pool()) {
      if (budget.exhausted()) return false
      budget.step()
      const exchange = this.choose(pool)
      const pieces = exchange && this.attempt(exchange, budget)
      if (exchange && pieces) this.apply(exchange, pieces)
      else if (++this.idle > TUNING.exchangeIdle + this.nests.length) {
        this.idle = 0
        for (const kind of pool) this.weights.set(kind, this.weight(kind) + TUNING.exchangeGrowth)
      }
    }
    return true
  }

  private pool(): Kind[] {
    return this.kinds.filter((kind) => this.demand.left(kind) > 0)
  }

  private weight(kind: Kind): number {
    return this.weights.get(kind) ?? 1
  }

  /** Of a few random exchanges, the one with the most gain to expect. */
  private choose(pool: readonly Kind[]): Exchange | undefined {
    const exchanges: Exchange[] = []
    for (let drawn = 0; drawn < TUNING.exchangeDraws; drawn++) {
      const exchange = this.draw(this.random.below(this.nests.length), this.random.pick(pool))
      if (exchange) exchanges.push(exchange)
    }
    return exchanges.sort((a, b) => b.promise - a.promise).find((exchange) => this.keepsOrder(exchange, pool))
  }

  private draw(sheet: number, entering: Kind): Exchange | undefined {
    const { random } = this
    const { container, pieces, isArray } = this.nests[sheet]
    if (isArray) return undefined
    const staying = [...pieces]
    const before = areaOf(pieces)
    const limit = Math.min(
      container.area * (1 + 1e-9),
      before + (random.next() < 0.3 ? Infinity : random.next() * entering.area)
    )
    let area = before + entering.area
    let gain = entering.area * this.weight(entering)
    let last: Piece | undefined
    while (area > limit && gain > 0) {
      const at = this.pickLeaving(staying, entering, last)
      if (at < 0) return undefined
      ;[last] = staying.splice(at, 1)
      area -= last.turn.kind.area
      gain -= last.turn.kind.area * this.weight(last.turn.kind)
    }
    if (gain <= 1e-9 * entering.area) return undefined
    const key = staying.reduce(
      (sum, { turn }) => sum + this.codes[turn.kind.index],
      this.codes[entering.index] + container.index
    )
    const bin = Math.floor((FILL_BINS * area) / container.area)
    const outcome = this.outcomes.get(key) ?? 0
    const chance =
      typeof outcome === 'number' ? (this.successes[bin] + 0.3) / (this.attempts[bin] + 1) / (1 + outcome) ** 3 : 1
    // A large entering piece, or a large gain, is harder to make room for than the fill alone tells.
    return {
      sheet,
      entering,
      staying,
      bin,
      key,
      promise: chance * (gain / entering.area) ** TUNING.exchangeGreed * random.next()
    }
  }

  /** After the first, pieces leave from near the one before, so that the gap that they leave is in one place. */
  private pickLeaving(staying: readonly Piece[], entering: Kind, last: Piece | undefined): number {
    let [best, least] = [-1, Infinity]
    for (let tries = last ? 4 : 1; tries > 0 && staying.length > 0; tries--) {
      const at = this.random.below(staying.length)
      const { turn, x, y } = staying[at]
      const distance = last ? Math.hypot(x - last.x, y - last.y) : 0
      if (turn.kind !== entering && turn.kind.optional === entering.optional && distance < least)
        [best, least] = [at, distance]
    }
    return best
  }

  private keepsOrder({ sheet, entering, staying }: Exchange, pool: readonly Kind[]): boolean {
    const { sequence, hasSoftOrder } = this.demand.book
    if (entering.optional || (!sequence.isBinding && !hasSoftOrder)) return true
    const nest = this.nests[sheet]
    if (nest.repeat > 1) return false
    const entered = { turn: entering.turns[0], x: 0, y: 0 }
    const leaving = nest.pieces.filter((piece) => !staying.includes(piece)).map((piece) => piece.turn.kind)
    const waiting = pool.flatMap((kind) => Array<Kind>(this.demand.left(kind) - (kind === entering ? 1 : 0)).fill(kind))
    return this.isAllowed([
      ...kindsBySheet(this.nests.with(sheet, { ...nest, pieces: [...staying, entered] })),
      [...waiting, ...leaving]
    ])
  }

  private attempt({ sheet, entering, staying, bin, key }: Exchange, budget: Budget): readonly Piece[] | undefined {
    const { container } = this.nests[sheet]
    const outcome = this.outcomes.get(key) ?? 0
    if (typeof outcome !== 'number') return outcome
    const { collider, tolerance } = this.demand.book.workshop
    let pieces: Piece[] | undefined
    if (fittingTurns(entering, container.bounds, tolerance).length > 0) {
      const arena = new Arena(collider, container, container.bounds, staying, 1)
      const probe = new Probe(arena)
      const scout = new Scout(probe, this.random)
      probe.take(entering, -1)
      const piece = scout.find(entering)
      if (piece) {
        arena.add(piece)
        const effort = { patience: TUNING.exchangePatience * (1 + outcome), strikes: 1 }
        if (new Separator(arena, this.random, budget).separate(effort) === 0) pieces = arena.pieces()
      }
    }
    this.attempts[bin]++
    if (pieces) this.successes[bin]++
    if (this.outcomes.size > TUNING.maxOutcomes) this.outcomes.clear()
    this.outcomes.set(key, pieces ?? outcome + 1)
    return pieces
  }

  /** A repeated layout changes on as many of its sheets as the pool has copies for. */
  private apply({ sheet, entering }: Exchange, pieces: readonly Piece[]): void {
    const old = this.nests[sheet]
    const repeat = Math.min(old.repeat, this.demand.left(entering))
    this.demand.takePieces(old.pieces, -repeat)
    this.demand.takePieces(pieces, repeat)
    const unchanged = repeat < old.repeat ? [{ ...old, repeat: old.repeat - repeat }] : []
    this.nests.splice(sheet, 1, { container: old.container, pieces, repeat }, ...unchanged)
    this.idle = 0
    this.poolArea += repeat * (areaOf(old.pieces) - areaOf(pieces))
    if (this.poolArea < this.leastPoolArea || this.pool().length === 0) {
      this.leastPoolArea = this.poolArea
      this.best = [...this.nests]
    }
  }
}
