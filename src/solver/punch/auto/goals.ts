import type { Problem } from '../problem'
import { inGoodOrder, meanLevel, violationsOf } from '../sequence'
import type { Sheet } from '../sheet'
import { fullestFirst, type Tools } from './draft'
import type { Goal } from './episode'

/** Weights and temperatures are in sheets. */
const CONCENTRATION = 0.3
const TEMPERATURE = 0.01
const VIOLATION = 0.01
const OFFCUT = 0.009

/** For each distinct layout, so that a repeat is not broken up for nothing. */
const LAYOUT = 0.00002

/** The fullest sheet is tried first, but in some episodes its free area may seem up to so many times larger. */
const PREFERENCE_NOISE = 4

const MILD_PENALTY = 1.5

/** In effect forbids leaving one more copy out. */
const STRICT_PENALTY = 1000

const STRICT_COOLNESS = 0.1

function unitOf({ types }: Problem): number {
  return types.reduce((sum, type) => sum + type.area, 0) / types.length
}

/** Full sheets and nearly empty ones are worth more than half-full ones: the empty ones can then be done without. */
function concentration(sheets: readonly Sheet[]): number {
  return -CONCENTRATION * sheets.reduce((sum, sheet) => sum + sheet.area ** 2 / sheet.type.area, 0)
}

/** Less cost. A strict goal keeps every copy placed on the way. */
export function savingGoal({ problem, random }: Tools, iterations: number, chargeLimit: number, strict: boolean): Goal {
  const noise = strict || random.next() < 0.5 ? 0 : PREFERENCE_NOISE
  const temperature = TEMPERATURE * unitOf(problem) * 10 ** random.between(-0.5, 0.7) * (strict ? STRICT_COOLNESS : 1)
  return {
    iterations,
    chargeLimit,
    penalty: strict ? STRICT_PENALTY : MILD_PENALTY,
    temperature,
    preference: (sheet) => sheet.freeArea * (1 + noise * random.next() ** 2),
    shape: concentration
  }
}

/** At the same cost, fewer violations, and then less on the last sheet if that is among these. */
export function tidyGoal({ problem, random }: Tools, iterations: number, chargeLimit: number, endsPlan: boolean): Goal {
  const unit = unitOf(problem)
  const levelled = problem.levelCount > 1
  return {
    iterations,
    chargeLimit,
    penalty: random.next() < 0.5 ? MILD_PENALTY : STRICT_PENALTY,
    temperature: unit * (levelled ? VIOLATION * random.between(0.5, 3) : OFFCUT / 100),
    preference: levelled
      ? (sheet, { blank }) => Math.abs(meanLevel(sheet) - blank.level) + random.next() * 2
      : fullestFirst,
    shape: (sheets) => {
      sheets.splice(0, sheets.length, ...inGoodOrder(problem, sheets))
      const last = sheets.at(-1)
      const offcut = last && endsPlan ? (OFFCUT * last.area) / last.type.area : 0
      return unit * (VIOLATION * violationsOf(problem, sheets) + offcut + LAYOUT * new Set(sheets).size)
    }
  }
}
