import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import { isError, layoutsToCut, programFindings } from '../../formats/program-findings'
import type { ProgramReview } from '../../formats/program-review'
import { messageOf } from '../../model/input-error'
import type { Job } from '../../model/job'
import type { Layout, Plan } from '../../model/plan'
import { host } from '../host'
import { useChecks } from './checks'
import { useNesting } from './nesting'
import { useWork } from './work'

/** Reviews by `keyOf` their layout, and the job that they hold for. */
interface Known {
  readonly job?: Job
  readonly reviews: ReadonlyMap<string, ProgramReview>
}

/** Edits by hand come in bursts, and each review starts a thread. */
const PAUSE_MILLISECONDS = 300
const NO_BEARING: readonly string[] = ['name', 'quote'] satisfies (keyof Job)[]

/** The same for layouts that get the same moves. */
function keyOf({ repeat, released, placements, ...layout }: Layout): string {
  return JSON.stringify([layout, placements.map(({ pinned, ...placement }) => placement)])
}

/** A job is never changed in place, so its fields can be compared as they are. */
function programsAlike(a: Job | undefined, b: Job): boolean {
  const fields = Object.keys({ ...a, ...b }).filter((field) => !NO_BEARING.includes(field)) as (keyof Job)[]
  return a !== undefined && fields.every((field) => a[field] === b[field])
}

/** What `verifyProgram` says of the open plan. The host makes the programs, and only those of layouts that changed. */
export const usePrograms = defineStore('programs', () => {
  const work = useWork()
  const checks = useChecks()
  const nesting = useNesting()
  const known = shallowRef<Known>({ reviews: new Map() })

  const keys = computed(() => work.plan?.sheets.map(keyOf) ?? [])
  /** By layout. Undefined where the answer is still to come. */
  const reviews = computed(() => {
    const valid = programsAlike(known.value.job, work.job)
    return keys.value.map((key) => (valid ? known.value.reviews.get(key) : undefined))
  })
  const findings = computed(() => {
    const toCut = layoutsToCut(work.plan?.sheets ?? [])
    return programFindings(
      reviews.value.flatMap((review, sheet) => (review && toCut.has(sheet) ? [[sheet, review] as const] : []))
    )
  })
  /** A plan that breaks a rule gets no program. */
  const possible = computed(() => !nesting.running && checks.obstacle === undefined)
  const pending = computed(() => possible.value && reviews.value.includes(undefined))

  async function review(job: Job, plan: Plan, signal: AbortSignal): Promise<void> {
    const had = reviews.value
    const sheets = [...had.keys()].filter((sheet) => !had[sheet])
    const found = await host.reviewPrograms({ job, plan, sheets }, { signal }).catch((error: unknown) => {
      const failed = { faults: [], warnings: [`The programs could not be checked: ${messageOf(error)}`] }
      return sheets.map((): ProgramReview => failed)
    })
    if (signal.aborted) return
    let next = 0
    known.value = { job, reviews: new Map(keys.value.map((key, sheet) => [key, had[sheet] ?? found[next++]])) }
  }

  watch(
    [() => work.job, () => work.plan, () => pending.value && !checks.pending],
    ([job, plan, wanted], _, onCleanup) => {
      if (!wanted || !plan) return
      const stop = new AbortController()
      const timer = setTimeout(() => void review(job, plan, stop.signal), PAUSE_MILLISECONDS)
      onCleanup(() => {
        clearTimeout(timer)
        stop.abort()
      })
    },
    { immediate: true }
  )

  return {
    pending,
    reviews,
    findings,
    errors: computed(() => findings.value.filter(isError))
  }
})
