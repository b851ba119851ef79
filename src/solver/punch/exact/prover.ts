/**
 * Proves a plan optimal, or finds a better one: first on cost, then on soft violations. It goes through every mix of
 * sheets that could do better, in rounds of growing effort. Pins and the order of release are ignored, so with those
 * its results are bounds that the plan may or may not reach.
 */
import type { Budget } from '../../budget'
import { withMip } from '../../mip'
import type { Random } from '../../random'
import { copiesOf, type Problem } from '../problem'
import { inBestOrder, inGoodOrder, MOST_SHEETS_ORDERED_EXACTLY, violationsOf } from '../sequence'
import type { Sheet } from '../sheet'
import { costOf, costTolerance, type Standing } from '../standing'
import { Assignment, type Quest, type Workshop } from './assignment'
import { Master } from './master'
import { Meter } from './meter'
import { type Mix, mixesUpTo } from './mixes'
import { Piles } from './piles'
import { Prices } from './prices'

export interface Referee {
  /** The best full plan that is known. */
  standing(): Standing
  found(sheets: readonly Sheet[]): void
  /** No full plan is below this cost, nor at this cost below these violations. */
  bounded(cost: number, violations: number): void
  /** Called often. Returns whether to go on. */
  pause(): boolean
}

const MOST_PROVED = 120

/** What the first round allows one mix and one exact test, and how those grow from round to round. */
const FIRST_WORK = 15_000
const FIRST_EFFORT = 400
const WORK_GROWTH = 4
const EFFORT_GROWTH = 2.5

export function isWithinReach({ compulsory, optional, types }: Problem): boolean {
  return (
    [...compulsory, ...optional].reduce((sum, copies) => sum + copies, 0) <= MOST_PROVED &&
    types.every((type) => type.exact)
  )
}

export class Prover {
  private readonly shop: Workshop
  private readonly tolerance: number
  /** The best plan that this search found, which may break a rule that it ignores. */
  private own = { cost: Infinity, violations: Infinity }
  private round = 0
  private firstWork = FIRST_WORK
  private master: Master | undefined
  private latestPrices: Prices | undefined

  constructor(
    private readonly problem: Problem,
    private readonly referee: Referee,
    private readonly budget: Budget,
    random: Random
  ) {
    const meter = new Meter(() => referee.pause())
    const copies = copiesOf(problem)
    this.shop = { problem: { ...problem, chains: undefined }, copies, meter, piles: new Piles(problem, meter, random) }
    this.tolerance = costTolerance(problem)
  }

  async run(firstWork = FIRST_WORK): Promise<void> {
    this.firstWork = firstWork
    const mixes = mixesUpTo(this.problem, this.best().cost + this.tolerance)
    if (!mixes) return
    const found = (sheets: Sheet[]): boolean => this.take(sheets)
    const cheaper: Quest = { costLimit: () => this.best().cost - this.tolerance, violationLimit: () => Infinity, found }
    if (!(await this.exhaust(mixes, cheaper))) return
    const { cost } = this.best()
    this.referee.bounded(cost, 0)
    const tidier: Quest = {
      costLimit: () => cost + this.tolerance,
      violationLimit: () => this.best().violations - 1,
      found
    }
    const equals = mixes.filter((mix) => mix.charge >= cost - this.tolerance)
    if (cost < Infinity && (await this.exhaust(equals, tidier))) this.referee.bounded(cost, this.best().violations)
  }

  private best(): { cost: number; violations: number } {
    const { missingArea, cost, violations } = this.referee.standing()
    if (missingArea > 0 || cost > this.own.cost + this.tolerance) return this.own
    return {
      cost,
      violations: cost < this.own.cost - this.tolerance ? violations : Math.min(violations, this.own.violations)
    }
  }

  private take(unordered: Sheet[]): boolean {
    const { problem } = this.shop
    const exactly = problem.levelCount > 1 && unordered.length <= MOST_SHEETS_ORDERED_EXACTLY
    const sheets = exactly ? inBestOrder(unordered) : inGoodOrder(problem, unordered)
    const [cost, violations, best] = [costOf(sheets), violationsOf(problem, sheets), this.best()]
    if (exactly) this.shop.meter.spend(2 ** sheets.length / 8)
    if (cost < best.cost - this.tolerance || (cost <= best.cost + this.tolerance && violations < best.violations)) {
      this.own = { cost, violations }
      this.referee.found(sheets)
    }
    return exactly || violations === 0 || cost < best.cost - this.tolerance
  }

  /** Whether all the mixes could be searched to the end. The first round does without HiGHS, which takes time to load. */
  private async exhaust(mixes: readonly Mix[], quest: Quest): Promise<boolean> {
    const open = new Set(mixes)
    this.round = 0
    this.master = undefined
    this.playRound(open, quest)
    if (open.size === 0 || this.shop.meter.stopped) return open.size === 0
    return withMip((mip) => {
      this.master = new Master(mip, this.problem, this.shop.piles, this.budget)
      while (open.size > 0 && !this.shop.meter.stopped) this.playRound(open, quest)
      return open.size === 0
    })
  }

  private playRound(open: Set<Mix>, quest: Quest): void {
    const { meter, piles } = this.shop
    const work = this.firstWork * WORK_GROWTH ** this.round
    piles.effort = FIRST_EFFORT * EFFORT_GROWTH ** this.round++
    const isWanted = (mix: Mix): boolean =>
      mix.bound < Infinity && mix.bound <= quest.costLimit() && quest.violationLimit() >= 0
    for (const mix of [...open].sort((a, b) => a.bound - b.bound)) {
      const prices = isWanted(mix) ? meter.within(work, () => this.tighten(mix, quest, isWanted)) : undefined
      if (!isWanted(mix) || meter.within(work, () => new Assignment(this.shop, mix, prices, quest).run()))
        open.delete(mix)
      if (open.size > 0) this.referee.bounded(Math.min(this.best().cost, ...[...open].map(({ bound }) => bound)), 0)
      if (meter.stopped) return
    }
    meter.stopped ||= open.size > 0 && !this.referee.pause()
  }

  /** Raises the mix's bound, and returns the prices to search it with. */
  private tighten(mix: Mix, quest: Quest, isWanted: (mix: Mix) => boolean): Prices | undefined {
    const { copies, piles, meter } = this.shop
    const closes = (prices: Prices | undefined): boolean => {
      mix.bound = Math.max(
        mix.bound,
        new Assignment(this.shop, mix, prices, { ...quest, violationLimit: () => Infinity }).rootBound()
      )
      return !isWanted(mix)
    }
    if (closes(this.latestPrices)) return undefined
    const prices = this.master?.findPrices(mix, (duals) => new Prices(duals, copies, piles, meter), closes)
    this.latestPrices = prices
    return prices
  }
}
