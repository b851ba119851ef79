import type { Mip, Term } from '../mip'
import type { Blank } from './blanks'
import type { PunchProblem } from './problem'
import type { SheetType } from './sheet-types'

/** In sheets, for leaving a compulsory copy out. */
const SHORTFALL_COST = 20

/** The set-covering model without its columns: each layout counts towards its blanks' rows and its sheet type's row. */
export class CoverRows {
  /** Costs are in multiples of this area. */
  readonly unit: number
  readonly blankRows: number[]
  readonly typeRows: number[]
  /** By blank: how many optional copies are cut. */
  readonly fillers: number[]

  constructor(mip: Mip, { blanks, types, compulsory, optional }: PunchProblem) {
    this.unit = Math.max(...types.map((type) => Math.max(type.area, type.charge)))
    this.typeRows = types.map(() => mip.atMost([], 0))
    this.fillers = blanks.map(({ index, area }) => mip.variable({ upper: optional[index], cost: -area / this.unit }))
    this.blankRows = blanks.map(({ index }) =>
      mip.atLeast(
        [
          [mip.variable({ cost: SHORTFALL_COST }), 1],
          [this.fillers[index], -1]
        ],
        compulsory[index]
      )
    )
  }

  columnOf(type: SheetType, blanks: readonly Blank[]): Term[] {
    return [this.typeRows[type.index], ...blanks.map(({ index }) => this.blankRows[index])].map((row) => [row, 1])
  }
}
