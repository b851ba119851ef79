import { meanLevel } from '../../order/level-order'
import type { Packing } from '../packing'
import type { PunchProblem } from '../problem'
import { inGoodOrder, violationsOf } from '../sheet-order'
import type { PunchTuning } from '../tuning'
import { fullestFirst, type Tools } from './draft'
import type { Goal } from './episode'

function unitOf({ types }: PunchProblem): number {
  return types.reduce((sum, type) => sum + type.area, 0) / types.length
}

/** Full sheets and nearly empty ones are worth more than half-full ones: the empty ones can then be done without. */
function concentration(sheets: readonly Packing[], tuning: PunchTuning): number {
  return -tuning.concentrationWeight * sheets.reduce((sum, sheet) => sum + sheet.area ** 2 / sheet.type.area, 0)
}

/** Less cost. A strict goal keeps every copy placed on the way. */
export function savingGoal({ problem, random }: Tools, iterations: number, chargeLimit: number, strict: boolean): Goal {
  const { tuning } = problem
  const noise = strict || random.next() < 0.5 ? 0 : tuning.preferenceNoise
  const temperature =
    tuning.temperature * unitOf(problem) * 10 ** random.between(-0.5, 0.7) * (strict ? tuning.strictCoolness : 1)
  return {
    iterations,
    chargeLimit,
    penalty: strict ? tuning.strictPenalty : tuning.mildPenalty,
    temperature,
    preference: (sheet) => sheet.freeArea * (1 + noise * random.next() ** 2),
    shape: (sheets) => concentration(sheets, tuning)
  }
}

/** At the same cost, fewer violations, and then less on the last sheet if that is among these. */
export function tidyGoal({ problem, random }: Tools, iterations: number, chargeLimit: number, endsPlan: boolean): Goal {
  const { tuning } = problem
  const unit = unitOf(problem)
  const levelled = problem.levelCount > 1
  return {
    iterations,
    chargeLimit,
    penalty: random.next() < 0.5 ? tuning.mildPenalty : tuning.strictPenalty,
    temperature: unit * (levelled ? tuning.violationWeight * random.between(0.5, 3) : tuning.offcutWeight / 100),
    preference: levelled
      ? (sheet, { blank }) => Math.abs(meanLevel(sheet) - blank.level) + random.next() * 2
      : fullestFirst,
    shape: (sheets) => {
      sheets.splice(0, sheets.length, ...inGoodOrder(problem, sheets))
      const last = sheets.at(-1)
      const offcut = last && endsPlan ? (tuning.offcutWeight * last.area) / last.type.area : 0
      return (
        unit *
        (tuning.violationWeight * violationsOf(problem, sheets) + offcut + tuning.layoutWeight * new Set(sheets).size)
      )
    }
  }
}
