/** Finds good prices for one mix of sheets, as the duals of the set-covering relaxation, by column generation. */
import type { Budget } from '../../budget'
import type { Mip, Term } from '../../mip'
import { CoverRows } from '../cover-rows'
import type { PunchProblem } from '../problem'
import type { BlankSet, BlankSets } from './blank-sets'
import type { Mix } from './mixes'
import type { Prices } from './prices'

/** In sheets, for needing only a share of the mix. It makes the duals say which blanks are scarce even when all fit. */
const SPARE_REWARD = 0.01

const TOLERANCE = 1e-6

export class Master {
  private readonly rows: CoverRows
  private readonly columns = new Map<BlankSet, number>()
  private readonly spares = new Map<Mix, number>()
  private spare: number | undefined

  constructor(
    private readonly mip: Mip,
    problem: PunchProblem,
    private readonly sets: BlankSets,
    private readonly budget: Budget
  ) {
    this.rows = new CoverRows(mip, problem)
  }

  /** `judge` sees the prices of each round, and returns true when they are good enough. Returns the last. */
  findPrices(mix: Mix, pricesOf: (duals: number[]) => Prices, judge: (prices: Prices) => boolean): Prices | undefined {
    this.choose(mix)
    for (;;) {
      const { duals } = this.mip.solve(this.budget, { settings: { presolve: 'off' } })
      if (!duals) return undefined
      const prices = pricesOf(this.rows.blankRows.map((row) => (duals[row] > TOLERANCE ? duals[row] : 0)))
      if (judge(prices)) return prices
      const wanted = this.sets.roots.flatMap((root, type) =>
        mix.counts[type] > 0 ? prices.setsAbove(root, TOLERANCE - duals[this.rows.typeRows[type]]) : []
      )
      const fresh = wanted.filter((set) => !this.columns.has(set))
      if (fresh.length === 0) return prices
      for (const set of fresh)
        this.columns.set(set, this.mip.variable({ column: this.rows.columnOf(set.type, set.blanks) }))
    }
  }

  private choose(mix: Mix): void {
    const { mip } = this
    const { typeRows } = this.rows
    for (const [set, column] of this.columns) {
      if (this.stillStands(set)) continue
      mip.setBounds(column, 0, 0)
      this.columns.delete(set)
    }
    if (this.spare !== undefined) mip.setBounds(this.spare, 0, 0)
    this.spare =
      this.spares.get(mix) ??
      mip.variable({ cost: -SPARE_REWARD, column: typeRows.map((row, type): Term => [row, mix.counts[type]]) })
    this.spares.set(mix, this.spare)
    mip.setBounds(this.spare, 0, 1)
    typeRows.forEach((row, type) => mip.setRowBounds(row, -Infinity, mix.counts[type]))
  }

  /** A set that the exact test had left undecided may have been refuted since. */
  private stillStands(set: BlankSet): boolean {
    return !set.parent || (this.stillStands(set.parent) && this.sets.examine(set, this.sets.effort))
  }
}
