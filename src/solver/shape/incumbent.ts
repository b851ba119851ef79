import type { Layout } from '../../model/plan'
import { Incumbent } from '../incumbent'
import type { OrderBook } from '../kernel/order-book'
import type { Packing } from '../kernel/packing'
import type { Search } from '../method'
import { beats, type Score, scoreOf } from '../objective'

interface Scored {
  readonly packings: readonly Packing[]
  readonly layouts: readonly Layout[]
  readonly score?: Score
}

/** A thread's best true-shape plan. */
export class ShapeIncumbent extends Incumbent<Scored> {
  constructor(
    search: Search,
    private readonly book: OrderBook
  ) {
    super(search, { packings: [], layouts: [] })
  }

  get packings(): readonly Packing[] {
    return this.best.packings
  }

  /** Says whether this is the best plan so far. */
  consider(packings: readonly Packing[]): boolean {
    const layouts = this.book.layoutsOf(packings)
    const isKept =
      layouts !== undefined && this.keep({ packings, layouts, score: scoreOf(this.search.catalogue, layouts) })
    this.publishIfDue()
    return isKept
  }

  protected beatsBest({ score }: Scored): boolean {
    return score !== undefined && beats(score, this.best.score)
  }

  protected bestLayouts(): readonly Layout[] {
    return this.best.layouts
  }
}
