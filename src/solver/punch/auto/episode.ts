/**
 * One run of ruin and recreate under simulated annealing, with a limit on the charge for the sheets (after the
 * goal-driven search of Gardeyn and Wauters 2022). Copies that find no room stay out at a penalty, which grows for as
 * long as they do, so that the awkward ones get their turn.
 */
import type { Copy, Packing } from '../packing'
import { costOf, costTolerance } from '../rated-plan'
import { roughlyBySize } from '../repack'
import { Draft, type Preference, type Tools } from './draft'
import { ruin } from './ruin'

export interface Goal {
  readonly iterations: number
  readonly chargeLimit: number
  /** What leaving a copy out costs at first, in multiples of its area. */
  readonly penalty: number
  /** At the start, in square millimetres. */
  readonly temperature: number
  readonly preference: Preference
  /** May change the order of the sheets. Returns what breaks ties in cost, in square millimetres. */
  shape(sheets: Packing[]): number
}

export interface State {
  readonly draft: Draft
  readonly missingArea: number
  readonly cost: number
  readonly shape: number
}

export class Episode {
  best: State
  private current: State
  private iteration = 0
  private readonly penalties = new Map<number, number>()
  private readonly fillers: Copy[]
  private readonly tolerance: number

  constructor(
    private readonly tools: Tools,
    start: Draft,
    private readonly goal: Goal
  ) {
    const { problem } = tools
    this.best = this.current = this.stateOf(start)
    this.fillers = problem.blanks
      .filter(({ index }) => problem.optional[index] > 0)
      .map((blank) => ({ blank, optional: true }))
    this.tolerance = costTolerance(problem)
  }

  get ended(): boolean {
    return this.iteration >= this.goal.iterations
  }

  /** One iteration. Returns whether `best` has changed. */
  advance(): boolean {
    const { tuning } = this.tools.problem
    const { goal, current } = this
    const temperature = goal.temperature * tuning.cooling ** (this.iteration++ / goal.iterations)
    for (const copy of current.draft.missing)
      this.penalties.set(copy.blank.index, this.penaltyOf(copy) + tuning.penaltyGrowth)
    const allowance = this.penaltyFor(current.draft.missing) - temperature * Math.log(this.tools.random.next())
    const draft = this.rebuild(allowance)
    if (!draft) return false
    const state = this.stateOf(draft)
    if (state.cost + state.shape + this.penaltyFor(draft.missing) <= current.cost + current.shape + allowance)
      this.current = state
    if (!this.beatsBest(state)) return false
    this.best = state
    return true
  }

  private rebuild(allowance: number): Draft | undefined {
    const { tuning } = this.tools.problem
    const { tools, goal } = this
    const { random, problem } = tools
    const before = this.current.draft
    const draft = new Draft(tools, before)
    ruin(draft, random, tuning)
    const loose = roughlyBySize(draft.missing, random.next(), random)
    if (loose.length > 1 && random.next() < tuning.queueJumpChance)
      loose.unshift(...loose.splice(random.below(loose.length), 1))
    draft.missing = []
    const hopeless = allowance + tuning.hopelessExcess * problem.types[0].area
    for (const copy of problem.chains?.inTurn(loose) ?? loose) {
      if (draft.insert(copy, goal.preference, goal.chargeLimit)) continue
      draft.missing.push(copy)
      if (this.penaltyFor(draft.missing) > hopeless) return undefined
    }
    if (problem.types.length > 1 || this.fillers.length > 0) this.finish(draft, before.sheets)
    if (tools.pool) for (const sheet of draft.sheets) if (!before.sheets.includes(sheet)) tools.pool.add(sheet)
    return draft
  }

  private finish(draft: Draft, unchanged: readonly Packing[]): void {
    const { random } = this.tools
    const changed = draft.sheets.flatMap((sheet, at) => (unchanged.includes(sheet) ? [] : at))
    random.shuffle(changed)
    for (const at of changed) {
      const downsizesFirst = random.next() < 0.5
      if (draft.missing.length === 0 && downsizesFirst) draft.downsize(at)
      const fillers = this.fillers.filter(() => random.next() >= this.tools.problem.tuning.fillerBlink)
      draft.fill(at, fillers)
      if (draft.missing.length === 0 && !downsizesFirst) draft.downsize(at)
    }
    // A filler that was lifted may now go on a sheet that was not touched.
    if (this.fillers.length > 0 && draft.sheets.length > 0) draft.fill(random.below(draft.sheets.length), this.fillers)
  }

  private stateOf(draft: Draft): State {
    const shape = this.goal.shape(draft.sheets)
    const missingArea = draft.missing.reduce((area, { blank }) => area + blank.area, 0)
    // Pins can hold a sheet that has lost its last compulsory copy, which no plan may have.
    const idle = draft.sheets.some((sheet) => sheet.compulsoryCount === 0)
    return { draft, missingArea: idle ? Infinity : missingArea, cost: idle ? Infinity : costOf(draft.sheets), shape }
  }

  private beatsBest({ missingArea, cost, shape }: State): boolean {
    const { best, tolerance } = this
    if (Math.abs(missingArea - best.missingArea) > tolerance) return missingArea < best.missingArea
    return Math.abs(cost - best.cost) > tolerance ? cost < best.cost : shape < best.shape - tolerance
  }

  private penaltyOf({ blank }: Copy): number {
    return this.penalties.get(blank.index) ?? this.goal.penalty
  }

  private penaltyFor(copies: readonly Copy[]): number {
    return copies.reduce((sum, copy) => sum + copy.blank.area * this.penaltyOf(copy), 0)
  }
}
