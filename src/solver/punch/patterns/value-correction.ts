/**
 * Sequential value correction (Belov and Scheithauer 2007). A plan is built sheet by sheet for the most value, and
 * blanks that end up on wasteful sheets become more valuable, so that the next plan places them while there is choice.
 */
import type { Budget } from '../../budget'
import type { Random } from '../../random'
import { buildSheets, copiesByLevel, type Filler, fillInTurn } from '../construct'
import type { Demand } from '../demand'
import type { Problem } from '../problem'
import type { Copy, Sheet } from '../sheet'
import { leftmost } from '../spots'
import { type Offer, ValuedFill, worthOf } from './valued-fill'

/** How far one plan moves a blank's rate towards what its sheets suggest. */
const LEARNING = 0.5

/** The largest blank starts this much dearer per area than the smallest. */
const SIZE_PREMIUM = 0.2

/** Fillers are worth less than their area, since every sheet that takes compulsory copies instead brings the end nearer. */
const FILLER_RATE = 0.5

/** With soft precedence, the first level is worth this much more than the last. */
const LEVEL_PREMIUM = 0.05

export class ValueCorrection implements Offer {
  readonly kinds: readonly Copy[]
  /** By blank: its worth per area. */
  private readonly rates: number[]

  constructor(
    private readonly problem: Problem,
    private readonly random: Random
  ) {
    this.kinds = copiesByLevel(problem)
    this.rates = problem.blanks.map(({ area }) => 1 + (SIZE_PREMIUM * area) / problem.blanks[0].area)
  }

  worth({ blank, optional }: Copy): number {
    const urgency = blank.level < 0 ? 0 : 1 - blank.level / this.problem.levelCount
    return blank.area * (optional ? FILLER_RATE : this.rates[blank.index] * (1 + LEVEL_PREMIUM * urgency))
  }

  /** Each try at a sheet is one step of the budget. When that is spent, the rest is filled greedily. */
  plan(demand: Demand, tries: number, budget: Budget): Sheet[] {
    const fill: Filler = (sheet, left) => {
      if (budget.exhausted()) return fillInTurn(sheet, left, this.kinds, leftmost)
      budget.step(tries)
      return new ValuedFill(left, this, this.random).best(sheet, tries)
    }
    return buildSheets(demand, fill, (sheet) => worthOf(sheet, this) / (1 + sheet.type.charge))
  }

  /** A blank's new rate is its old one times what its sheets cost for the worth that they held. */
  learnFrom(sheets: readonly Sheet[]): void {
    const { blanks } = this.problem
    const [sums, counts] = [new Float64Array(blanks.length), new Float64Array(blanks.length)]
    for (const sheet of sheets) {
      const dearness = Math.min(2, sheet.type.charge / worthOf(sheet, this))
      for (const { blank, optional } of sheet.placed) {
        if (optional) continue
        sums[blank.index] += dearness
        counts[blank.index]++
      }
    }
    for (const { index } of blanks) if (sums[index] > 0) this.rates[index] *= (sums[index] / counts[index]) ** LEARNING
  }
}
