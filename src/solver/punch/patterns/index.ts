/** Whole new plans for a large order: by value correction, and by column generation where layouts can repeat. */
import type { Budget } from '../../budget'
import { type Mip, withMip } from '../../mip'
import type { Random } from '../../random'
import { Demand } from '../demand'
import type { Packing } from '../packing'
import { type PunchProblem, withLanes } from '../problem'
import { costOf } from '../rated-plan'
import { inGoodOrder } from '../sheet-order'
import { ColumnGeneration } from './column-generation'
import { cutRuns, PatternModel } from './pattern-model'
import { ValueCorrection } from './value-correction'

export interface Listener {
  found(sheets: readonly Packing[]): void
  bounded(cost: number): void
  isSatisfied(): boolean
}

export class PatternSearch {
  private readonly correction: ValueCorrection
  private tries = 1
  /** What the next pass would take with all its tries, where there is a deadline. */
  private passSeconds = 0

  constructor(
    private readonly problem: PunchProblem,
    private readonly listener: Listener,
    private readonly random: Random
  ) {
    this.correction = new ValueCorrection(problem, random)
  }

  async run(first: readonly Packing[], budget: Budget): Promise<void> {
    const { blanks, chains, tuning } = this.problem
    if (chains || blanks.length > tuning.mostKindsPriced || first.length < tuning.leastSheetsPerKind * blanks.length) {
      while (this.goesOn(budget) && this.tries < tuning.mostCorrectionTries) this.correct(budget)
      return
    }
    const warmUp = budget.portion(tuning.warmUpShare)
    const seeds = [first]
    while (seeds.length <= tuning.warmUpPasses && this.goesOn(warmUp)) seeds.push(this.correct(warmUp))
    if (this.goesOn(budget)) await withMip((mip) => this.generate(mip, new Set(seeds.flat()), budget))
  }

  private goesOn(budget: Budget): boolean {
    return !budget.exhausted() && !this.listener.isSatisfied() && budget.secondsLeft() > this.passSeconds / 2
  }

  private correct(budget: Budget): Packing[] {
    const { tuning } = this.problem
    const before = budget.secondsLeft()
    const tries = Math.max(
      1,
      Math.floor(
        this.passSeconds > 0 ? Math.min(this.tries, (0.9 * this.tries * before) / this.passSeconds) : this.tries
      )
    )
    const problem = this.problem.batch.maxOpenKits ? withLanes(this.problem, [], this.random) : this.problem
    const sheets = this.correction.plan(new Demand(problem), tries, budget)
    this.passSeconds =
      before < Infinity ? ((before - budget.secondsLeft()) * this.tries * tuning.triesGrowth) / tries : 0
    this.tries *= tuning.triesGrowth
    this.correction.learnFrom(sheets)
    this.listener.found(inGoodOrder(problem, sheets))
    return sheets
  }

  private generate(mip: Mip, seeds: ReadonlySet<Packing>, budget: Budget): void {
    const { tuning } = this.problem
    const { problem, random, listener } = this
    const model = new PatternModel(mip, problem)
    model.add(seeds)
    const generation = new ColumnGeneration(model, problem, random)
    const relaxation = generation.converge(budget.portion(tuning.convergingShare), (cost) => listener.bounded(cost))
    if (!relaxation) return
    const demand = new Demand(problem)
    const cost = this.complete(generation.dive(relaxation, demand, budget.portion(tuning.divingShare)), demand, budget)
    if (problem.blanks.length > tuning.mostKindsBranched || listener.isSatisfied()) return
    const whole = new Demand(problem)
    model.restrictTo(whole)
    const runs = model.solveBelow(cost, tuning.patternNodes, budget)
    if (runs) this.complete(cutRuns(runs, whole), whole, budget)
  }

  /** Returns the plan's cost. */
  private complete(sheets: readonly Packing[], demand: Demand, budget: Budget): number {
    const plan = [...sheets, ...this.correction.plan(demand, Math.ceil(this.tries), budget)]
    this.listener.found(inGoodOrder(this.problem, plan))
    return costOf(plan)
  }
}
