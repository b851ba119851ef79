/** What a job's kits cost: its plan against one for the same parts without them. */
import { Catalogue } from '../catalogue'
import { figuresOf } from '../figures'
import type { Job } from '../job'
import type { Plan } from '../plan'

/** Precedences stay. */
export function withoutKits(job: Job): Job {
  return { ...job, kits: [], maxOpenKits: undefined }
}

/** One sentence for the planner. `free` is a plan for the job `withoutKits`. */
export function describeKitCost(job: Job, plan: Plan, free: Plan): string {
  if (plan.unplaced.length + free.unplaced.length > 0)
    return 'What the kits cost cannot be said while parts are unplaced.'
  const catalogue = new Catalogue(job)
  const bound = figuresOf(catalogue, plan.sheets)
  const loose = figuresOf(catalogue, free.sheets)
  const sheets = bound.sheets - loose.sheets
  const share = loose.utilisation / bound.utilisation - 1
  // Less than this would be shown as 0.0%.
  if (!(share >= 0.0005)) return 'The kits cost no material: nesting without them found no plan that takes less.'
  const material = `${(100 * share).toFixed(1)}% more material`
  if (sheets <= 0) return `The kits cost no further sheet, but ${material}.`
  return `The kits cost ${sheets} ${sheets === 1 ? 'sheet' : 'sheets'}: ${bound.sheets} against ${loose.sheets} without them, or ${material}.`
}
