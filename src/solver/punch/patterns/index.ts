/** Whole new plans for a large order: by value correction, and by column generation where layouts can repeat. */
import type { Budget } from '../../budget'
import { type Mip, withMip } from '../../mip'
import type { Random } from '../../random'
import { Demand } from '../demand'
import { type Problem, withLanes } from '../problem'
import { inGoodOrder } from '../sequence'
import type { Sheet } from '../sheet'
import { costOf } from '../standing'
import { ColumnGeneration } from './column-generation'
import { cutRuns, PatternModel } from './pattern-model'
import { ValueCorrection } from './value-correction'

export interface Listener {
  found(sheets: readonly Sheet[]): void
  bounded(cost: number): void
  isSatisfied(): boolean
}

/** With more kinds, one solve of the linear programme takes longer than it is worth. */
const MOST_KINDS = 600

/** Column generation needs layouts that repeat, or at least could. */
const LEAST_SHEETS_PER_KIND = 0.5

/** Shares of what is left of the budget. */
const WARM_UP_SHARE = 0.08
const CONVERGING_SHARE = 0.55
const DIVING_SHARE = 0.9

const TRIES_GROWTH = 1.4
const MOST_TRIES = 300
const WARM_UP_PASSES = 4

/** Few enough kinds for branch and bound to choose among the layouts. */
const MOST_KINDS_BRANCHED = 40
const NODES = 300

export class PatternSearch {
  private readonly correction: ValueCorrection
  private tries = 1
  /** What the next pass would take with all its tries, where there is a deadline. */
  private passSeconds = 0

  constructor(
    private readonly problem: Problem,
    private readonly listener: Listener,
    private readonly random: Random
  ) {
    this.correction = new ValueCorrection(problem, random)
  }

  async run(first: readonly Sheet[], budget: Budget): Promise<void> {
    const { blanks, chains } = this.problem
    if (chains || blanks.length > MOST_KINDS || first.length < LEAST_SHEETS_PER_KIND * blanks.length) {
      while (this.goesOn(budget) && this.tries < MOST_TRIES) this.correct(budget)
      return
    }
    const warmUp = budget.portion(WARM_UP_SHARE)
    const seeds = [first]
    while (seeds.length <= WARM_UP_PASSES && this.goesOn(warmUp)) seeds.push(this.correct(warmUp))
    if (this.goesOn(budget)) await withMip((mip) => this.generate(mip, new Set(seeds.flat()), budget))
  }

  private goesOn(budget: Budget): boolean {
    return !budget.exhausted() && !this.listener.isSatisfied() && budget.secondsLeft() > this.passSeconds / 2
  }

  private correct(budget: Budget): Sheet[] {
    const before = budget.secondsLeft()
    const tries = Math.max(
      1,
      Math.floor(
        this.passSeconds > 0 ? Math.min(this.tries, (0.9 * this.tries * before) / this.passSeconds) : this.tries
      )
    )
    const problem = this.problem.batch.maxOpenKits ? withLanes(this.problem, [], this.random) : this.problem
    const sheets = this.correction.plan(new Demand(problem), tries, budget)
    this.passSeconds = before < Infinity ? ((before - budget.secondsLeft()) * this.tries * TRIES_GROWTH) / tries : 0
    this.tries *= TRIES_GROWTH
    this.correction.learnFrom(sheets)
    this.listener.found(inGoodOrder(problem, sheets))
    return sheets
  }

  private generate(mip: Mip, seeds: ReadonlySet<Sheet>, budget: Budget): void {
    const { problem, random, listener } = this
    const model = new PatternModel(mip, problem)
    for (const sheet of seeds) model.add(sheet)
    const generation = new ColumnGeneration(model, problem, random)
    const relaxation = generation.converge(budget.portion(CONVERGING_SHARE), (cost) => listener.bounded(cost))
    if (!relaxation) return
    const demand = new Demand(problem)
    const cost = this.complete(generation.dive(relaxation, demand, budget.portion(DIVING_SHARE)), demand, budget)
    if (problem.blanks.length > MOST_KINDS_BRANCHED || listener.isSatisfied()) return
    const whole = new Demand(problem)
    model.restrictTo(whole)
    const runs = model.solveBelow(cost, NODES, budget)
    if (runs) this.complete(cutRuns(runs, whole), whole, budget)
  }

  /** Returns the plan's cost. */
  private complete(sheets: readonly Sheet[], demand: Demand, budget: Budget): number {
    const plan = [...sheets, ...this.correction.plan(demand, Math.ceil(this.tries), budget)]
    this.listener.found(inGoodOrder(this.problem, plan))
    return costOf(plan)
  }
}
