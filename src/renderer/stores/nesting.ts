import { defineStore } from 'pinia'
import { computed, reactive, shallowRef, watch } from 'vue'
import { Catalogue } from '../../model/catalogue'
import type { Job } from '../../model/job'
import type { Plan } from '../../model/plan'
import type { MeshChoice } from '../../solver/method'
import { beats, type Score, scoreOf } from '../../solver/objective'
import { type ProgressPoint, progressPoint } from '../charts/progress'
import { host, type NestProgress } from '../host'
import { withCurrentStock } from '../job/library-stock'
import { nestsAlike } from '../job/staleness'
import { idsOf } from '../lists'
import { useLibrary } from './library'
import { useMessages } from './messages'
import { useScreen } from './screen'
import { useSettings } from './settings'
import { type Nested, useWork } from './work'

export interface Run extends Nested {
  readonly number: number
  readonly method: string
  readonly seconds: number
  /** Before its time was up. */
  readonly stopped: boolean
  /** For a run of the method that has one. */
  readonly mesh?: MeshChoice
  readonly points: readonly ProgressPoint[]
}

interface Search {
  readonly job: Job
  readonly startedAt: number
  readonly seconds: number
  readonly stopper: AbortController
  readonly plan?: Plan
  readonly points: readonly ProgressPoint[]
}

/** What stands under "Advanced". Without a seed every run gets a new one, so that nesting again tries something else. */
interface Tuning extends MeshChoice {
  readonly method: string
  readonly seed?: number
  readonly threads?: number
}

/** Methods go by their names on the command line. Their registry is not imported: it would bring every solver along. */
export const DEFAULT_METHOD = 'auto'
export const MESH_METHOD = 'dotted-board'
/** A method that only adds to a plan, and so is no way to nest a job. */
export const FILL_GAPS = 'fill-gaps'

const MAX_RUNS = 30

const scoreOfRun = ({ job, plan }: Nested): Score => scoreOf(new Catalogue(job), plan.sheets)

/** The search under way, and the earlier runs of the open job. */
export const useNesting = defineStore('nesting', () => {
  const [work, library, messages, screen, settings] = [
    useWork(),
    useLibrary(),
    useMessages(),
    useScreen(),
    useSettings()
  ]
  const search = shallowRef<Search>()
  const runs = shallowRef<readonly Run[]>([])
  const tuning = reactive<{ -readonly [Key in keyof Tuning]: Tuning[Key] }>({ method: DEFAULT_METHOD })
  let finished: Promise<void> = Promise.resolve()

  const running = computed(() => search.value !== undefined)
  const hasPins = computed(
    () => !!work.nested?.plan.sheets.some(({ placements }) => placements.some(({ pinned }) => pinned))
  )
  /** What the job screen draws: the search's best so far, else the job's plan, even a stale one. */
  const shown = computed((): Nested | undefined => {
    if (search.value?.plan) return { job: search.value.job, plan: search.value.plan }
    return work.plan ? { job: work.job, plan: work.plan } : work.nested
  })

  /** The run that made the job's plan, unless that has been edited since. */
  const currentRun = computed(() => runs.value.find(({ plan }) => plan === work.nested?.plan))

  /** The last plan, less what the job no longer has. */
  function startingPlan(job: Job): Plan | undefined {
    const [parts, stock] = [idsOf(job.parts), idsOf(job.stock)]
    const plan = work.nested?.plan
    const sheets = plan?.sheets
      .filter((layout) => stock.has(layout.stock))
      .map((layout) => ({ ...layout, placements: layout.placements.filter(({ part }) => parts.has(part)) }))
    return plan && sheets && { ...plan, unplaced: [], sheets: sheets.filter(({ placements }) => placements.length > 0) }
  }

  async function run(continued: boolean, chosen: Tuning): Promise<void> {
    const stopper = new AbortController()
    const [opening, seconds, number] = [work.opening, settings.nestSeconds, (runs.value[0]?.number ?? 0) + 1]
    search.value = { job: work.job, startedAt: Date.now(), seconds, stopper, points: [] }
    try {
      const [offered] = await Promise.all([
        settings.useRemnants ? host.offerStock({ job: work.job }) : [],
        library.refresh()
      ])
      if (opening !== work.opening) return
      work.editJob(withCurrentStock(work.job, library.stock, offered), 'Update stock from the library')
      const { job } = work
      const onProgress = ({ plan, seconds: at }: NestProgress): void => {
        if (search.value && opening === work.opening)
          search.value = { ...search.value, job, plan, points: [...search.value.points, progressPoint(job, plan, at)] }
      }
      const startFrom = continued ? startingPlan(job) : undefined
      const result = await host.nest(
        { ...chosen, seed: chosen.seed ?? number, job, seconds, startFrom },
        { onProgress, signal: stopper.signal }
      )
      const cancelled = stopper.signal.aborted && result.plan.sheets.length === 0
      if (cancelled || opening !== work.opening) return
      onProgress(result)
      keep({
        job,
        plan: result.plan,
        number,
        method: chosen.method,
        seconds: result.seconds,
        stopped: stopper.signal.aborted,
        mesh: chosen.method === MESH_METHOD ? { mesh: chosen.mesh, step: chosen.step } : undefined,
        points: search.value.points
      })
      for (const trouble of result.troubles) messages.tell(trouble, 'warning')
    } finally {
      search.value = undefined
    }
  }

  function keep(latest: Run): void {
    const score = scoreOfRun(latest)
    const better = runs.value.find(
      (earlier) =>
        earlier.plan.summary.utilisation > latest.plan.summary.utilisation &&
        nestsAlike(earlier.job, latest.job) &&
        beats(scoreOfRun(earlier), score)
    )
    runs.value = [latest, ...runs.value].slice(0, MAX_RUNS)
    work.setPlan(latest, 'Nest')
    if (better)
      messages.tell(`Run ${better.number} used less material.`, 'info', {
        label: 'Go back to it',
        run: () => restore(better)
      })
  }

  /** Pinned parts stay unless `continued` is false. */
  function nest(continued = hasPins.value, chosen: Tuning = { ...tuning }): Promise<void> {
    if (!running.value) {
      screen.showSheet(continued ? screen.sheet : 0)
      finished = run(continued, chosen)
    }
    return finished
  }

  /** Settles when the best plan has become the job's. */
  async function stop(): Promise<void> {
    if (!search.value) return
    search.value.stopper.abort()
    await finished
  }

  /** Brings back the run's job as well, if that has changed since. */
  function restore(earlier: Run): void {
    if (!runs.value.includes(earlier)) return
    work.setPlan(
      earlier,
      `Go back to run ${earlier.number}`,
      nestsAlike(earlier.job, work.job) ? work.job : earlier.job
    )
  }

  watch(
    () => work.opening,
    () => {
      search.value?.stopper.abort()
      if (search.value) search.value = { ...search.value, plan: undefined }
      runs.value = []
    },
    { flush: 'sync' }
  )
  watch(
    () => work.job.machine.process,
    () => (tuning.method = DEFAULT_METHOD)
  )
  watch(shown, (now) => (screen.sheet = Math.max(0, Math.min(screen.sheet, (now?.plan.sheets.length ?? 0) - 1))), {
    flush: 'sync'
  })

  return { search, runs, currentRun, tuning, running, hasPins, shown, nest, stop, restore }
})
