/** Finds good prices for one mix of sheets, as the duals of the set-covering relaxation, by column generation. */
import type { Budget } from '../../budget'
import type { Mip, Term } from '../../mip'
import { CoverRows } from '../cover-rows'
import type { Problem } from '../problem'
import type { Mix } from './mixes'
import type { Pile, Piles } from './piles'
import type { Prices } from './prices'

/** In sheets, for needing only a share of the mix. It makes the duals say which blanks are scarce even when all fit. */
const SPARE_REWARD = 0.01

const TOLERANCE = 1e-6

export class Master {
  private readonly rows: CoverRows
  private readonly columns = new Map<Pile, number>()
  private readonly spares = new Map<Mix, number>()
  private spare: number | undefined

  constructor(
    private readonly mip: Mip,
    problem: Problem,
    private readonly piles: Piles,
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
      const wanted = this.piles.roots.flatMap((root, type) =>
        mix.counts[type] > 0 ? prices.pilesAbove(root, TOLERANCE - duals[this.rows.typeRows[type]]) : []
      )
      const fresh = wanted.filter((pile) => !this.columns.has(pile))
      if (fresh.length === 0) return prices
      for (const pile of fresh)
        this.columns.set(pile, this.mip.variable({ column: this.rows.columnOf(pile.type, pile.blanks) }))
    }
  }

  private choose(mix: Mix): void {
    const { mip } = this
    const { typeRows } = this.rows
    for (const [pile, column] of this.columns) {
      if (this.stillStands(pile)) continue
      mip.setBounds(column, 0, 0)
      this.columns.delete(pile)
    }
    if (this.spare !== undefined) mip.setBounds(this.spare, 0, 0)
    this.spare =
      this.spares.get(mix) ??
      mip.variable({ cost: -SPARE_REWARD, column: typeRows.map((row, type): Term => [row, mix.counts[type]]) })
    this.spares.set(mix, this.spare)
    mip.setBounds(this.spare, 0, 1)
    typeRows.forEach((row, type) => mip.setRowBounds(row, -Infinity, mix.counts[type]))
  }

  /** A pile that was given the benefit of the doubt may have been refuted since. */
  private stillStands(pile: Pile): boolean {
    return !pile.parent || (this.stillStands(pile.parent) && this.piles.examine(pile, this.piles.effort))
  }
}
