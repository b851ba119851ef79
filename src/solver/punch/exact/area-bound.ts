import { areaOf, type Problem } from '../problem'
import { capacityOf } from '../sheet-types'
import { Scales } from './scales'

/** No full plan has a lower cost, with each sheet counted at `chargeOf` its type. Quick, for an order of any size. */
export function quickBound(problem: Problem, chargeOf: (type: Problem['types'][number]) => number): number {
  const { blanks, compulsory, optional } = problem
  const types = problem.types.filter((type) => type.quantity > 0 && capacityOf(type) > 0)
  const wanted = blanks.filter(({ index }) => compulsory[index] > 0)
  if (wanted.length === 0) return 0
  const [needed, fillers] = [areaOf(problem, compulsory), areaOf(problem, optional)]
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
  let charge = Math.max(rate * needed, ...totals)
  if (charges[0] > 0 && charges.every((other) => other === charges[0]))
    charge = charges[0] * Math.ceil(charge / charges[0] - 1e-6)
  // Fillers take area that is charged for, at no less than the lowest rate.
  return Math.max(charge - fillers, rate * needed + Math.min(0, rate - 1) * fillers)
}
