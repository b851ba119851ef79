import type { Layout } from '../../../model/plan'
import { Incumbent } from '../../incumbent'
import type { Search } from '../../method'
import { beats, type Score, scoreOf } from '../../objective'
import type { Nest } from './nest'
import type { OrderBook } from './order-book'

interface Scored {
  readonly nests: readonly Nest[]
  readonly layouts: readonly Layout[]
  readonly score?: Score
}

/** A thread's best true-shape plan. */
export class ShapeIncumbent extends Incumbent<Scored> {
  constructor(
    search: Search,
    private readonly book: OrderBook
  ) {
    super(search, { nests: [], layouts: [] })
  }

  get nests(): readonly Nest[] {
    return this.best.nests
  }

  /** Says whether this is the best plan so far. */
  consider(nests: readonly Nest[]): boolean {
    const layouts = this.book.layoutsOf(nests)
    const isKept =
      layouts !== undefined && this.keep({ nests, layouts, score: scoreOf(this.search.catalogue, layouts) })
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
