import type { Layout } from '../../model/plan'
import { Incumbent } from '../incumbent'
import type { Search } from '../method'
import { fromLayouts, toLayouts } from './layouts'
import { packedToOneEnd } from './offcut'
import type { Packing } from './packing'
import { type PunchProblem, withLanes } from './problem'
import { costTolerance, isBetter, NO_PLAN, type RatedPlan, ratePlan } from './rated-plan'

/** A thread's best punch plan, which it shares with the other threads when it publishes it. */
export class PunchIncumbent extends Incumbent<RatedPlan> {
  private isOwn = true
  private packed: Packing | undefined

  constructor(
    private readonly problem: PunchProblem,
    search: Search
  ) {
    super(search, NO_PLAN)
  }

  /** Says whether this is the best plan so far. `isOwn` is false for one that another thread has sent. */
  consider(sheets: readonly Packing[], isOwn = true): boolean {
    if (sheets.some((sheet) => sheet.compulsoryCount === 0)) return false
    const isKept = this.keep(ratePlan(this.problem, sheets))
    if (isKept) this.isOwn = isOwn
    return isKept
  }

  listen(): void {
    for (const layouts of this.search.peers.heard())
      this.consider(fromLayouts(this.problem, layouts as Layout[]), false)
  }

  protected beatsBest(rated: RatedPlan): boolean {
    return isBetter(rated, this.best, costTolerance(this.problem))
  }

  /** Packs the last sheet to one end first, since any plan may be the one that is cut. */
  protected bestLayouts(): Layout[] {
    const { peers, random } = this.search
    const { sheets } = this.best
    const last = sheets.at(-1)
    if (this.isOwn && last && last !== this.packed) {
      this.packed = packedToOneEnd(withLanes(this.problem, sheets), last, random)
      this.best = { ...this.best, sheets: sheets.with(-1, this.packed), lastLength: this.packed.length }
    }
    const layouts = toLayouts(this.best.sheets)
    if (this.isOwn && peers.threads > 1) peers.tell(layouts)
    return layouts
  }
}
