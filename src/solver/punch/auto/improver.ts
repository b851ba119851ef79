/** Chooses one episode after another: on the whole plan while that is small, and else on a few sheets at a time. */
import type { Budget } from '../../budget'
import type { Random } from '../../random'
import { Demand } from '../demand'
import type { PunchIncumbent } from '../incumbent'
import { packedToOneEnd } from '../offcut'
import type { Copy, Packing } from '../packing'
import { type PunchProblem, withLanes } from '../problem'
import { costTolerance } from '../rated-plan'
import { inGoodOrder } from '../sheet-order'
import { Draft, type Tools } from './draft'
import { Episode, type Goal } from './episode'
import { savingGoal, tidyGoal } from './goals'
import type { LayoutPool } from './layout-pool'
import { Repacker } from './repacker'
import { SheetTargets } from './sheet-targets'

interface Running {
  readonly episode: Episode
  /** Puts the episode's sheets back into the plan. */
  readonly merge: (sheets: readonly Packing[]) => readonly Packing[]
  readonly kind: 'whole' | 'part' | 'tidy'
}

export class Improver {
  /** No full plan costs less. */
  leastCost = -Infinity
  /**
   * The plan that is worked on. It is as good as the best in cost, and may have emptier sheets that are nearer to being
   * saved.
   */
  private plan: readonly Packing[] = []
  private version = -1
  private running: Running | undefined
  private episodes = 0
  private tools: Tools
  readonly isSmall: boolean
  private readonly targets: SheetTargets

  constructor(
    private readonly problem: PunchProblem,
    private readonly incumbent: PunchIncumbent,
    private readonly budget: Budget,
    random: Random
  ) {
    this.tools = { problem, random, repacker: new Repacker(problem, random) }
    this.isSmall = problem.compulsory.reduce((sum, copies) => sum + copies, 0) <= problem.tuning.mostCopiesAtOnce
    this.targets = new SheetTargets(problem, random)
  }

  /** From now on, the layouts of every draft go to the pool. */
  collectInto(pool: LayoutPool): void {
    this.tools = { ...this.tools, pool }
  }

  /** Each iteration is one step of the budget. */
  work(iterations: number): void {
    if (this.running?.kind !== 'tidy' && this.budget.spent() > this.problem.tuning.endgame) this.conclude()
    for (let left = iterations; left > 0 && !this.budget.exhausted(); left--) {
      this.advance((this.running ??= this.nextEpisode()))
      this.budget.step()
    }
  }

  /** Works on the last sheet for a moment, beyond any limit on iterations. */
  finish(): void {
    this.conclude()
    this.catchUp()
    this.running = this.tidyEpisode(true, 0)
    while (this.running && this.budget.secondsLeft() > 0) this.advance(this.running)
    this.conclude()
  }

  private advance({ episode, merge, kind }: Running): void {
    const improved = episode.advance()
    const { draft, cost, missingArea } = episode.best
    const { best } = this.incumbent
    if (improved && kind === 'whole' && missingArea <= best.missingArea && cost < best.cost)
      this.incumbent.consider(merge(draft.sheets))
    if (episode.ended) this.conclude()
  }

  private conclude(): void {
    if (!this.running) return
    const { episode, merge, kind } = this.running
    this.running = undefined
    if (kind === 'whole' && episode.best.missingArea > this.incumbent.best.missingArea) return
    const sheets = merge(episode.best.draft.sheets)
    const isCurrent = this.version === this.incumbent.version
    const last = sheets.at(-1)
    const packed = kind === 'tidy' && last && episode.best.draft.sheets.includes(last)
    this.incumbent.consider(
      packed ? sheets.with(-1, packedToOneEnd(this.tools.problem, last, this.tools.random)) : sheets
    )
    if (kind !== 'part' || !isCurrent) return
    this.plan = sheets
    this.version = this.incumbent.version
  }

  private catchUp(): void {
    const { problem, incumbent, tools } = this
    if (this.version !== incumbent.version) this.plan = incumbent.best.sheets
    this.version = incumbent.version
    if (problem.batch.maxOpenKits) this.tools = { ...tools, problem: withLanes(problem, this.plan, tools.random) }
  }

  private nextEpisode(): Running {
    const { tuning } = this.problem
    const { random } = this.tools
    const { cost, missingArea } = this.incumbent.best
    this.catchUp()
    this.tools = { ...this.tools, problem: withLanes(this.problem, this.plan, random) }
    const settled = missingArea === 0 && cost <= this.leastCost + costTolerance(this.problem)
    const tidyShare =
      this.problem.levelCount > 1 && !this.problem.chains ? 2 * tuning.tidyShare : this.isSmall ? tuning.tidyShare : 0
    if (settled || this.budget.spent() > tuning.endgame || random.next() < tidyShare) {
      return this.tidyEpisode(
        this.problem.levelCount < 2 || random.next() < 0.1,
        settled ? this.episodes++ : this.episodes / 4
      )
    }
    return this.isSmall ? this.wholeEpisode() : this.partEpisode()
  }

  private wholeEpisode(): Running {
    const { tools, plan, problem } = this
    const { cost, missingArea } = this.incumbent.best
    const draft = this.draftOf(plan, true)
    const limit = missingArea > 0 ? Infinity : this.targets.targetBelow(cost, draft)
    const iterations = this.iterationsFor(plan, this.episodes++)
    const episode = new Episode(tools, draft, savingGoal(tools, iterations, limit, missingArea > 0))
    return { episode, merge: (sheets) => inGoodOrder(problem, sheets), kind: 'whole' }
  }

  /** One of the emptiest sheets and some others, which must be its neighbours where the order matters. */
  private partEpisode(): Running {
    const { tuning } = this.problem
    const { tools, plan, problem } = this
    const { random } = tools
    const emptiest = (contest: number): number =>
      Array.from({ length: contest }, () => random.below(plan.length)).reduce((a, b) =>
        plan[a].freeArea >= plan[b].freeArea ? a : b
      )
    const goal = (draft: Draft, iterations: number): Goal =>
      savingGoal(tools, iterations, draft.missing.length > 0 ? Infinity : draft.charge + costTolerance(problem), true)
    const seed = emptiest(1 + random.below(Math.min(plan.length, tuning.widestContest)))
    if (problem.chains || problem.levelCount > 1)
      return this.episodeOn(this.window(seed - random.below(tuning.sheetsAtOnce)), 'part', 0, goal)
    const others = Array.from({ length: tuning.sheetsAtOnce - 1 }, () => emptiest(tuning.companionContest))
    return this.episodeOn(
      [...new Set([seed, ...others])].sort((a, b) => a - b),
      'part',
      0,
      goal
    )
  }

  private tidyEpisode(atEnd: boolean, seniority: number): Running {
    const { tools, plan, problem } = this
    if (atEnd && !this.isSmall && problem.levelCount < 2) this.plan = inGoodOrder(problem, plan)
    const places = this.isSmall ? [...plan.keys()] : this.window(atEnd ? plan.length : tools.random.below(plan.length))
    const endsPlan = places.at(-1) === plan.length - 1
    return this.episodeOn(places, 'tidy', this.isSmall ? seniority : 0, (draft, iterations) =>
      tidyGoal(tools, iterations, draft.charge + costTolerance(problem), endsPlan)
    )
  }

  private window(from: number): number[] {
    const length = Math.min(this.problem.tuning.sheetsAtOnce, this.plan.length)
    const start = Math.max(0, Math.min(from, this.plan.length - length))
    return Array.from({ length }, (_, offset) => start + offset)
  }

  private episodeOn(
    places: readonly number[],
    kind: Running['kind'],
    seniority: number,
    goalOf: (draft: Draft, iterations: number) => Goal
  ): Running {
    const { plan } = this
    const chosen = places.map((place) => plan[place])
    const draft = this.draftOf(chosen, kind !== 'tidy' && (!this.problem.chains || chosen.length === plan.length))
    const episode = new Episode(this.tools, draft, goalOf(draft, this.iterationsFor(chosen, seniority)))
    const merge = (sheets: readonly Packing[]): Packing[] => {
      const merged = [...plan]
      // From the end, so that the places before stay true. The last place takes any sheets that were added.
      places.toReversed().forEach((place, back) => {
        const at = places.length - 1 - back
        merged.splice(place, 1, ...sheets.slice(at, back === 0 ? undefined : at + 1))
      })
      return places.length === 0 ? [...sheets] : merged
    }
    return { episode, merge, kind }
  }

  private draftOf(sheets: readonly Packing[], withMissing: boolean): Draft {
    const { tuning } = this.problem
    const spare = Demand.after(this.problem, this.plan)
    const kinds = withMissing ? this.problem.blanks.filter(({ index }) => spare.compulsory[index] > 0) : []
    const missing = kinds.flatMap((blank) =>
      new Array<Copy>(Math.min(spare.compulsory[blank.index], tuning.mostMissingAtOnce)).fill({
        blank,
        optional: false
      })
    )
    this.tools.random.shuffle(missing)
    return new Draft(this.tools, {
      sheets: [...sheets],
      missing: this.isSmall ? missing : missing.slice(0, tuning.mostMissingAtOnce),
      spare
    })
  }

  private iterationsFor(sheets: readonly Packing[], seniority: number): number {
    const { tuning } = this.problem
    const copies = sheets.reduce((sum, { placed }) => sum + placed.length, 1)
    const crowding = Math.max(1, copies / Math.max(1, sheets.length) / tuning.crowdedSheet)
    return Math.ceil(
      (tuning.iterationsPerCopy * Math.min(tuning.mostCopiesAtOnce, copies) * (1 + tuning.lengthening * seniority)) /
        crowding ** 2
    )
  }
}
