import type { Blank } from './blanks'
import type { Copy, Packing } from './packing'
import type { PunchProblem } from './problem'

/** The copies still to place, by blank, and the sheets still in stock, by type. */
export class Demand {
  readonly compulsory: Int32Array
  readonly optional: Int32Array
  readonly stock: Float64Array
  /** By chain: no blank before this place has compulsory copies left. */
  private readonly heads: Int32Array

  constructor(
    readonly problem: PunchProblem,
    like?: Demand
  ) {
    this.compulsory = new Int32Array(like?.compulsory ?? problem.compulsory)
    this.optional = new Int32Array(like?.optional ?? problem.optional)
    this.stock = new Float64Array(like?.stock ?? problem.types.map((type) => type.quantity))
    this.heads = like?.heads.slice() ?? new Int32Array(problem.chains?.chains.length ?? 0)
  }

  static after(problem: PunchProblem, sheets: readonly Packing[]): Demand {
    const demand = new Demand(problem)
    for (const sheet of sheets) demand.cut(sheet)
    return demand
  }

  clone(): Demand {
    return new Demand(this.problem, this)
  }

  get missingArea(): number {
    return this.problem.blanks.reduce((area, blank) => area + Math.max(0, this.compulsory[blank.index]) * blank.area, 0)
  }

  /** Whether a copy is left, and all that must come off before it are placed. */
  allows({ blank, optional }: Copy): boolean {
    return optional ? this.optional[blank.index] > 0 : this.compulsory[blank.index] > 0 && this.isDue(blank)
  }

  take({ blank, optional }: Copy, count = 1): void {
    const left = optional ? this.optional : this.compulsory
    left[blank.index] -= count
  }

  /** A negative `repeat` gives the sheet and its copies back; `allows` then no longer follows the chains. */
  cut(sheet: Packing, repeat = 1): void {
    this.stock[sheet.type.index] -= repeat
    for (const copy of sheet.placed) this.take(copy, repeat)
  }

  /** How often the sheet can still be cut. */
  repeatsOf(sheet: Packing): number {
    const counts = new Map<number, number>()
    let repeats = this.stock[sheet.type.index]
    for (const { blank, optional } of sheet.placed) {
      const key = optional ? ~blank.index : blank.index
      const count = (counts.get(key) ?? 0) + 1
      counts.set(key, count)
      repeats = Math.min(repeats, Math.floor((optional ? this.optional : this.compulsory)[blank.index] / count))
    }
    return repeats
  }

  private isDue(blank: Blank): boolean {
    const { chains } = this.problem
    if (!chains) return true
    return chains.chainsOf(blank).every((chain) => {
      const members = chains.chains[chain]
      while (this.compulsory[members[this.heads[chain]].index] <= 0) this.heads[chain]++
      return !chains.leads(members[this.heads[chain]], blank)
    })
  }
}
