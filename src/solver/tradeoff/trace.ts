/** The front of layout length against idle travel: a nester gives the first layouts, and a search the rest. */
import { Catalogue } from '../../model/catalogue'
import { InputError, messageOf } from '../../model/input-error'
import { type Job, partLabel } from '../../model/job'
import type { Layout, Plan } from '../../model/plan'
import { assemblePlan } from '../assemble'
import { clock, type Limits } from '../budget'
import { refusal } from '../method'
import { DEFAULT_METHOD } from '../registry'
import { DEFAULT_SECONDS, solve, type SolveOptions } from '../solve'
import { Front, type FrontEntry, type FrontPoint, type Round } from './front'
import { TRADEOFF_METHODS, type TradeoffMethod } from './methods'
import { frontBatches, ONE_SHEET_ADVICE, tradeoffObjection } from './objection'
import type { FrontTask, FrontThread } from './thread'

export type TradeoffOptions = Pick<SolveOptions, 'method' | 'seed' | 'seconds' | 'iterations' | 'signal' | 'onTrouble'>

/** Where the work is done. */
export interface FrontThreads {
  nest: typeof solve
  /** One for each thread. */
  createThreads(taskOf: (thread: number) => FrontTask): Pick<FrontThread, 'measure' | 'advance'>[]
}

/** While the nester runs, its best layout is measured this often. */
const PREVIEW_MILLISECONDS = 500
/** A smaller job gets the nesting time of so many copies, since threads take a moment to start. */
const FEWEST_COPIES = 5
/** How long a thread has, after the end, to hand in its last round. */
const GRACE_MILLISECONDS = 250

/** The front goes to `onFront` whenever it changes. It is empty only if the signal came before the first layout. */
export async function traceFront(
  job: Job,
  options: TradeoffOptions,
  frontThreads: FrontThreads,
  onFront?: (front: FrontPoint[]) => void
): Promise<FrontPoint[]> {
  const method = TRADEOFF_METHODS.find(({ name }) => name === (options.method ?? DEFAULT_METHOD))
  if (!method) {
    const names = TRADEOFF_METHODS.map(({ name }) => name).join(', ')
    throw refusal(`the trade-off has no method "${options.method}"; choose from ${names}`)
  }
  const objection = tradeoffObjection(job)
  if (objection) throw refusal(objection)
  const front = await new FrontRun(job, method, options, frontThreads, onFront).run()
  if (front.length > 0 || options.signal?.aborted) return front
  throw refusal(`the method "${method.name}" found no layout in the time given; allow more, or use "${DEFAULT_METHOD}"`)
}

class FrontRun {
  private readonly catalogue: Catalogue
  private readonly batch: Job
  private readonly limits: Limits
  private readonly threads: ReturnType<FrontThreads['createThreads']>
  private readonly found = new Front<FrontEntry>()
  private isOver = false

  constructor(
    job: Job,
    private readonly method: TradeoffMethod,
    private readonly options: TradeoffOptions,
    private readonly frontThreads: FrontThreads,
    private readonly onFront?: (front: FrontPoint[]) => void
  ) {
    const { iterations, seed = 1, seconds = iterations === undefined ? DEFAULT_SECONDS : undefined } = options
    this.catalogue = new Catalogue(job)
    const batch = frontBatches(job)[0]
    this.batch = batch
    const limits = { iterations, deadline: seconds === undefined ? undefined : clock() + 1000 * seconds }
    this.limits = limits
    this.threads = frontThreads.createThreads((thread) => ({ batch, search: method.search, seed, thread, limits }))
  }

  async run(): Promise<FrontPoint[]> {
    const { nester, search } = this.method
    try {
      const isSettled = nester !== undefined && (await this.nest(nester))
      const threads = search === 'exact-tour' ? this.threads.slice(0, 1) : this.threads
      if (!isSettled) await this.until(Promise.all(threads.map((each) => this.explore(each).catch(this.survive))))
      return this.points()
    } finally {
      this.isOver = true
    }
  }

  /** Returns whether there is nothing left to find: the layout is proved shortest, and has no idle travel. */
  private async nest({
    method,
    share,
    secondsPerCopy = Infinity
  }: NonNullable<TradeoffMethod['nester']>): Promise<boolean> {
    const { deadline } = this.limits
    const [thread] = this.threads
    const copies = this.batch.parts.reduce((sum, part) => sum + part.quantity, 0)
    const seconds =
      deadline && Math.min((share * (deadline - clock())) / 1000, secondsPerCopy * Math.max(FEWEST_COPIES, copies))
    // An iteration limit promises the same front on every run, which a timer would break.
    const hasPreviews = this.method.search === 'walk' && deadline !== undefined
    let latest: Layout | undefined
    let preview: Promise<void> | undefined
    const previews = setInterval(() => {
      if (!hasPreviews || !latest || preview) return
      const measured = thread.measure(latest)
      latest = undefined
      // Whatever fails here fails again below, where it is told.
      preview = measured.then(this.take, () => undefined).finally(() => (preview = undefined))
    }, PREVIEW_MILLISECONDS)
    const plan = await this.frontThreads
      .nest(this.batch, { ...this.options, method, seconds }, (better) => (latest = onlyLayout(better)))
      .finally(() => clearInterval(previews))
    const layout = onlyLayout(plan)
    if (!layout && !this.options.signal?.aborted) throw refusal(this.misfitOf(plan))
    if (!layout) return false
    const measured = thread.measure(layout).then(this.take, this.survive)
    await (this.found.entries.length > 0 ? this.until(measured) : measured)
    return plan.summary.status === 'optimal' && this.found.covers({ length: plan.summary.length, idleTravel: 0 })
  }

  private async explore(thread: Pick<FrontThread, 'advance'>): Promise<void> {
    const known = new WeakSet<FrontEntry>()
    for (let ended = false; !ended && !this.isOver && !this.options.signal?.aborted;) {
      const news = this.found.entries.filter((entry) => !known.has(entry))
      const round = await thread.advance(news)
      for (const entry of [...news, ...round.entries]) known.add(entry)
      this.take(round)
      ended = round.ended
    }
  }

  /** Waits for the work, but not long past the deadline or the signal. */
  private async until(work: Promise<unknown>): Promise<void> {
    const { signal } = this.options
    const { deadline = Infinity } = this.limits
    let timer: ReturnType<typeof setInterval> | undefined
    const overdue = new Promise<void>((resolve) => {
      let end = deadline
      timer = setInterval(() => {
        if (signal?.aborted) end = Math.min(end, clock())
        if (clock() >= end + GRACE_MILLISECONDS) resolve()
      }, GRACE_MILLISECONDS / 10)
    })
    await Promise.race([work, overdue]).finally(() => clearInterval(timer))
  }

  /** A thread that fails costs only its own work. */
  private readonly survive = (error: unknown): void => {
    if (this.isOver) return
    if (error instanceof InputError || this.found.entries.length === 0) throw error
    this.options.onTrouble?.(`${messageOf(error)} The front so far is kept.`)
  }

  private readonly take = ({ entries, trouble }: Round): void => {
    if (this.isOver) return
    if (trouble) this.options.onTrouble?.(trouble)
    const before = this.found.entries
    for (const entry of entries) this.found.add(entry)
    if (entries.some((entry) => this.found.entries.includes(entry) && !before.includes(entry)))
      this.onFront?.(this.points())
  }

  private points(): FrontPoint[] {
    return this.found.entries.map(({ length, idleTravel, idleMoves, layout }) => {
      return { length, idleTravel, idleMoves, plan: assemblePlan(this.catalogue, [layout]) }
    })
  }

  private misfitOf({ unplaced, summary }: Plan): string {
    if (unplaced.length === 0) return `The parts took ${summary.sheets} sheets in the time given. ${ONE_SHEET_ADVICE}`
    const [{ part, reason }] = unplaced
    return `${partLabel(this.catalogue.part(part))} could not be placed${reason && `: ${reason}`}`
  }
}

function onlyLayout({ sheets, unplaced, summary }: Plan): Layout | undefined {
  return unplaced.length === 0 && summary.sheets === 1 ? sheets[0] : undefined
}
