import { carryOver } from '../../model/carry-over'
import { Catalogue } from '../../model/catalogue'
import type { Job } from '../../model/job'
import type { Layout, Plan } from '../../model/plan'
import { assemblePlan } from '../../solver/assemble'
import { nestsAlike } from '../job/staleness'

/** The reason of copies that no search has tried to place. */
export const NOT_NESTED_YET = 'not nested yet'

/** The plan that was made for the job as it was `before`, for the job as it is now. Undefined if no sheet is left. */
export function carriedPlan(before: Job, job: Job, plan: Plan | undefined): Plan | undefined {
  return !plan || nestsAlike(before, job) ? plan : planWith(job, plan.sheets)
}

/** These layouts as a plan for the job, with its figures worked out afresh and no proof. */
export function planWith(job: Job, layouts: readonly Layout[]): Plan | undefined {
  const catalogue = new Catalogue(job)
  const plan = assemblePlan(catalogue, carryOver(catalogue, layouts))
  const unplaced = plan.unplaced.map((entry) => ({ ...entry, reason: NOT_NESTED_YET }))
  return plan.sheets.length > 0 ? { ...plan, unplaced } : undefined
}

export function copiesNotNestedYet(plan: Plan | undefined): number {
  return plan?.unplaced.reduce((sum, { quantity, reason }) => sum + (reason === NOT_NESTED_YET ? quantity : 0), 0) ?? 0
}
