/**
 * Every thread improves the plan by ruin and recreate. The first also runs the exact search, where the order is small
 * enough for it, and ends the run once the plan meets its bounds.
 */
import { hasPins } from '../../../model/production'
import type { Search } from '../../method'
import { Random } from '../../random'
import { quickBound } from '../exact/area-bound'
import { isWithinReach, Prover } from '../exact/prover'
import { PunchIncumbent } from '../incumbent'
import { OrderedBeam } from '../ordered'
import type { Packing } from '../packing'
import { PatternSearch } from '../patterns'
import { problemOf, type PunchProblem } from '../problem'
import { ProvedBounds } from '../proved-bounds'
import { costTolerance } from '../rated-plan'
import { inGoodOrder } from '../sheet-order'
import { Improver } from './improver'
import { LayoutPool } from './layout-pool'
import { startingPlans } from './start'

export async function auto(search: Search): Promise<void> {
  await new Auto(problemOf(search.batch, search.catalogue), search).run()
}

class Auto {
  private readonly incumbent: PunchIncumbent
  private readonly improver: Improver
  private readonly bounds: ProvedBounds
  private readonly copies: number
  private readonly hasPins: boolean
  private sincePublishing = 0

  constructor(
    private readonly problem: PunchProblem,
    private readonly search: Search
  ) {
    this.hasPins = hasPins(search.startFrom)
    this.incumbent = new PunchIncumbent(problem, search)
    this.improver = new Improver(problem, this.incumbent, search.budget, search.random)
    this.bounds = new ProvedBounds(problem, search)
    this.copies = problem.compulsory.reduce((sum, copies) => sum + copies, 0)
  }

  async run(): Promise<void> {
    const { tuning } = this.problem
    const { problem, search, incumbent, bounds } = this
    const isOrdered = problem.chains?.isBinding && !this.hasPins && this.copies <= tuning.orderedBeam.mostCopies
    // With random numbers of its own, drawn before soft levels can have a bearing on them.
    const beam = isOrdered ? new OrderedBeam(problem, new Random(search.random.below(2 ** 31))) : undefined
    for (const sheets of startingPlans(problem, search)) incumbent.consider(sheets)
    incumbent.publish()
    if (search.budget.exhausted() || this.copies === 0) return
    this.bounded(
      quickBound(problem, (type) => type.charge),
      0
    )
    if (beam) this.searchInCutOrder(beam)
    if (this.copies >= tuning.leastCopiesForPatterns && !this.hasPins) await this.searchPatterns()
    if (search.peers.thread === 0 && isWithinReach(problem)) {
      for (let slice = 0; slice < tuning.openingSlices && this.goesOn(); slice++) this.improve()
      if (this.goesOn()) await this.prove()
    }
    // The pool's plans know nothing of pins or of the cut order.
    if (this.improver.isSmall && !this.hasPins && !problem.chains) await this.improveAndRecombine()
    while (this.goesOn()) this.improve()
    if (bounds.areMetBy(incumbent.best)) this.improver.finish()
    incumbent.publish()
    if (bounds.areMetBy(incumbent.accepted)) bounds.claimOptimal()
  }

  private goesOn(): boolean {
    const { budget } = this.search
    return (
      !budget.exhausted() &&
      budget.secondsLeft() > 1.5 * this.incumbent.publishingSeconds &&
      !this.bounds.areMetBy(this.incumbent.best)
    )
  }

  private improve(): void {
    const { tuning } = this.problem
    this.improver.work(tuning.sliceIterations)
    this.sincePublishing += tuning.sliceIterations
    // Verifying one copy takes well under one iteration.
    if (this.sincePublishing < this.copies) return
    this.sincePublishing = 0
    this.incumbent.listen()
    this.incumbent.publish()
  }

  private async improveAndRecombine(): Promise<void> {
    const { tuning } = this.problem
    const { problem, search, incumbent, bounds } = this
    const { budget } = search
    const pool = new LayoutPool(problem, search.random)
    pool.narrowTo(incumbent.best)
    this.improver.collectInto(pool)
    for (const share of tuning.recombineAt) {
      if (budget.spent() > share) continue
      while (this.goesOn() && budget.spent() < share) this.improve()
      const { missingArea, cost } = incumbent.best
      if (!this.goesOn() || missingArea > 0 || cost <= bounds.leastCost + costTolerance(problem)) continue
      const sheets = await pool.recombine(incumbent.best, budget.portion(tuning.recombineShare))
      if (sheets) this.take(inGoodOrder(problem, sheets))
    }
  }

  private bounded(cost: number, violations: number): void {
    this.bounds.raise(cost, violations)
    this.improver.leastCost = this.bounds.leastCost
  }

  private searchInCutOrder(beam: OrderedBeam): void {
    const { problem, search, incumbent } = this
    const budget = search.budget.portion(problem.tuning.orderedBeam.share)
    beam.run(budget, (sheets) => {
      incumbent.listen()
      this.take(sheets)
      return incumbent.best.cost > this.bounds.leastCost + costTolerance(problem)
    })
  }

  private searchPatterns(): Promise<void> {
    const { tuning } = this.problem
    const { problem, search, incumbent } = this
    const found = (sheets: readonly Packing[]): void => {
      incumbent.listen()
      incumbent.consider(sheets)
      incumbent.publish()
    }
    const listener = {
      found,
      bounded: (cost: number) => this.bounded(cost, 0),
      isSatisfied: () => !this.goesOn() || this.bounds.leastCost >= incumbent.best.cost
    }
    const hasRepeats = this.copies >= tuning.repeatingQuantity * problem.blanks.length
    const share =
      (this.improver.isSmall && !hasRepeats) || problem.batch.maxOpenKits
        ? tuning.patternShare.brief
        : tuning.patternShare.long
    return new PatternSearch(problem, listener, search.random).run(incumbent.best.sheets, search.budget.portion(share))
  }

  private prove(): Promise<void> {
    const { tuning } = this.problem
    const { problem, search, incumbent } = this
    const occasion =
      this.copies > tuning.mostCopiesLikelyProved ? 'unlikely' : search.peers.threads > 1 ? 'inCompany' : 'alone'
    const firstBound = this.bounds.leastCost
    const isHopeless = (): boolean =>
      search.budget.spent() > tuning.proofPatience &&
      this.bounds.leastCost <= firstBound + costTolerance(problem) &&
      this.bounds.leastCost < incumbent.best.cost - costTolerance(problem)
    let owed = 0
    const pause = (): boolean => {
      incumbent.listen()
      for (owed += tuning.slicesPerPause[occasion]; owed >= 1 && this.goesOn(); owed--) this.improve()
      return this.goesOn() && !isHopeless()
    }
    const bounded = (cost: number, violations: number): void => this.bounded(cost, violations)
    const found = (sheets: readonly Packing[]): void => this.takeExact(sheets)
    return new Prover(
      problem,
      { rated: () => incumbent.best, found, bounded, pause },
      search.budget,
      search.random
    ).run()
  }

  /** The exact search knows nothing of pins or of the cut order. */
  private takeExact(sheets: readonly Packing[]): void {
    const { problem } = this
    if (this.hasPins) return
    const ordered = problem.chains ? sheetsInCutOrder(problem, sheets) : sheets
    if (ordered) this.take(ordered)
  }

  private take(sheets: readonly Packing[]): void {
    const isBest = this.incumbent.consider(sheets)
    if (isBest) this.incumbent.publish()
  }
}

function sheetsInCutOrder({ chains }: PunchProblem, sheets: readonly Packing[]): Packing[] | undefined {
  const left = sheets.flatMap((sheet) => chains?.inCutOrder(sheet) ?? [])
  const order: Packing[] = []
  const waitsFor = (a: Packing, b: Packing): boolean =>
    a.placed.some((later) => b.placed.some((earlier) => chains?.precedes(earlier, later)))
  const isFree = (sheet: Packing): boolean => left.every((other) => other === sheet || !waitsFor(sheet, other))
  for (let next = left.findIndex(isFree); next >= 0; next = left.findIndex(isFree)) order.push(...left.splice(next, 1))
  return order.length === sheets.length ? order : undefined
}
