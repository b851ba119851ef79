import { areaOf, type PunchProblem } from '../problem'
import { capacityOf, type SheetType } from '../sheet-types'
import { Scales } from './scales'

const MOST_SUMS = 100_000

/** The least sum of whole sheets with these charges that reaches `charge`; or `charge`, if there are too many sums. */
export function roundedUp(charge: number, charges: readonly number[]): number {
  const sizes = [...new Set(charges)].sort((a, b) => b - a)
  const sums = sizes.slice(0, -1).reduce((count, size) => count * (1 + charge / size), 1)
  if (sizes.includes(0) || sums > MOST_SUMS) return charge
  const least = (wanted: number, at: number): number => {
    const most = Math.max(0, Math.ceil(wanted / sizes[at] - 1e-6))
    let best = most * sizes[at]
    for (let count = 0; count < most && at + 1 < sizes.length; count++)
      best = Math.min(best, count * sizes[at] + least(wanted - count * sizes[at], at + 1))
    return best
  }
  return least(charge, 0)
}

/** No full plan has a lower cost, with each sheet counted at `chargeOf` its type. Quick, for an order of any size. */
export function quickBound(problem: PunchProblem, chargeOf: (type: SheetType) => number): number {
  const { blanks, compulsory, optional } = problem
  const types = problem.types.filter((type) => type.quantity > 0 && capacityOf(type) > 0)
  const wanted = blanks.filter(({ index }) => compulsory[index] > 0)
  if (wanted.length === 0) return 0
  const needed = areaOf(problem, compulsory)
  const fillers = areaOf(problem, optional)
  const scales = types.map((type) => new Scales(type, blanks))
  const charges = types.map(chargeOf)
  // Under each scale, a copy is charged its share of the sheet on which that comes cheapest.
  const totals = new Float64Array(scales[0].count)
  for (const blank of wanted) {
    const shares = scales.map((scale) => scale.sharesOf(blank))
    for (let scale = 0; scale < totals.length; scale++) {
      let least = Infinity
      for (let type = 0; type < types.length; type++)
        if (shares[type][scale] < Infinity) least = Math.min(least, shares[type][scale] * charges[type])
      totals[scale] += compulsory[blank.index] * least
    }
  }
  const rate = Math.min(...types.map((type, at) => charges[at] / capacityOf(type)))
  const charge = roundedUp(Math.max(rate * needed, ...totals), charges)
  // Fillers take area that is charged for, at no less than the lowest rate.
  return Math.max(charge - fillers, rate * needed + Math.min(0, rate - 1) * fillers)
}
