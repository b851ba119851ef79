import type { Packing } from './packing'
import { areaOf, type PunchProblem } from './problem'
import { violationsOf } from './sheet-order'

/** A plan with the figures of the objective, each of which only breaks ties in those before it. */
export interface RatedPlan {
  readonly sheets: readonly Packing[]
  /** Of the copies that could be placed. */
  readonly missingArea: number
  readonly cost: number
  readonly violations: number
  readonly lastLength: number
}

export const NO_PLAN: RatedPlan = { sheets: [], missingArea: Infinity, cost: Infinity, violations: 0, lastLength: 0 }

export function costOf(sheets: readonly Packing[]): number {
  return sheets.reduce((cost, sheet) => cost + sheet.cost, 0)
}

/** Areas and costs that differ by less are the same, summed in another order. */
export function costTolerance({ types }: PunchProblem): number {
  return 1e-8 * types.reduce((most, type) => Math.max(most, type.area, type.charge), 1)
}

export function ratePlan(problem: PunchProblem, sheets: readonly Packing[]): RatedPlan {
  const missing = [...problem.compulsory]
  for (const { placed } of sheets)
    for (const { blank, optional } of placed) if (!optional && missing[blank.index] > 0) missing[blank.index]--
  return {
    sheets,
    missingArea: areaOf(problem, missing),
    cost: costOf(sheets),
    violations: violationsOf(problem, sheets),
    lastLength: sheets.at(-1)?.length ?? 0
  }
}

export function isBetter(a: RatedPlan, b: RatedPlan, tolerance: number): boolean {
  if (Math.abs(a.missingArea - b.missingArea) > tolerance) return a.missingArea < b.missingArea
  if (Math.abs(a.cost - b.cost) > tolerance) return a.cost < b.cost
  return a.violations === b.violations ? a.lastLength < b.lastLength - 1e-6 : a.violations < b.violations
}
