/** Some sheets of a plan while they are ruined and recreated. */
import type { Random } from '../../random'
import type { Demand } from '../demand'
import { type Copy, Packing, type PlacedItem } from '../packing'
import type { PunchProblem } from '../problem'
import { anyCriterion } from '../repack'
import { type Criterion, withCopy } from '../spots'
import type { LayoutPool } from './layout-pool'
import type { Repacker } from './repacker'

export interface Tools {
  readonly problem: PunchProblem
  readonly repacker: Repacker
  readonly random: Random
  /** Collects the layouts that are met. */
  readonly pool?: LayoutPool
}

/** Rates a sheet as the home of a copy. Lower is tried first. */
export type Preference = (sheet: Packing, copy: Copy) => number

export const fullestFirst: Preference = (sheet) => sheet.freeArea

export class Draft {
  readonly sheets: Packing[]
  /** Compulsory copies that are on no sheet. */
  missing: Copy[]
  /** Only its optional copies and its stock are kept up to date. */
  readonly spare: Demand
  private readonly criterion: Criterion

  constructor(
    private readonly tools: Tools,
    from: Pick<Draft, 'sheets' | 'missing' | 'spare'>
  ) {
    this.sheets = [...from.sheets]
    this.missing = [...from.missing]
    this.spare = from.spare.clone()
    this.criterion = anyCriterion(tools.random)
  }

  get charge(): number {
    return this.sheets.reduce((sum, sheet) => sum + sheet.type.charge, 0)
  }

  /** Pinned copies stay. */
  lift(at: number, isLifted: (copy: PlacedItem) => boolean): void {
    const { type, placed } = this.sheets[at]
    const kept = placed.filter((copy) => {
      if (copy.pinned || !isLifted(copy)) return true
      if (copy.optional) this.spare.take(copy, -1)
      else this.missing.push(copy)
      return false
    })
    if (kept.length < placed.length) this.sheets[at] = new Packing(type, kept)
  }

  /** Gives back the sheets on which no compulsory copy is left. */
  dropIdleSheets(): void {
    for (let at = this.sheets.length - 1; at >= 0; at--) {
      const sheet = this.sheets[at]
      if (sheet.compulsoryCount > 0 || sheet.hasPins) continue
      this.spare.cut(sheet, -1)
      this.sheets.splice(at, 1)
    }
  }

  /** Puts a compulsory copy on a sheet, or on a new one if the charge for all stays within the limit. */
  insert(copy: Copy, preference: Preference, chargeLimit: number): boolean {
    const [first, last] = this.rangeOf(copy)
    const homes: { at: number; rating: number }[] = []
    for (let at = Math.max(0, first); at <= last && at < this.sheets.length; at++) {
      if (copy.blank.area <= 1 + this.sheets[at].freeArea) homes.push({ at, rating: preference(this.sheets[at], copy) })
    }
    if (homes.length > 1) homes.sort((a, b) => a.rating - b.rating)
    const blinks = homes.length > 1 && chargeLimit < Infinity
    for (const { at } of homes) {
      if (blinks && this.tools.random.next() < this.tools.problem.tuning.blink) continue
      const isAdded = this.add(at, copy)
      if (isAdded) return true
    }
    return first < last && this.open(copy, last, chargeLimit)
  }

  /** Moves the sheet's copies to a cheaper type, if one takes them. */
  downsize(at: number): void {
    const { problem, repacker } = this.tools
    for (const type of problem.types) {
      const sheet = this.sheets[at]
      if (sheet.hasPins || type.charge >= sheet.type.charge || this.spare.stock[type.index] <= 0) continue
      const smaller = repacker.pack(problem, type, sheet.placed)
      if (!smaller) continue
      this.spare.stock[sheet.type.index]++
      this.spare.stock[type.index]--
      this.sheets[at] = smaller
    }
  }

  fill(at: number, fillers: readonly Copy[]): void {
    if (this.sheets[at].compulsoryCount === 0) return
    for (const copy of fillers) {
      while (copy.blank.area <= 1 + this.sheets[at].freeArea && this.spare.allows(copy)) {
        const isAdded = this.add(at, copy)
        if (!isAdded) break
        this.spare.take(copy)
      }
    }
  }

  private add(at: number, copy: Copy): boolean {
    const { problem, repacker } = this.tools
    const sheet = this.sheets[at]
    const next =
      withCopy(sheet, copy, this.criterion, problem.chains) ??
      (sheet.hasPins ? undefined : repacker.pack(problem, sheet.type, [...sheet.placed, copy]))
    if (next) this.sheets[at] = next
    return next !== undefined
  }

  private open(copy: Copy, at: number, chargeLimit: number): boolean {
    const { problem, random } = this.tools
    const affordable = chargeLimit - this.charge
    const types = problem.types.filter((type) => type.charge <= affordable && this.spare.stock[type.index] > 0)
    random.shuffle(types)
    for (const type of types) {
      const sheet = withCopy(new Packing(type), copy, this.criterion, problem.chains)
      if (!sheet) continue
      this.spare.stock[type.index]--
      this.sheets.splice(at, 0, sheet)
      return true
    }
    return false
  }

  /** The last sheet with a copy that must come off before this one, and the first with one that must follow it. */
  private rangeOf(copy: Copy): [number, number] {
    const { chains } = this.tools.problem
    if (!chains?.binds(copy)) return [-1, this.sheets.length]
    const first = this.sheets.findLastIndex(({ placed }) => placed.some((other) => chains.precedes(other, copy)))
    const last = this.sheets.findIndex(({ placed }) => placed.some((other) => chains.precedes(copy, other)))
    return [first, last < 0 ? this.sheets.length : last]
  }
}
