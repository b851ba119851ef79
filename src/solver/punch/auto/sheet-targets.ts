/** Which sheets an episode on the whole plan may use, chosen so that success means a lower cost. */
import type { Random } from '../../random'
import { type Mix, mixesUpTo } from '../exact/mixes'
import { areaOf, type PunchProblem } from '../problem'
import { costTolerance } from '../rated-plan'
import { capacityOf } from '../sheet-types'
import type { Draft } from './draft'

export class SheetTargets {
  private mixes: Mix[] = []
  private mixesBelow = NaN

  constructor(
    private readonly problem: PunchProblem,
    private readonly random: Random
  ) {}

  /** Clears the sheets that the target has no room for, and returns the limit on the charge. */
  targetBelow(cost: number, draft: Draft): number {
    const { tuning } = this.problem
    const { problem, random } = this
    const isFree = problem.types.length > 1 && !draft.sheets.some((sheet) => sheet.hasPins)
    const mix = isFree && random.next() < tuning.mixShare ? this.pickMix(cost) : undefined
    const limit = mix ? mix.charge + costTolerance(problem) : this.pickLimit(cost, draft)
    if (mix) {
      draft.spare.stock.set(mix.counts)
      for (const { type } of draft.sheets) draft.spare.stock[type.index]--
    }
    let forced = random.below(tuning.mostCleared + 1)
    const candidates = draft.sheets.filter((sheet) => !sheet.hasPins)
    random.shuffle(candidates)
    for (const sheet of candidates) {
      const isSurplus = mix ? draft.spare.stock[sheet.type.index] < 0 : draft.charge > limit
      if (!isSurplus && forced === 0) continue
      if (!isSurplus) forced--
      draft.lift(draft.sheets.indexOf(sheet), () => true)
      draft.dropIdleSheets()
    }
    return limit
  }

  /** The same sheets with more fillers; or any that would do with some share of all the fillers. */
  private pickLimit(cost: number, { charge }: Draft): number {
    const { problem, random } = this
    const fillers = areaOf(problem, problem.optional)
    const tolerance = costTolerance(problem)
    const keepsSheets = fillers > charge - cost + tolerance && random.next() < 0.5
    return keepsSheets ? charge + tolerance : cost + fillers * random.next() - tolerance
  }

  /** The easiest mix is the one that need be filled least densely. */
  private pickMix(cost: number): Mix | undefined {
    const { problem, random } = this
    if (cost !== this.mixesBelow) {
      const needed = areaOf(problem, problem.compulsory)
      const density = ({ charge, counts }: Mix): number =>
        (needed + Math.max(0, charge - cost)) /
        problem.types.reduce((room, type) => room + counts[type.index] * capacityOf(type), 0)
      this.mixes = (mixesUpTo(problem, cost - costTolerance(problem)) ?? []).sort((a, b) => density(a) - density(b))
      this.mixesBelow = cost
    }
    return this.mixes[Math.floor(-this.problem.tuning.meanMixRank * Math.log(1 - random.next())) % this.mixes.length]
  }
}
