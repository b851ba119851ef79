import { defineStore } from 'pinia'
import { computed, reactive, shallowRef, watch } from 'vue'
import { Catalogue } from '../../model/catalogue'
import type { Job } from '../../model/job'
import type { Plan } from '../../model/plan'
import { hasPins as anyPins, openLayouts, releasedPart } from '../../model/production'
import type { MeshChoice } from '../../solver/method'
import { beats, type Score, scoreOf } from '../../solver/objective'
import { type ProgressPoint, progressPoint } from '../charts/progress'
import { host, type NestProgress } from '../host'
import { withCurrentStock } from '../job/library-stock'
import { nestsAlike } from '../job/staleness'
import { fittingIn, type Start, withSoundPins } from '../plan/fit-in'
import { withOwnSheets } from '../production/released-stock'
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

/** Sheets in production stay as they are, whichever way the rest is nested. */
type Way = 'afresh' | 'continued' | 'fit in'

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
  const hasPins = computed(() => anyPins(work.plan?.sheets ?? []))
  /** What the job screen draws: the search's best so far, else the job's plan. */
  const shown = computed((): Nested | undefined => {
    if (search.value?.plan) return { job: search.value.job, plan: search.value.plan }
    return work.plan && { job: work.job, plan: work.plan }
  })

  /** The run that made the job's plan, unless that has been edited since. */
  const currentRun = computed(() => runs.value.find(({ plan }) => plan === work.plan))

  function startOf(way: Way, job: Job, plan: Plan | undefined): Start {
    if (plan && way === 'fit in') return fittingIn(job, plan, work.changedParts())
    const continued = plan && work.changed ? withSoundPins(job, plan, work.changedParts()) : plan
    const gains = (found: Plan): boolean => openLayouts(found.sheets).length > 0
    return { plan: way === 'afresh' ? plan && releasedPart(plan) : continued, gains, finish: (found) => found }
  }

  async function run(way: Way, chosen: Tuning): Promise<void> {
    const stopper = new AbortController()
    const { opening, records } = work
    const isWanted = (): boolean => opening === work.opening && records === work.records
    const seconds = settings.nestSeconds
    const number = (runs.value[0]?.number ?? 0) + 1
    search.value = { job: work.job, startedAt: Date.now(), seconds, stopper, points: [] }
    try {
      const [offered] = await Promise.all([
        settings.useRemnants ? host.offerStock({ job: work.job }) : [],
        library.refresh()
      ])
      if (!isWanted()) return
      const held = withOwnSheets(library.stock, work.job, work.plan?.sheets ?? [])
      work.editJob(withCurrentStock(work.job, held, offered), 'Update stock from the library')
      const { job } = work
      const before = work.plan
      const start = startOf(way, job, before)
      const show = (plan: Plan, at: number): void => {
        if (search.value && isWanted())
          search.value = { ...search.value, job, plan, points: [...search.value.points, progressPoint(job, plan, at)] }
      }
      const onProgress = (found: NestProgress): void => {
        if (start.gains(found.plan)) show(start.finish(found.plan), found.seconds)
      }
      const result = await host.nest(
        { ...chosen, seed: chosen.seed ?? number, job, seconds, startFrom: start.plan },
        { onProgress, signal: stopper.signal }
      )
      const cancelled = stopper.signal.aborted && !start.gains(result.plan)
      if (cancelled || !isWanted()) return
      const plan = start.finish(result.plan)
      show(plan, result.seconds)
      keep({
        job,
        plan,
        number,
        method: chosen.method,
        seconds: result.seconds,
        stopped: stopper.signal.aborted,
        mesh: chosen.method === MESH_METHOD ? { mesh: chosen.mesh, step: chosen.step } : undefined,
        points: search.value.points
      })
      if (way === 'fit in') showFirstChange(before, plan)
      for (const trouble of result.troubles) messages.tell(trouble, 'warning')
    } finally {
      search.value = undefined
    }
  }

  function showFirstChange(before: Plan | undefined, plan: Plan): void {
    const known = new Set(before?.sheets.map(({ placements }) => placements))
    const sheet = plan.sheets.findIndex(({ placements }) => !known.has(placements))
    if (sheet >= 0) screen.sheet = sheet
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
    return begin(continued ? 'continued' : 'afresh', chosen)
  }

  /** Places what is unplaced or breaks a rule, and moves nothing else. */
  function fitIn(): Promise<void> {
    return work.plan ? begin('fit in', { ...tuning, method: DEFAULT_METHOD }) : nest()
  }

  function begin(way: Way, chosen: Tuning): Promise<void> {
    if (!running.value) {
      screen.showSheet(way === 'afresh' ? 0 : screen.sheet)
      finished = run(way, chosen)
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
    () => [work.opening, work.records],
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

  return { search, runs, currentRun, tuning, running, hasPins, shown, nest, fitIn, stop, restore }
})
