import { carryOver } from '../model/carry-over'
import { Catalogue } from '../model/catalogue'
import { figuresOf } from '../model/figures'
import { withHandCutting } from '../model/hand-cutting'
import { InputError } from '../model/input-error'
import type { Job } from '../model/job'
import type { Plan } from '../model/plan'
import { openJob, openLayouts, releasedLayouts, withReleased } from '../model/production'
import { referenceFaults } from '../model/verify/quantities'
import { assemblePlan } from './assemble'
import { byDueDate, hasDueDates, shortestLast } from './due-dates'
import { listUnplaced } from './explain'

/** The part of a job that a search may change. The searches know nothing of released sheets or due dates. */
export interface OpenWork {
  readonly job: Job
  /** Without released sheets, and without copies that are no longer ordered. */
  readonly startFrom: Plan | undefined
  /** The plan for the whole job, from a plan for this part of it. */
  whole(plan: Plan): Plan
}

export function openWorkOf(job: Job, earlier: Plan | undefined): OpenWork {
  const before = earlier?.sheets ?? []
  const catalogue = new Catalogue(job)
  const released = releasedLayouts(before)
  const [fault] = referenceFaults(catalogue, { sheets: released, unplaced: [] })
  if (fault) throw new InputError(undefined, 'released sheets', fault.message)
  const open = new Catalogue(openJob(job, before))
  const dated = hasDueDates(job)
  const start = carryOver(open, openLayouts(before)).filter(({ placements }) => placements.length > 0)

  function inDateOrder(plan: Plan): Plan {
    const sheets = byDueDate(open, plan.sheets)
    const summary = { ...plan.summary, ...figuresOf(open, sheets) }
    return { ...plan, sheets, unplaced: listUnplaced(open, sheets), summary }
  }

  function whole(found: Plan): Plan {
    const kept = { ...found, sheets: withHandCutting(start, found.sheets) }
    const plan = dated ? inDateOrder(kept) : kept
    // A proof about the rest says nothing of the whole.
    return released.length > 0 ? assemblePlan(catalogue, withReleased(before, plan.sheets)) : plan
  }

  return {
    job: open.job,
    startFrom: earlier && { ...earlier, sheets: dated ? shortestLast(open, start) : start },
    whole
  }
}
