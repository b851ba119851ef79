/**
 * Proves a plan optimal, or finds a better one: first on cost, then on soft violations. It goes through every mix of
 * sheets that could do better, in rounds of growing effort. Pins and the cut order are ignored, so with those
 * its results are bounds that the plan may or may not reach.
 */
import type { Budget } from '../../budget'
import { withMip } from '../../mip'
import type { Random } from '../../random'
import type { Packing } from '../packing'
import { copiesOf, type PunchProblem } from '../problem'
import { costOf, costTolerance, type RatedPlan } from '../rated-plan'
import { inBestOrder, inGoodOrder, MOST_SHEETS_ORDERED_EXACTLY, violationsOf } from '../sheet-order'
import { Assignment, type ProofContext, type SearchTarget } from './assignment'
import { BlankSets } from './blank-sets'
import { Master } from './master'
import { type Mix, mixesUpTo } from './mixes'
import { Prices } from './prices'
import { WorkMeter } from './work-meter'

export interface ProofListener {
  /** The best full plan that is known. */
  rated(): RatedPlan
  found(sheets: readonly Packing[]): void
  /** No full plan is below this cost, nor at this cost below these violations. */
  bounded(cost: number, violations: number): void
  /** Called often. Returns whether to go on. */
  pause(): boolean
}

export function isWithinReach({ compulsory, optional, types, tuning }: PunchProblem): boolean {
  return (
    [...compulsory, ...optional].reduce((sum, copies) => sum + copies, 0) <= tuning.mostProved &&
    types.every((type) => type.exact)
  )
}

export class Prover {
  private readonly context: ProofContext
  private readonly tolerance: number
  /** The best plan that this search found, which may break a rule that it ignores. */
  private own = { cost: Infinity, violations: Infinity }
  private round = 0
  private master: Master | undefined
  private latestPrices: Prices | undefined

  constructor(
    private readonly problem: PunchProblem,
    private readonly listener: ProofListener,
    private readonly budget: Budget,
    random: Random
  ) {
    const meter = new WorkMeter(() => listener.pause())
    const copies = copiesOf(problem)
    this.context = {
      problem: { ...problem, chains: undefined },
      copies,
      meter,
      sets: new BlankSets(problem, meter, random)
    }
    this.tolerance = costTolerance(problem)
  }

  async run(): Promise<void> {
    const mixes = mixesUpTo(this.problem, this.best().cost + this.tolerance)
    if (!mixes) return
    const found = (sheets: Packing[]): boolean => this.take(sheets)
    const cheaper: SearchTarget = {
      costLimit: () => this.best().cost - this.tolerance,
      violationLimit: () => Infinity,
      found
    }
    if (!(await this.exhaust(mixes, cheaper))) return
    const { cost } = this.best()
    this.listener.bounded(cost, 0)
    const tidier: SearchTarget = {
      costLimit: () => cost + this.tolerance,
      violationLimit: () => this.best().violations - 1,
      found
    }
    const equals = mixes.filter((mix) => mix.charge >= cost - this.tolerance)
    if (cost < Infinity && (await this.exhaust(equals, tidier))) this.listener.bounded(cost, this.best().violations)
  }

  private best(): { cost: number; violations: number } {
    const { missingArea, cost, violations } = this.listener.rated()
    if (missingArea > 0 || cost > this.own.cost + this.tolerance) return this.own
    return {
      cost,
      violations: cost < this.own.cost - this.tolerance ? violations : Math.min(violations, this.own.violations)
    }
  }

  private take(unordered: Packing[]): boolean {
    const { problem } = this.context
    const exactly = problem.levelCount > 1 && unordered.length <= MOST_SHEETS_ORDERED_EXACTLY
    const sheets = exactly ? inBestOrder(unordered) : inGoodOrder(problem, unordered)
    const cost = costOf(sheets)
    const violations = violationsOf(problem, sheets)
    const best = this.best()
    if (exactly) this.context.meter.spend(2 ** sheets.length / 8)
    if (cost < best.cost - this.tolerance || (cost <= best.cost + this.tolerance && violations < best.violations)) {
      this.own = { cost, violations }
      this.listener.found(sheets)
    }
    return exactly || violations === 0 || cost < best.cost - this.tolerance
  }

  /**
   * Whether all the mixes could be searched to the end. The first round does without HiGHS, which takes time to load.
   */
  private async exhaust(mixes: readonly Mix[], target: SearchTarget): Promise<boolean> {
    const open = new Set(mixes)
    this.round = 0
    this.master = undefined
    this.playRound(open, target)
    if (open.size === 0 || this.context.meter.stopped) return open.size === 0
    return withMip((mip) => {
      this.master = new Master(mip, this.problem, this.context.sets, this.budget)
      while (open.size > 0 && !this.context.meter.stopped) this.playRound(open, target)
      return open.size === 0
    })
  }

  private playRound(open: Set<Mix>, target: SearchTarget): void {
    const { tuning } = this.problem
    const { meter, sets } = this.context
    const work = tuning.firstWork * tuning.workGrowth ** this.round
    sets.effort = tuning.firstEffort * tuning.effortGrowth ** this.round++
    const isWanted = (mix: Mix): boolean =>
      mix.bound < Infinity && mix.bound <= target.costLimit() && target.violationLimit() >= 0
    for (const mix of [...open].sort((a, b) => a.bound - b.bound)) {
      const prices = isWanted(mix) ? meter.within(work, () => this.tighten(mix, target, isWanted)) : undefined
      if (!isWanted(mix) || meter.within(work, () => new Assignment(this.context, mix, prices, target).run()))
        open.delete(mix)
      if (open.size > 0) this.listener.bounded(Math.min(this.best().cost, ...[...open].map(({ bound }) => bound)), 0)
      if (meter.stopped) return
    }
    meter.stopped ||= open.size > 0 && !this.listener.pause()
  }

  /** Raises the mix's bound, and returns the prices to search it with. */
  private tighten(mix: Mix, target: SearchTarget, isWanted: (mix: Mix) => boolean): Prices | undefined {
    const { copies, sets, meter } = this.context
    const closes = (prices: Prices | undefined): boolean => {
      mix.bound = Math.max(
        mix.bound,
        new Assignment(this.context, mix, prices, { ...target, violationLimit: () => Infinity }).rootBound()
      )
      return !isWanted(mix)
    }
    if (closes(this.latestPrices)) return undefined
    const prices = this.master?.findPrices(mix, (duals) => new Prices(duals, copies, sets, meter), closes)
    this.latestPrices = prices
    return prices
  }
}
