import { missingCopies } from '../../model/figures'
import type { Layout } from '../../model/plan'
import { Verifier } from '../../model/verify'
import { Incumbent } from '../incumbent'
import type { Search } from '../method'
import { areaOf, type Piece } from '../shape/kind'
import { leastEnd } from '../shape/plan/bounds'
import { endOf } from '../shape/plan/nest'
import { OrderBook } from '../shape/plan/order-book'
import { batchFaults } from '../batch-faults'
import { isOneSheet, type Pattern } from './pattern'

/** What one thread tells the others. */
interface News {
  readonly layouts?: readonly Layout[]
  readonly bound?: number
}

/** It has no pieces, and an infinite `end`, until a layout holds every copy. */
interface Shortest {
  readonly pieces: readonly Piece[]
  readonly end: number
  readonly layouts: readonly Layout[]
}

/** The shortest layout and the highest bound that any thread has found. Both are positions along x. */
export class StripIncumbent extends Incumbent<Shortest> {
  bound: number
  private readonly book: OrderBook
  private readonly verifier: Verifier
  private readonly scope: string | undefined

  /** A bound within the share `precision` of the length is a proof. `ownLimits` add to the pattern's. */
  constructor(
    search: Search,
    private readonly pattern: Pattern,
    private readonly precision: number,
    ownLimits: readonly string[] = []
  ) {
    super(search, { pieces: [], end: Infinity, layouts: [] })
    const { workshop, container, lots } = pattern
    const limits = [...ownLimits, ...pattern.limits]
    this.scope = limits.length > 0 ? `layouts ${limits.join(', ')}` : undefined
    this.book = new OrderBook(workshop, search.random)
    this.verifier = new Verifier(workshop.batch)
    this.bound = leastEnd(container, new Map(lots.map(({ kind, copies }) => [kind, copies])), workshop.tolerance)
    this.take(search.startFrom)
    if (lots.length === 0) this.submit([])
  }

  get end(): number {
    return this.best.end
  }

  get isProved(): boolean {
    return this.end < Infinity && this.bound >= this.end * (1 - this.precision) - this.pattern.workshop.tolerance
  }

  /** Whether there is nothing left to do, or no time. */
  isOver(): boolean {
    this.listen()
    return this.isProved || this.search.budget.exhausted()
  }

  /** Says whether these pieces are a valid layout, and the shortest so far. */
  submit(pieces: readonly Piece[]): boolean {
    const layouts = this.layoutsOf(pieces)
    const isKept = layouts !== undefined && this.take(layouts)
    if (isKept) this.search.peers.tell({ layouts } satisfies News)
    return isKept
  }

  /** Something to show while no layout holds every copy. */
  offerIncomplete(pieces: readonly Piece[]): void {
    this.search.offer(this.layoutsOf(pieces) ?? [])
  }

  /** No layout in the model ends before `bound`. */
  raise(bound: number): void {
    if (bound <= this.bound) return
    this.bound = bound
    this.search.peers.tell({ bound } satisfies News)
    this.report()
  }

  listen(): void {
    for (const { layouts, bound } of this.search.peers.heard() as News[]) {
      if (layouts) this.take(layouts)
      this.bound = Math.max(this.bound, bound ?? -Infinity)
      // One thread's bound may be the proof for another's layout, and then neither has said so yet.
      if (this.isProved) this.report()
    }
  }

  /** The pieces that are not pinned, if these layouts are one sheet with every copy on it. */
  piecesOf(layouts: readonly Layout[]): Piece[] | undefined {
    const { workshop, lots } = this.pattern
    if (!isOneSheet(layouts) || missingCopies(workshop.catalogue, layouts).size > 0) return undefined
    return layouts[0].placements.flatMap((placement) =>
      placement.pinned ? [] : (lots.find(({ kind }) => kind.part.id === placement.part)?.kind.pieceOf(placement) ?? [])
    )
  }

  protected beatsBest({ end, layouts }: Shortest): boolean {
    return end < this.end && batchFaults(this.verifier, layouts).length === 0
  }

  protected bestLayouts(): readonly Layout[] {
    return this.best.layouts
  }

  private layoutsOf(pieces: readonly Piece[]): Layout[] | undefined {
    return this.book.layoutsOf([{ container: this.pattern.container, pieces, repeat: 1 }])
  }

  private take(layouts: readonly Layout[]): boolean {
    const pieces = this.piecesOf(layouts)
    const isKept = pieces && this.keep({ pieces, layouts, end: endOf(this.pattern.container, pieces) })
    if (!isKept) return false
    this.publish()
    this.report()
    return true
  }

  private report(): void {
    if (this.end === Infinity) return
    const { container, workshop } = this.pattern
    const lengthBound = (this.isProved ? this.end : this.bound) + workshop.batch.edgeGap
    const waste = container.pinnedKinds.reduce(
      (rest, kind) => rest - kind.area,
      container.area - areaOf(this.best.pieces)
    )
    const lowerBound = container.stock.kind === 'coil' ? lengthBound : waste
    this.search.prove({ lowerBound, optimal: this.isProved, scope: this.scope })
  }
}
