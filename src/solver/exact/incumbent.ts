import { missingCopies } from '../../model/figures'
import type { Layout } from '../../model/plan'
import { Verifier } from '../../model/verify'
import { batchFaults } from '../batch-faults'
import { Incumbent } from '../incumbent'
import { leastEnd } from '../kernel/bounds'
import { areaOf, type PlacedItem } from '../kernel/item'
import { OrderBook } from '../kernel/order-book'
import { endOf } from '../kernel/packing'
import type { Search } from '../method'
import { isOneSheet, type StripProblem } from './strip-problem'

/** What one thread tells the others. */
interface News {
  readonly layouts?: readonly Layout[]
  readonly bound?: number
}

/** `placed` is empty, and `end` infinite, until a layout holds every copy. */
interface Shortest {
  readonly placed: readonly PlacedItem[]
  readonly end: number
  readonly layouts: readonly Layout[]
}

/** The shortest layout and the highest bound that any thread has found. Both are positions along x. */
export class StripIncumbent extends Incumbent<Shortest> {
  bound: number
  private readonly book: OrderBook
  private readonly verifier: Verifier
  private readonly scope: string | undefined

  /** A bound within the share `precision` of the length is a proof. `ownLimits` add to the strip problem's. */
  constructor(
    search: Search,
    private readonly strip: StripProblem,
    private readonly precision: number,
    ownLimits: readonly string[] = []
  ) {
    super(search, { placed: [], end: Infinity, layouts: [] })
    const { problem, container, lots } = strip
    const limits = [...ownLimits, ...strip.limits]
    this.scope = limits.length > 0 ? `layouts ${limits.join(', ')}` : undefined
    this.book = new OrderBook(problem, search.random)
    this.verifier = new Verifier(problem.batch)
    this.bound = leastEnd(container, new Map(lots.map(({ item, copies }) => [item, copies])), problem.tolerance)
    this.take(search.startFrom)
    if (lots.length === 0) this.submit([])
  }

  get end(): number {
    return this.best.end
  }

  get isProved(): boolean {
    return this.end < Infinity && this.bound >= this.end * (1 - this.precision) - this.strip.problem.tolerance
  }

  /** Whether there is nothing left to do, or no time. */
  isOver(): boolean {
    this.listen()
    return this.isProved || this.search.budget.exhausted()
  }

  /** Says whether these copies are a valid layout, and the shortest so far. */
  submit(placed: readonly PlacedItem[]): boolean {
    const layouts = this.layoutsOf(placed)
    const isKept = layouts !== undefined && this.take(layouts)
    if (isKept) this.search.peers.tell({ layouts } satisfies News)
    return isKept
  }

  /** Something to show while no layout holds every copy. */
  offerIncomplete(placed: readonly PlacedItem[]): void {
    this.search.offer(this.layoutsOf(placed) ?? [])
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

  /** The copies that are not pinned, if these layouts are one sheet with every copy on it. */
  placedItemsOf(layouts: readonly Layout[]): PlacedItem[] | undefined {
    const { problem, lots } = this.strip
    if (!isOneSheet(layouts) || missingCopies(problem.catalogue, layouts).size > 0) return undefined
    return layouts[0].placements.flatMap((placement) =>
      placement.pinned
        ? []
        : (lots.find(({ item }) => item.part.id === placement.part)?.item.placedItemOf(placement) ?? [])
    )
  }

  protected beatsBest({ end, layouts }: Shortest): boolean {
    return end < this.end && batchFaults(this.verifier, layouts).length === 0
  }

  protected bestLayouts(): readonly Layout[] {
    return this.best.layouts
  }

  private layoutsOf(placed: readonly PlacedItem[]): Layout[] | undefined {
    return this.book.layoutsOf([{ container: this.strip.container, placed, repeat: 1 }])
  }

  private take(layouts: readonly Layout[]): boolean {
    const placed = this.placedItemsOf(layouts)
    const isKept = placed && this.keep({ placed, layouts, end: endOf(this.strip.container, placed) })
    if (!isKept) return false
    this.publish()
    this.report()
    return true
  }

  private report(): void {
    if (this.end === Infinity) return
    const { container, problem } = this.strip
    const lengthBound = (this.isProved ? this.end : this.bound) + problem.batch.edgeGap
    const waste = container.pinnedItems.reduce(
      (rest, item) => rest - item.area,
      container.area - areaOf(this.best.placed)
    )
    const lowerBound = container.stock.kind === 'coil' ? lengthBound : waste
    this.search.prove({ lowerBound, lengthBound, optimal: this.isProved, scope: this.scope })
  }
}
