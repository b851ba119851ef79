import { refusal, type Search } from '../../method'
import { greedySheets } from '../constructive/greedy'
import { PunchIncumbent } from '../incumbent'
import type { Copy, Packing } from '../packing'
import { areaOf, copiesOf, problemOf, type PunchProblem } from '../problem'

/** The models have rows for every pair of copies on every sheet. */
const MOST_COPIES = 80

/** What the two methods on Turbian's models share. It starts with the greedy plan on offer. */
export class ModelRun {
  readonly problem: PunchProblem
  readonly copies: readonly Copy[]
  readonly incumbent: PunchIncumbent

  constructor(search: Search, method: string) {
    this.problem = problemOf(search.batch, search.catalogue)
    this.copies = copiesOf(this.problem)
    if (this.copies.length > MOST_COPIES) {
      const reason = `the method "${method}" takes at most ${MOST_COPIES} blanks of one material, and here are ${this.copies.length}; use "auto"`
      throw refusal(reason)
    }
    this.incumbent = new PunchIncumbent(this.problem, search)
    this.offer(greedySheets(this.problem))
  }

  /** No plan that is as cheap as the best so far has more sheets. */
  get mostSheets(): number {
    const { problem, copies } = this
    const { missingArea, cost } = this.incumbent.best
    const cheapest = Math.min(...problem.types.map((type) => type.charge))
    const byCost =
      missingArea > 0 || cheapest === 0
        ? Infinity
        : Math.floor((cost + areaOf(problem, problem.optional)) / cheapest + 1e-6)
    return Math.min(
      byCost,
      copies.filter((copy) => !copy.optional).length,
      problem.types.reduce((sum, type) => sum + type.quantity, 0)
    )
  }

  offer(sheets: readonly Packing[]): void {
    this.incumbent.consider(sheets)
    this.incumbent.publish()
  }
}
