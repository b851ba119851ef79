/**
 * Branch and bound over which copy goes on which sheet of one mix, largest copy first. A pile that the exact test
 * cannot settle counts as possible, so that the search never cuts off a plan; it then only fails to be a proof.
 */
import type { Problem } from '../problem'
import { labelled } from '../repack'
import type { Copy, Sheet } from '../sheet'
import { LevelTally } from './level-tally'
import type { Meter } from './meter'
import type { Mix } from './mixes'
import type { Pile, Piles } from './piles'
import type { Prices } from './prices'

/** What all searches of one problem share. */
export interface Workshop {
  readonly problem: Problem
  /** By falling area, and of one blank the compulsory first. */
  readonly copies: readonly Copy[]
  readonly piles: Piles
  readonly meter: Meter
}

/** Which plans are still wanted. The limits may fall while the search runs. */
export interface Quest {
  costLimit(): number
  /** Infinite while only the cost matters. */
  violationLimit(): number
  /** Returns whether it could judge the plan. */
  found(sheets: Sheet[]): boolean
}

/** An unsettled pile that alone stands in the way of a better plan gets this many times the usual effort. */
const DECISIVE_EFFORT = 30

const NODE_WORK = 3

export class Assignment {
  private readonly piles: Pile[]
  /** By copy: its sheet, or the number of sheets if it is left out. */
  private readonly sheetOf: number[] = []
  private readonly tally: LevelTally | undefined
  /** Whether it makes no difference which copies of a blank are called optional. */
  private readonly labelsAreFree: boolean
  private readonly fillers: number[]
  /** By copy, from the latest look ahead. */
  private readonly hasRoom: boolean[] = []
  private readonly usableArea: Float64Array
  /** The search backs up until this pile is on no sheet. */
  private abandoned: Pile | undefined
  private conclusive = true

  constructor(
    private readonly shop: Workshop,
    private readonly mix: Mix,
    private readonly prices: Prices | undefined,
    private readonly quest: Quest
  ) {
    const { problem, copies } = shop
    this.piles = mix.counts.flatMap((count, type) => new Array<Pile>(count).fill(shop.piles.roots[type]))
    this.usableArea = new Float64Array(this.piles.length)
    this.tally = quest.violationLimit() < Infinity ? new LevelTally(this.piles.length, problem.levelCount) : undefined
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
    const { copies, piles: tree, meter } = this.shop
    meter.spend(NODE_WORK)
    const wanted = this.mix.charge - gain - this.quest.costLimit()
    const byArea = this.lookAhead(at)
    if (byArea === -Infinity || byArea < wanted) return
    const byPrices = this.gainByPrices(at)
    if (byPrices === -Infinity || byPrices < wanted) return
    if (at === copies.length) return this.conclude()
    const { piles } = this
    const copy = copies[at]
    const twin =
      at > 0 && copies[at - 1].blank === copy.blank && (this.labelsAreFree || copies[at - 1].optional === copy.optional)
    for (let sheet = twin ? this.sheetOf[at - 1] : 0; sheet < piles.length; sheet++) {
      const pile = piles[sheet]
      if ((this.labelsAreFree || !pile.parent) && piles.indexOf(pile) < sheet) continue
      const child = tree.grow(pile, copy.blank)
      if (!child) continue
      piles[sheet] = child
      this.sheetOf[at] = sheet
      this.tally?.add(copy, sheet, 1)
      this.branch(at + 1, gain + (copy.optional ? copy.blank.area : 0))
      this.tally?.add(copy, sheet, -1)
      piles[sheet] = pile
      if (this.abandoned === child) this.abandoned = undefined
      if (this.abandoned) return
    }
    this.sheetOf[at] = piles.length
    if (copy.optional) this.branch(at + 1, gain)
  }

  /** The most optional area that can still be added, going by where each copy fits; minus infinity at a dead end. */
  private lookAhead(from: number): number {
    const { piles, tally } = this
    const { copies, piles: tree } = this.shop
    const usable = this.usableArea.fill(0)
    let [compulsory, optional, violations] = [0, 0, tally?.least ?? 0]
    for (let at = from; at < copies.length; at++) {
      const copy = copies[at]
      let [hasRoom, split, spared] = [false, 0, 0]
      for (let sheet = 0; sheet < piles.length; sheet++) {
        const own = tally?.splitBy(copy, sheet) ?? 0
        split += own
        if (hasRoom && own <= spared && usable[sheet] >= piles[sheet].freeArea) continue
        if (!tree.grow(piles[sheet], copy.blank)) continue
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
    for (let sheet = 0; sheet < piles.length; sheet++) spare += Math.min(usable[sheet], piles[sheet].freeArea)
    return spare < 0 || violations > this.quest.violationLimit() ? -Infinity : Math.min(optional, spare)
  }

  /** The same by prices: what the sheets can gain beyond the compulsory copies buys optional ones, best value first. */
  private gainByPrices(from: number): number {
    const { prices } = this
    const { copies } = this.shop
    if (!prices) return Infinity
    let funds = 1e-9
    for (const pile of this.piles) funds += prices.gain(pile, from)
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
    const { copies } = this.shop
    const sheets: Sheet[] = []
    for (const [index, pile] of this.piles.entries()) {
      const layout = this.settle(pile)
      if (!layout) return
      sheets.push(
        labelled(
          pile.type,
          layout.placed,
          copies.filter((_, at) => this.sheetOf[at] === index)
        )
      )
    }
    if (!this.quest.found(sheets.filter((sheet) => sheet.compulsoryCount > 0))) this.conclusive = false
  }

  /** Works up from the smallest unsettled subset, whose refutation cuts off the most. */
  private settle(pile: Pile): Sheet | undefined {
    if (pile.sheet || !pile.parent) return pile.sheet
    if (!this.settle(pile.parent)) return undefined
    const possible = this.shop.piles.examine(pile, DECISIVE_EFFORT * this.shop.piles.effort)
    if (!pile.sheet) this.abandoned = pile
    if (!pile.sheet && possible) this.conclusive = false
    return pile.sheet
  }
}
