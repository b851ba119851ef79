import type { Job } from '../../model/job'
import type { Layout } from '../../model/plan'
import { Verifier } from '../../model/verify'
import { Budget, clock, type Limits } from '../budget'
import { exactPostman } from '../postman/exact'
import { Random } from '../random'
import { Brkga, STRATEGIES } from './brkga/evolution'
import type { Finding, Round } from './front'
import type { TradeoffMethod } from './methods'
import { type FrontSearch, Studio } from './studio'
import { Walker } from './walk/walker'

/** Plain data, so that it can be sent to a worker. */
export interface Brief {
  readonly batch: Job
  readonly search: TradeoffMethod['search']
  readonly seed: number
  readonly thread: number
  readonly limits: Limits
}

/** Between rounds the threads exchange their points. */
const ROUND_MILLISECONDS = 300

/** One thread's share of the work on a front. */
export class Explorer {
  private readonly budget: Budget
  private readonly studio: Studio
  private search?: FrontSearch

  constructor(private readonly brief: Brief) {
    this.budget = new Budget(brief.limits)
    this.studio = new Studio(new Verifier(brief.batch), new Random(brief.seed, brief.thread))
  }

  /** A nester's layout as it stands. */
  async measure(layout: Layout): Promise<Round> {
    const { studio } = this
    studio.offer(studio.measure(studio.sceneOf(layout)))
    return { ...studio.collect(), ended: false }
  }

  /** `news` are the points of the other threads. */
  async advance(news: readonly Finding[]): Promise<Round> {
    const { studio, budget } = this
    for (const finding of news) studio.learn(finding)
    const { search } = this.brief
    if (search === 'exact-tour') return this.shortenTours()
    this.search ??= search === 'walk' ? new Walker(studio, budget) : new Brkga(studio, STRATEGIES[search], budget)
    for (const end = clock() + ROUND_MILLISECONDS; clock() < end && !budget.exhausted(); budget.step()) {
      await this.search.step()
    }
    return { ...studio.collect(), ended: budget.exhausted() }
  }

  private async shortenTours(): Promise<Round> {
    const { studio, budget } = this
    for (const candidate of studio.front.entries) {
      const { links } = await exactPostman(candidate.corners, budget)
      studio.offer(studio.withShortest(candidate, [candidate.links, links]))
    }
    return { ...studio.collect(), ended: true }
  }
}
