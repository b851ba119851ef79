import type { Job } from '../../model/job'
import type { Layout } from '../../model/plan'
import { Verifier } from '../../model/verify'
import { Budget, clock, type Limits } from '../budget'
import { exactPostman } from '../postman/exact'
import { Random } from '../random'
import { Brkga, STRATEGIES } from './brkga/evolution'
import { FrontContext, type FrontSearch } from './context'
import type { FrontEntry, Round } from './front'
import type { TradeoffMethod } from './methods'
import { Walker } from './walk/walker'

/** Plain data, so that it can be sent to a worker. */
export interface FrontTask {
  readonly batch: Job
  readonly search: TradeoffMethod['search']
  readonly seed: number
  readonly thread: number
  readonly limits: Limits
}

/** Between rounds the threads exchange their points. */
const ROUND_MILLISECONDS = 300

/** One thread's share of the work on a front. */
export class FrontThread {
  private readonly budget: Budget
  private readonly context: FrontContext
  private search?: FrontSearch

  constructor(private readonly task: FrontTask) {
    this.budget = new Budget(task.limits)
    this.context = new FrontContext(new Verifier(task.batch), new Random(task.seed, task.thread))
  }

  /** A nester's layout as it stands. */
  async measure(layout: Layout): Promise<Round> {
    const { context } = this
    context.offer(context.measure(context.packingOf(layout)))
    return { ...context.collect(), ended: false }
  }

  /** `news` are the points of the other threads. */
  async advance(news: readonly FrontEntry[]): Promise<Round> {
    const { context, budget } = this
    for (const entry of news) context.learn(entry)
    const { search } = this.task
    if (search === 'exact-tour') return this.shortenTours()
    this.search ??= search === 'walk' ? new Walker(context, budget) : new Brkga(context, STRATEGIES[search], budget)
    for (const end = clock() + ROUND_MILLISECONDS; clock() < end && !budget.exhausted(); budget.step()) {
      await this.search.step()
    }
    return { ...context.collect(), ended: budget.exhausted() }
  }

  private async shortenTours(): Promise<Round> {
    const { context, budget } = this
    for (const candidate of context.front.entries) {
      const { links } = await exactPostman(candidate.corners, budget)
      context.offer(context.withShortest(candidate, [candidate.links, links]))
    }
    return { ...context.collect(), ended: true }
  }
}
