/**
 * Conservative scales (Fekete and Schepers 2004). A dual-feasible function changes sizes such that whatever fitted side
 * by side still does. So under one on each axis, the changed areas on a sheet still sum to at most the sheet's.
 */
import { boxHeight, boxWidth } from '../../../geometry/box'
import type { Blank, Turn } from '../blanks'
import type { SheetType } from '../sheet-types'

type DualFeasible = (share: number) => number

const ROUNDING = 1e-8

function inSteps(steps: number): DualFeasible {
  return (share) => {
    const parts = share * (steps + 1)
    return Math.abs(parts - Math.round(parts)) < ROUNDING ? share : Math.floor(parts) / steps
  }
}

function withoutSlivers(sliver: number): DualFeasible {
  return (share) => (share > 1 - sliver + ROUNDING ? 1 : share < sliver ? 0 : share)
}

const FUNCTIONS: readonly DualFeasible[] = [
  (share) => share,
  ...[1, 2, 3, 4].map(inSteps),
  ...[0.1, 0.2, 0.3, 0.4].map(withoutSlivers)
]

/** Each blank's share of one kind of sheet under many scales. */
export class Scales {
  readonly count: number
  /** By blank, then scale. */
  private readonly shares: Float64Array[] = []
  private readonly sums: Float64Array
  /** How much of its margins a blank is grown by. Half is safe, since a gap is at least the mean of the facing two. */
  private readonly growths: number[]
  private readonly widestMargin: number

  constructor(
    private readonly type: SheetType,
    blanks: readonly Blank[]
  ) {
    const widest = (most: number, { right, top, left, bottom }: Turn): number =>
      Math.max(most, right, top, left, bottom)
    this.widestMargin = blanks.reduce((most, blank) => blank.turns.reduce(widest, most), 0)
    this.growths = this.widestMargin > 0 ? [0, 0.5] : [0]
    this.count = this.growths.length * FUNCTIONS.length ** 2
    this.sums = new Float64Array(this.count)
  }

  /** Infinite for a blank that is too large. */
  sharesOf(blank: Blank): Float64Array {
    return (this.shares[blank.index] ??= this.measure(blank))
  }

  /** True proves that the blanks do not fit together. */
  exclude(blanks: readonly Blank[]): boolean {
    const sums = this.sums.fill(0)
    for (const blank of blanks) {
      const shares = this.sharesOf(blank)
      for (let scale = 0; scale < sums.length; scale++) sums[scale] += shares[scale]
    }
    for (let scale = 0; scale < sums.length; scale++) if (sums[scale] > 1 + 100 * ROUNDING) return true
    return false
  }

  private measure(blank: Blank): Float64Array {
    const shares = new Float64Array(this.count).fill(Infinity)
    const width = boxWidth(this.type.room)
    const height = boxHeight(this.type.room)
    for (const turn of blank.turns) {
      if (turn.width > width * (1 + ROUNDING) || turn.height > height * (1 + ROUNDING)) continue
      let scale = 0
      for (const growth of this.growths) {
        const overhang = 2 * growth * this.widestMargin
        const along = FUNCTIONS.map((change) =>
          change((turn.width + growth * (turn.left + turn.right)) / (width + overhang))
        )
        const across = FUNCTIONS.map((change) =>
          change((turn.height + growth * (turn.top + turn.bottom)) / (height + overhang))
        )
        for (const x of along) for (const y of across) shares[scale] = Math.min(shares[scale++], x * y)
      }
    }
    return shares
  }
}
