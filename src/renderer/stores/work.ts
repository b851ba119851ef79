import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import { defaultJob } from '../../formats/job-defaults'
import { InputError } from '../../model/input-error'
import { type Job, MAX_COPIES } from '../../model/job'
import { parseJob } from '../../model/parse'
import type { Plan } from '../../model/plan'
import { withShopSettings } from '../job/shop-settings'
import { changedParts, nestsAlike } from '../job/staleness'
import { carriedPlan } from '../plan/carried-plan'
import { refuseChangesToReleased, refuseLossOfReleased } from '../production/guard'

/** A plan with the job that it was made for. */
export interface Nested {
  readonly job: Job
  readonly plan: Plan
}

/** Never changed in place, so that undo only has to keep the earlier ones. */
interface Work {
  readonly job: Job
  /** Always a plan for `job`, though a change may have left it incomplete or in breach of a rule. */
  readonly plan?: Plan
  /** The job as it was when the plan was last nested or edited. A saved job does not say. */
  readonly nestedFor?: Job
}

interface Step {
  readonly work: Work
  readonly label: string
}

const MAX_UNDO_STEPS = 500

/** The open job and its plan, with every edit's way back. */
export const useWork = defineStore('work', () => {
  const work = shallowRef<Work>({ job: parseJob(defaultJob()) })
  const saved = shallowRef<Work | undefined>(work.value)
  const past = shallowRef<readonly Step[]>([])
  const future = shallowRef<readonly Step[]>([])
  const path = ref<string>()
  /** Counts the jobs opened; 0 while the start screen shows. */
  const opening = ref(0)

  /** Counts the changes in production, behind which nothing can be undone. */
  const records = ref(0)

  const job = computed(() => withShopSettings(work.value.job))
  const plan = computed(() => work.value.plan)
  /** Whether what is wrong with the plan may come from a change to the job, and not from a move by hand. */
  const changed = computed(() => !work.value.nestedFor || !nestsAlike(work.value.nestedFor, job.value))

  function open(next: Job, nextPlan?: Plan, from?: string): void {
    saved.value = work.value = { job: next, plan: nextPlan }
    past.value = future.value = []
    path.value = from
    opening.value++
  }

  function commit(next: Work, label: string): void {
    past.value = [...past.value.slice(1 - MAX_UNDO_STEPS), { work: work.value, label }]
    future.value = []
    work.value = next
  }

  function editJob(next: Job, label: string): void {
    if (next.parts.reduce((sum, part) => sum + part.quantity + part.optionalQuantity, 0) > MAX_COPIES) {
      throw new InputError(undefined, undefined, `A job may hold at most ${MAX_COPIES.toLocaleString('en')} copies.`)
    }
    if (next === job.value) return
    refuseChangesToReleased(job.value, next, plan.value?.sheets ?? [])
    commit({ ...work.value, job: next, plan: carriedPlan(job.value, next, plan.value) }, label)
  }

  /** Changes the job and its plan as one step. */
  function editBoth(next: Job, nextPlan: Plan | undefined, label: string): void {
    commit({ ...work.value, job: next, plan: nextPlan }, label)
  }

  function setPlan(next: Nested, label: string, nextJob = job.value): void {
    refuseLossOfReleased(plan.value?.sheets ?? [], next.plan.sheets)
    commit({ job: nextJob, plan: carriedPlan(next.job, nextJob, next.plan), nestedFor: next.job }, label)
  }

  /** What has happened in the shop. The library has heard of it too, so an earlier state would no longer be true. */
  function record(next: Job, nextPlan: Plan | undefined): void {
    work.value = { ...work.value, job: next, plan: nextPlan }
    past.value = future.value = []
    records.value++
  }

  function travel(from: typeof past, to: typeof past): void {
    const step = from.value.at(-1)
    if (!step) return
    from.value = from.value.slice(0, -1)
    to.value = [...to.value, { work: work.value, label: step.label }]
    work.value = step.work
  }

  /** What is edited while `write` runs stays unsaved. */
  async function saveWith(write: () => Promise<{ path: string } | undefined>): Promise<boolean> {
    const written = work.value
    const result = await write()
    if (result) [saved.value, path.value] = [written, result.path]
    return result !== undefined
  }

  return {
    job,
    plan,
    changed,
    records,
    path,
    opening,
    unsaved: computed(() => work.value !== saved.value),
    undoLabel: computed(() => past.value.at(-1)?.label),
    redoLabel: computed(() => future.value.at(-1)?.label),
    open,
    editJob,
    editBoth,
    setPlan,
    record,
    changedParts: () => changedParts(work.value.nestedFor ?? job.value, job.value),
    saveWith,
    markUnsaved: () => void (saved.value = undefined),
    undo: () => travel(past, future),
    redo: () => travel(future, past)
  }
})
