import { until } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import type { Job } from '../../model/job'
import type { Plan } from '../../model/plan'
import type { CheckRequest, Findings } from '../checks/checks.worker'
import { counted } from '../units'
import { useMessages } from './messages'
import { useWork } from './work'

interface Subject {
  readonly job: Job
  readonly plan: Plan | undefined
}

const NOTHING: Findings = { contradictions: [], faults: [], late: [] }

/** What is wrong with the open job and its plan. Only the latest state is checked, however fast the edits come. */
export const useChecks = defineStore('checks', () => {
  const work = useWork()
  const worker = new Worker(new URL('../checks/checks.worker.ts', import.meta.url), { type: 'module' })
  const checked = shallowRef<Subject & { findings: Findings }>()
  let underWay: Subject | undefined
  let knownJob: Job | undefined

  const pending = computed(() => checked.value?.job !== work.job || checked.value.plan !== work.plan)
  const findings = computed(() => checked.value?.findings ?? NOTHING)
  const faults = computed(() => (work.plan ? findings.value.faults : []))

  /** Why the plan may not leave the window, if it may not. The host verifies it once more when it does. */
  const obstacle = computed(() => {
    if (!work.plan?.sheets.length) return 'Nest the job first.'
    return faults.value.length > 0
      ? `The plan breaks ${counted(faults.value.length, 'rule')}. Mend it or undo first.`
      : undefined
  })

  function check(): void {
    if (underWay || !pending.value) return
    underWay = { job: work.job, plan: work.plan }
    worker.postMessage({ job: work.job === knownJob ? undefined : work.job, plan: work.plan } satisfies CheckRequest)
    knownJob = work.job
  }

  function settle(found: Findings): void {
    checked.value = underWay && { ...underWay, findings: found }
    underWay = undefined
    check()
  }

  worker.onmessage = ({ data }: MessageEvent<Findings>) => settle(data)
  worker.onerror = ({ message }) => {
    useMessages().tell(`The plan could not be checked: ${message}`, 'danger')
    knownJob = undefined
    settle({ ...NOTHING, faults: [{ rule: 'reference', message: 'The plan could not be checked' }] })
  }
  watch([() => work.job, () => work.plan], check, { immediate: true })

  return {
    pending,
    settled: () => until(pending).toBe(false),
    faults,
    obstacle,
    contradictions: computed(() => findings.value.contradictions),
    late: computed(() => (work.plan ? findings.value.late : []))
  }
})
