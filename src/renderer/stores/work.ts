import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import { defaultJob } from '../../formats/job-defaults'
import { InputError } from '../../model/input-error'
import { type Job, MAX_COPIES } from '../../model/job'
import { parseJob } from '../../model/parse'
import type { Plan } from '../../model/plan'
import { nestsAlike } from '../job/staleness'

/** A plan with the job that it was made for. */
export interface Nested {
  readonly job: Job
  readonly plan: Plan
}

/** Never changed in place, so that undo only has to keep the earlier ones. */
interface Work {
  readonly job: Job
  readonly nested?: Nested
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

  const job = computed(() => work.value.job)
  const nested = computed(() => work.value.nested)
  const stale = computed(() => nested.value !== undefined && !nestsAlike(nested.value.job, job.value))
  /** The plan, while it belongs to the job as it now is. */
  const plan = computed(() => (stale.value ? undefined : nested.value?.plan))

  function open(next: Job, nextPlan?: Plan, from?: string): void {
    saved.value = work.value = { job: next, nested: nextPlan && { job: next, plan: nextPlan } }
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
    if (next !== job.value) commit({ job: next, nested: nested.value }, label)
  }

  function setPlan(next: Nested, label: string, nextJob = job.value): void {
    commit({ job: nextJob, nested: next }, label)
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
    nested,
    plan,
    stale,
    path,
    opening,
    unsaved: computed(() => work.value !== saved.value),
    undoLabel: computed(() => past.value.at(-1)?.label),
    redoLabel: computed(() => future.value.at(-1)?.label),
    open,
    editJob,
    setPlan,
    saveWith,
    markUnsaved: () => void (saved.value = undefined),
    undo: () => travel(past, future),
    redo: () => travel(future, past)
  }
})
