import type { Layout } from '../../../model/plan'
import { clock } from '../../budget'
import type { Search } from '../../method'
import { beats, type Score, scoreOf } from '../../objective'
import type { Nest } from './nest'
import type { OrderBook } from './order-book'

/** Verifying and sending plans may take this share of the time. */
const OFFER_SHARE = 0.03

/** Holds a thread's best plan, and offers it as often as the cost of verifying allows. */
export class Showcase {
  nests: readonly Nest[] = []
  private score: Score | undefined
  private unoffered: Layout[] | undefined
  private nextOffer = 0
  /** How long the last offer took. */
  private milliseconds = 0

  constructor(
    private readonly search: Search,
    private readonly book: OrderBook
  ) {}

  /** Says whether this is the best plan so far. */
  show(nests: readonly Nest[]): boolean {
    const layouts = this.book.layoutsOf(nests)
    const score = layouts && scoreOf(this.search.catalogue, layouts)
    const better = score !== undefined && beats(score, this.score)
    if (better) {
      this.nests = nests
      this.score = score
      this.unoffered = layouts
    }
    this.offerIfDue()
    return better
  }

  offerIfDue(): void {
    if (clock() >= this.nextOffer) this.flush()
  }

  /** Whether the search must end now for its last plan to be verified in time. */
  isLastCall(): boolean {
    return this.search.budget.secondsLeft() * 1000 < this.milliseconds
  }

  flush(): void {
    if (!this.unoffered) return
    const start = clock()
    this.search.offer(this.unoffered)
    this.unoffered = undefined
    this.milliseconds = clock() - start
    this.nextOffer = clock() + this.milliseconds / OFFER_SHARE
  }
}
