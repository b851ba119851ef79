/**
 * Every thread improves the plan by ruin and recreate. The first also runs the exact search, where the order is small
 * enough for it, and ends the run once the plan meets its bounds.
 */
import type { Search } from '../../method'
import { Claims } from '../claims'
import { quickBound } from '../exact/area-bound'
import { isWithinReach, Prover } from '../exact/prover'
import { PatternSearch } from '../patterns'
import { type Problem, problemOf } from '../problem'
import { inGoodOrder } from '../sequence'
import type { Sheet } from '../sheet'
import { costTolerance } from '../standing'
import { Improver } from './improver'
import { PunchIncumbent } from '../incumbent'
import { LayoutPool } from './layout-pool'
import { startingPlans } from './start'

/** Iterations of ruin and recreate between two looks at the clock and at the other threads. */
const SLICE = 20

/** Before the exact search starts, which a good plan shortens. */
const OPENING_SLICES = 10

/** The slices for each pause of the exact search: few when other threads improve the plan, many when a proof is unlikely. */
const SLICES_PER_PAUSE = { inCompany: 1 / 8, alone: 1, unlikely: 4 }
const MOST_COPIES_LIKELY_PROVED = 40

/** An exact search that has not raised the bound by this share of the budget gives its thread to the heuristics. */
const PROOF_PATIENCE = 0.4

/** Smaller orders gain nothing from being planned a layout at a time. */
const LEAST_COPIES_FOR_PATTERNS = 40

/** The mean quantity from which layouts are likely to repeat. */
const REPEATING_QUANTITY = 4

/** Of the budget: brief where ruin and recreate is the stronger method. */
const PATTERN_SHARE = { brief: 0.1, long: 0.8 }

/** When in the budget the layouts met so far are recombined, and what that may take of the rest. */
const RECOMBINE_AT = [0.35, 0.6, 0.85]
const RECOMBINE_SHARE = 0.5

export async function auto(search: Search): Promise<void> {
  await new Auto(problemOf(search.batch, search.catalogue), search).run()
}

class Auto {
  private readonly incumbent: PunchIncumbent
  private readonly improver: Improver
  private readonly claims: Claims
  private readonly copies: number
  private readonly hasPins: boolean
  private sincePublishing = 0

  constructor(
    private readonly problem: Problem,
    private readonly search: Search
  ) {
    this.hasPins = search.startFrom.some(({ placements }) => placements.some((placement) => placement.pinned))
    this.incumbent = new PunchIncumbent(problem, search)
    this.improver = new Improver(problem, this.incumbent, search.budget, search.random)
    this.claims = new Claims(problem, search)
    this.copies = problem.compulsory.reduce((sum, copies) => sum + copies, 0)
  }

  async run(): Promise<void> {
    const { problem, search, incumbent, claims } = this
    for (const sheets of startingPlans(problem, search)) incumbent.consider(sheets)
    incumbent.publish()
    if (search.budget.exhausted() || this.copies === 0) return
    this.bounded(
      quickBound(problem, (type) => type.charge),
      0
    )
    if (this.copies >= LEAST_COPIES_FOR_PATTERNS && !this.hasPins) await this.searchPatterns()
    if (search.peers.thread === 0 && isWithinReach(problem)) {
      for (let slice = 0; slice < OPENING_SLICES && this.goesOn(); slice++) this.improve()
      if (this.goesOn()) await this.prove()
    }
    // The pool's plans know nothing of pins or of the order of release.
    if (this.improver.isSmall && !this.hasPins && !problem.chains) await this.improveAndRecombine()
    while (this.goesOn()) this.improve()
    if (claims.areMetBy(incumbent.best)) this.improver.finish()
    incumbent.publish()
    if (claims.areMetBy(incumbent.accepted)) claims.claimOptimal()
  }

  private goesOn(): boolean {
    const { budget } = this.search
    return (
      !budget.exhausted() &&
      budget.secondsLeft() > 1.5 * this.incumbent.publishingSeconds &&
      !this.claims.areMetBy(this.incumbent.best)
    )
  }

  private improve(): void {
    this.improver.work(SLICE)
    this.sincePublishing += SLICE
    // Verifying one copy takes well under one iteration.
    if (this.sincePublishing < this.copies) return
    this.sincePublishing = 0
    this.incumbent.listen()
    this.incumbent.publish()
  }

  private async improveAndRecombine(): Promise<void> {
    const { problem, search, incumbent, claims } = this
    const { budget } = search
    const pool = new LayoutPool(problem, search.random)
    pool.narrowTo(incumbent.best)
    this.improver.collectInto(pool)
    for (const share of RECOMBINE_AT) {
      if (budget.spent() > share) continue
      while (this.goesOn() && budget.spent() < share) this.improve()
      const { missingArea, cost } = incumbent.best
      if (!this.goesOn() || missingArea > 0 || cost <= claims.leastCost + costTolerance(problem)) continue
      const sheets = await pool.recombine(incumbent.best, budget.portion(RECOMBINE_SHARE))
      if (sheets && incumbent.consider(inGoodOrder(problem, sheets))) incumbent.publish()
    }
  }

  private bounded(cost: number, violations: number): void {
    this.claims.raise(cost, violations)
    this.improver.leastCost = this.claims.leastCost
  }

  private searchPatterns(): Promise<void> {
    const { problem, search, incumbent } = this
    const found = (sheets: readonly Sheet[]): void => {
      incumbent.listen()
      incumbent.consider(sheets)
      incumbent.publish()
    }
    const listener = {
      found,
      bounded: (cost: number) => this.bounded(cost, 0),
      isSatisfied: () => !this.goesOn() || this.claims.leastCost >= incumbent.best.cost
    }
    const hasRepeats = this.copies >= REPEATING_QUANTITY * problem.blanks.length
    const share =
      (this.improver.isSmall && !hasRepeats) || problem.batch.maxOpenKits ? PATTERN_SHARE.brief : PATTERN_SHARE.long
    return new PatternSearch(problem, listener, search.random).run(incumbent.best.sheets, search.budget.portion(share))
  }

  private prove(): Promise<void> {
    const { problem, search, incumbent } = this
    const occasion =
      this.copies > MOST_COPIES_LIKELY_PROVED ? 'unlikely' : search.peers.threads > 1 ? 'inCompany' : 'alone'
    const firstBound = this.claims.leastCost
    const isHopeless = (): boolean =>
      search.budget.spent() > PROOF_PATIENCE &&
      this.claims.leastCost <= firstBound + costTolerance(problem) &&
      this.claims.leastCost < incumbent.best.cost - costTolerance(problem)
    let owed = 0
    const pause = (): boolean => {
      incumbent.listen()
      for (owed += SLICES_PER_PAUSE[occasion]; owed >= 1 && this.goesOn(); owed--) this.improve()
      return this.goesOn() && !isHopeless()
    }
    const bounded = (cost: number, violations: number): void => this.bounded(cost, violations)
    const found = (sheets: readonly Sheet[]): void => this.takeExact(sheets)
    return new Prover(
      problem,
      { standing: () => incumbent.best, found, bounded, pause },
      search.budget,
      search.random
    ).run()
  }

  /** The exact search knows nothing of pins or of the order of release. */
  private takeExact(sheets: readonly Sheet[]): void {
    const { problem, incumbent } = this
    if (this.hasPins) return
    const released = problem.chains ? inOrderOfRelease(problem, sheets) : sheets
    if (released && incumbent.consider(released)) incumbent.publish()
  }
}

function inOrderOfRelease({ chains }: Problem, sheets: readonly Sheet[]): Sheet[] | undefined {
  const left = sheets.flatMap((sheet) => chains?.released(sheet) ?? [])
  const order: Sheet[] = []
  const waitsFor = (a: Sheet, b: Sheet): boolean =>
    a.placed.some((later) => b.placed.some((earlier) => chains?.precedes(earlier, later)))
  const isFree = (sheet: Sheet): boolean => left.every((other) => other === sheet || !waitsFor(sheet, other))
  for (let next = left.findIndex(isFree); next >= 0; next = left.findIndex(isFree)) order.push(...left.splice(next, 1))
  return order.length === sheets.length ? order : undefined
}
