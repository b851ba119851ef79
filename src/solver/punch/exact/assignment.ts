/**
 * Branch and bound over which copy goes on which sheet of one mix, largest copy first. A set that the exact test
 * cannot settle counts as possible, so that the search never cuts off a plan; it then only fails to be a proof.
 */
import type { Copy, Packing } from '../packing'
import type { PunchProblem } from '../problem'
import { labelled } from '../repack'
import type { BlankSet, BlankSets } from './blank-sets'
import { LevelTally } from './level-tally'
import type { Mix } from './mixes'
import type { Prices } from './prices'
import type { WorkMeter } from './work-meter'

/** What all searches of one problem share. */
export interface ProofContext {
  readonly problem: PunchProblem
  /** By falling area, and of one blank the compulsory first. */
  readonly copies: readonly Copy[]
  readonly sets: BlankSets
  readonly meter: WorkMeter
}

/** Which plans are still wanted. The limits may fall while the search runs. */
export interface SearchTarget {
  costLimit(): number
  /** Infinite while only the cost matters. */
  violationLimit(): number
  /** Returns whether it could judge the plan. */
  found(sheets: Packing[]): boolean
}

const NODE_WORK = 3

export class Assignment {
  private readonly sets: BlankSet[]
  /** By copy: its sheet, or the number of sheets if it is left out. */
  private readonly sheetOf: number[] = []
  private readonly tally: LevelTally | undefined
  /** Whether it makes no difference which copies of a blank are called optional. */
  private readonly labelsAreFree: boolean
  private readonly fillers: number[]
  /** By copy, from the latest look ahead. */
  private readonly hasRoom: boolean[] = []
  private readonly usableArea: Float64Array
  /** The search backs up until this set is on no sheet. */
  private abandoned: BlankSet | undefined
  private conclusive = true

  constructor(
    private readonly context: ProofContext,
    private readonly mix: Mix,
    private readonly prices: Prices | undefined,
    private readonly target: SearchTarget
  ) {
    const { problem, copies } = context
    this.sets = mix.counts.flatMap((count, type) => new Array<BlankSet>(count).fill(context.sets.roots[type]))
    this.usableArea = new Float64Array(this.sets.length)
    this.tally = target.violationLimit() < Infinity ? new LevelTally(this.sets.length, problem.levelCount) : undefined
    // A sheet left with optional copies alone can be dropped at no loss, unless it is charged less than its area.
    this.labelsAreFree =
      !copies.some((copy) => copy.optional) || (!this.tally && problem.types.every((type) => type.charge >= type.area))
    const value = (at: number): number => (prices?.ofBlank[copies[at].blank.index] ?? 0) / copies[at].blank.area
    this.fillers = copies.flatMap((copy, at) => (copy.optional ? at : [])).sort((a, b) => value(a) - value(b))
  }

  /** Whether every wanted plan of the mix has been found. */
  run(): boolean {
    this.branch(0, 0)
    return this.conclusive
  }

  /** No plan of the mix costs less. */
  rootBound(): number {
    const byArea = this.lookAhead(0)
    return this.mix.charge - Math.min(byArea, this.gainByPrices(0))
  }

  /** `gain` is the optional area placed so far. */
  private branch(at: number, gain: number): void {
    const { copies, sets: tree, meter } = this.context
    meter.spend(NODE_WORK)
    const wanted = this.mix.charge - gain - this.target.costLimit()
    const byArea = this.lookAhead(at)
    if (byArea === -Infinity || byArea < wanted) return
    const byPrices = this.gainByPrices(at)
    if (byPrices === -Infinity || byPrices < wanted) return
    if (at === copies.length) return this.conclude()
    const { sets } = this
    const copy = copies[at]
    const twin =
      at > 0 && copies[at - 1].blank === copy.blank && (this.labelsAreFree || copies[at - 1].optional === copy.optional)
    for (let sheet = twin ? this.sheetOf[at - 1] : 0; sheet < sets.length; sheet++) {
      const set = sets[sheet]
      if ((this.labelsAreFree || !set.parent) && sets.indexOf(set) < sheet) continue
      const child = tree.grow(set, copy.blank)
      if (!child) continue
      sets[sheet] = child
      this.sheetOf[at] = sheet
      this.tally?.add(copy, sheet, 1)
      this.branch(at + 1, gain + (copy.optional ? copy.blank.area : 0))
      this.tally?.add(copy, sheet, -1)
      sets[sheet] = set
      if (this.abandoned === child) this.abandoned = undefined
      if (this.abandoned) return
    }
    this.sheetOf[at] = sets.length
    if (copy.optional) this.branch(at + 1, gain)
  }

  /** The most optional area that can still be added, going by where each copy fits; minus infinity at a dead end. */
  private lookAhead(from: number): number {
    const { sets, tally } = this
    const { copies, sets: tree } = this.context
    const usable = this.usableArea.fill(0)
    let compulsory = 0
    let optional = 0
    let violations = tally?.least ?? 0
    for (let at = from; at < copies.length; at++) {
      const copy = copies[at]
      let hasRoom = false
      let split = 0
      let spared = 0
      for (let sheet = 0; sheet < sets.length; sheet++) {
        const own = tally?.splitBy(copy, sheet) ?? 0
        split += own
        if (hasRoom && own <= spared && usable[sheet] >= sets[sheet].freeArea) continue
        if (!tree.grow(sets[sheet], copy.blank)) continue
        hasRoom = true
        usable[sheet] += copy.blank.area
        spared = Math.max(spared, own)
      }
      this.hasRoom[at] = hasRoom
      violations += split - spared
      if (!copy.optional && !hasRoom) return -Infinity
      if (!copy.optional) compulsory += copy.blank.area
      else if (hasRoom) optional += copy.blank.area
    }
    let spare = -compulsory * (1 - 1e-12)
    for (let sheet = 0; sheet < sets.length; sheet++) spare += Math.min(usable[sheet], sets[sheet].freeArea)
    return spare < 0 || violations > this.target.violationLimit() ? -Infinity : Math.min(optional, spare)
  }

  /** The same by prices: what the sheets can gain beyond the compulsory copies buys optional ones, best value first. */
  private gainByPrices(from: number): number {
    const { prices } = this
    const { copies } = this.context
    if (!prices) return Infinity
    let funds = 1e-9
    for (const set of this.sets) funds += prices.gain(set, from)
    for (let at = from; at < copies.length; at++)
      if (!copies[at].optional) funds -= prices.ofBlank[copies[at].blank.index]
    if (funds < 0) return -Infinity
    let gain = 0
    for (const at of this.fillers) {
      if (at < from || !this.hasRoom[at]) continue
      const { index, area } = copies[at].blank
      if (prices.ofBlank[index] > funds) return gain + (area * funds) / prices.ofBlank[index]
      funds -= prices.ofBlank[index]
      gain += area
    }
    return gain
  }

  private conclude(): void {
    const { copies } = this.context
    const sheets: Packing[] = []
    for (const [index, set] of this.sets.entries()) {
      const layout = this.settle(set)
      if (!layout) return
      sheets.push(
        labelled(
          set.type,
          layout.placed,
          copies.filter((_, at) => this.sheetOf[at] === index)
        )
      )
    }
    if (!this.target.found(sheets.filter((sheet) => sheet.compulsoryCount > 0))) this.conclusive = false
  }

  /** Works up from the smallest unsettled subset, whose refutation cuts off the most. */
  private settle(set: BlankSet): Packing | undefined {
    if (set.sheet || !set.parent) return set.sheet
    if (!this.settle(set.parent)) return undefined
    const possible = this.context.sets.examine(
      set,
      this.context.problem.tuning.decisiveEffort * this.context.sets.effort
    )
    if (!set.sheet) this.abandoned = set
    if (!set.sheet && possible) this.conclusive = false
    return set.sheet
  }
}
