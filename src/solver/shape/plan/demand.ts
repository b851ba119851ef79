import type { Stock } from '../../../model/stock'
import type { Kind, Piece } from '../kind'
import { countKinds, type Nest } from './nest'
import type { OrderBook } from './order-book'

/** The copies still to place and the sheets still in stock, after some nests. */
export class Demand {
  private readonly copies: Map<Kind, number>
  private readonly sheetsUsed: Map<Stock, number>

  constructor(
    readonly book: OrderBook,
    like?: Demand
  ) {
    this.copies = new Map(like?.copies ?? [...book.compulsory, ...book.optional].map((kind) => [kind, kind.quantity]))
    this.sheetsUsed = new Map(like?.sheetsUsed)
  }

  static after(book: OrderBook, nests: readonly Nest[]): Demand {
    const demand = new Demand(book)
    for (const nest of nests) demand.cut(nest)
    return demand
  }

  clone(): Demand {
    return new Demand(this.book, this)
  }

  left(kind: Kind): number {
    return Math.max(0, this.copies.get(kind) ?? 0)
  }

  /** The kinds of this list that have copies left, with their counts. */
  leftOf(kinds: readonly Kind[]): Map<Kind, number> {
    return new Map(kinds.filter((kind) => this.left(kind) > 0).map((kind) => [kind, this.left(kind)]))
  }

  get compulsoryArea(): number {
    return this.book.compulsory.reduce((area, kind) => area + kind.area * this.left(kind), 0)
  }

  /** Whether a copy is left, and all that must come off before it are placed. */
  isDue(kind: Kind): boolean {
    return this.left(kind) > 0 && this.book.sequence.before(kind).every((earlier) => this.left(earlier) === 0)
  }

  sheetsLeft(stock: Stock): number {
    return (stock.kind === 'sheet' ? (stock.quantity ?? Infinity) : Infinity) - (this.sheetsUsed.get(stock) ?? 0)
  }

  /** A negative count gives copies back. */
  take(kind: Kind, count = 1): void {
    this.copies.set(kind, (this.copies.get(kind) ?? 0) - count)
  }

  takePieces(pieces: readonly Piece[], repeat = 1): void {
    for (const { turn } of pieces) this.take(turn.kind, repeat)
  }

  cut({ container, pieces, repeat }: Nest): void {
    this.sheetsUsed.set(container.stock, (this.sheetsUsed.get(container.stock) ?? 0) + repeat)
    for (const kind of container.pinnedKinds) this.take(kind, repeat)
    this.takePieces(pieces, repeat)
  }

  /** How often the copies left allow these pieces. */
  repeatsOf(pieces: readonly Piece[]): number {
    return [...countKinds(pieces)].reduce(
      (least, [kind, count]) => Math.min(least, Math.floor(this.left(kind) / count)),
      Infinity
    )
  }
}
