/**
 * The pilot method of Turbian 2024, section 6.3.2: each blank goes where the greedy rest of the plan then costs least.
 */
import type { Search } from '../../method'
import { buildSheets, copiesByLevel, type SheetFill } from '../construct'
import { Demand } from '../demand'
import { toLayouts } from '../layouts'
import { type Copy, Packing } from '../packing'
import { problemOf, type PunchProblem } from '../problem'
import { costTolerance, isBetter, NO_PLAN, type RatedPlan, ratePlan } from '../rated-plan'
import { allSpots, leftmost } from '../spots'
import { greedyFill, greedySheets } from './greedy'

export function pilot(search: Search): void {
  new Pilot(problemOf(search.batch, search.catalogue), search).run()
}

class Pilot {
  private readonly done: Packing[] = []
  private readonly demand: Demand
  private readonly fill: SheetFill
  private readonly kinds: Copy[]
  private best = NO_PLAN

  constructor(
    private readonly problem: PunchProblem,
    private readonly search: Search
  ) {
    this.demand = new Demand(problem)
    this.fill = greedyFill(problem)
    this.kinds = copiesByLevel(problem)
  }

  run(): void {
    this.rate(greedySheets(this.problem))
    for (let sheet = this.bestOf(this.firstSteps()); sheet; sheet = this.bestOf(this.firstSteps())) {
      for (let next: Packing | undefined = sheet; next; next = this.bestOf(this.nextSteps(next))) sheet = next
      this.demand.cut(sheet)
      this.done.push(sheet)
    }
  }

  private firstSteps(): Packing[] {
    return this.problem.types.flatMap((type) =>
      this.demand.stock[type.index] > 0 ? this.nextSteps(new Packing(type)) : []
    )
  }

  /** Every way to place the first blank in the greedy order that still fits. */
  private nextSteps(sheet: Packing): Packing[] {
    const left = this.demand.clone()
    left.cut(sheet)
    for (const copy of this.kinds) {
      if (!left.allows(copy) || (copy.optional && sheet.compulsoryCount === 0)) continue
      const spots = allSpots(sheet, copy, leftmost, this.problem.chains)
      if (spots.length > 0) return spots.map((spot) => sheet.with(spot.copy, spot.index))
    }
    return []
  }

  /** Each look ahead is one step of the budget. */
  private bestOf(steps: readonly Packing[]): Packing | undefined {
    let best: { sheet: Packing; rated: RatedPlan } | undefined
    for (const sheet of steps) {
      if (this.search.budget.exhausted()) return undefined
      this.search.budget.step()
      const left = this.demand.clone()
      left.cut(sheet)
      const rated = this.rate([...this.done, this.fill(sheet, left), ...buildSheets(left, this.fill)])
      if (!best || isBetter(rated, best.rated, costTolerance(this.problem))) best = { sheet, rated }
    }
    return best?.sheet
  }

  /** Every look ahead is a whole plan, so the best is offered as soon as it is seen. */
  private rate(sheets: readonly Packing[]): RatedPlan {
    const rated = ratePlan(this.problem, sheets)
    if (isBetter(rated, this.best, costTolerance(this.problem))) {
      this.best = rated
      this.search.offer(toLayouts(sheets))
    }
    return rated
  }
}
