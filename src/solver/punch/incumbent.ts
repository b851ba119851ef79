import type { Layout } from '../../model/plan'
import type { Search } from '../method'
import { fromLayouts, toLayouts } from './layouts'
import { packedToOneEnd } from './offcut'
import { type Problem, withLanes } from './problem'
import type { Sheet } from './sheet'
import { costTolerance, isBetter, NO_PLAN, type Standing, standingOf } from './standing'

/** One thread's best plan, which it shares with the planner and the other threads. */
export class Incumbent {
  best: Standing = NO_PLAN
  /** The last plan that passed `verify`, which is the one that a proof speaks of. */
  accepted: Standing = NO_PLAN
  /** Counts the changes of `best`. */
  version = 0
  /** How long the last `publish` took, where there is a deadline. */
  publishingSeconds = 0
  private published = 0
  private isOwn = true
  private packed: Sheet | undefined
  private readonly tolerance: number

  constructor(
    private readonly problem: Problem,
    private readonly search: Search
  ) {
    this.tolerance = costTolerance(problem)
  }

  consider(sheets: readonly Sheet[]): boolean {
    if (sheets.some((sheet) => sheet.compulsoryCount === 0)) return false
    const standing = standingOf(this.problem, sheets)
    if (!isBetter(standing, this.best, this.tolerance)) return false
    this.best = standing
    this.isOwn = true
    this.version++
    return true
  }

  /** Packs the last sheet to one end first, since any plan may be the one that is cut. */
  publish(): void {
    if (this.published === this.version) return
    const { budget, peers } = this.search
    const before = budget.secondsLeft()
    if (this.isOwn) this.packLastSheet()
    const layouts = toLayouts(this.best.sheets)
    if (this.search.offer(layouts)) this.accepted = this.best
    if (this.isOwn && peers.threads > 1) peers.tell(layouts)
    this.published = this.version
    this.publishingSeconds = before < Infinity ? before - budget.secondsLeft() : 0
  }

  private packLastSheet(): void {
    const { sheets } = this.best
    const last = sheets.at(-1)
    if (!last || last === this.packed) return
    this.packed = packedToOneEnd(withLanes(this.problem, sheets), last, this.search.random)
    this.best = { ...this.best, sheets: sheets.with(-1, this.packed), lastLength: this.packed.length }
  }

  listen(): void {
    for (const layouts of this.search.peers.heard()) {
      if (this.consider(fromLayouts(this.problem, layouts as Layout[]))) this.isOwn = false
    }
  }
}
