/**
 * Sequential value correction (Belov and Scheithauer 2007). A plan is built sheet by sheet for the most value, and
 * blanks that end up on wasteful sheets become more valuable, so that the next plan places them while there is choice.
 */
import type { Budget } from '../../budget'
import type { Random } from '../../random'
import { buildSheets, copiesByLevel, fillInTurn, type SheetFill } from '../construct'
import type { Demand } from '../demand'
import type { Copy, Packing } from '../packing'
import type { PunchProblem } from '../problem'
import { leftmost } from '../spots'
import { type Offer, ValuedFill, worthOf } from './valued-fill'

export class ValueCorrection implements Offer {
  readonly kinds: readonly Copy[]
  /** By blank: its worth per area. */
  private readonly rates: number[]

  constructor(
    private readonly problem: PunchProblem,
    private readonly random: Random
  ) {
    this.kinds = copiesByLevel(problem)
    this.rates = problem.blanks.map(({ area }) => 1 + (problem.tuning.sizePremium * area) / problem.blanks[0].area)
  }

  worth({ blank, optional }: Copy): number {
    const { tuning } = this.problem
    const urgency = blank.level < 0 ? 0 : 1 - blank.level / this.problem.levelCount
    return blank.area * (optional ? tuning.fillerRate : this.rates[blank.index] * (1 + tuning.levelPremium * urgency))
  }

  /** Each try at a sheet is one step of the budget. When that is spent, the rest is filled greedily. */
  plan(demand: Demand, tries: number, budget: Budget): Packing[] {
    const fill: SheetFill = (sheet, left) => {
      if (budget.exhausted()) return fillInTurn(sheet, left, this.kinds, leftmost)
      budget.step(tries)
      return new ValuedFill(left, this, this.random).best(sheet, tries)
    }
    return buildSheets(demand, fill, (sheet) => worthOf(sheet, this) / (1 + sheet.type.charge))
  }

  /** A blank's new rate is its old one times what its sheets cost for the worth that they held. */
  learnFrom(sheets: readonly Packing[]): void {
    const { blanks, tuning } = this.problem
    const sums = new Float64Array(blanks.length)
    const counts = new Float64Array(blanks.length)
    for (const sheet of sheets) {
      const dearness = Math.min(2, sheet.type.charge / worthOf(sheet, this))
      for (const { blank, optional } of sheet.placed) {
        if (optional) continue
        sums[blank.index] += dearness
        counts[blank.index]++
      }
    }
    for (const { index } of blanks)
      if (sums[index] > 0) this.rates[index] *= (sums[index] / counts[index]) ** tuning.learning
  }
}
