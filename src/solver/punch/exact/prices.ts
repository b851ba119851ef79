/**
 * A price for each blank, and the most that a pile can still gain at those prices. Whatever the prices, the copies that
 * remain can be worth no more than the sheets can gain, which is the Lagrangian bound of the set-covering model.
 */
import type { Copy } from '../sheet'
import type { Meter } from './meter'
import type { Pile, Piles } from './piles'

/** Areas are rounded down to this many steps of the largest sheet for the knapsack bound. */
const AREA_STEPS = 1024

export class Prices {
  /** By first copy, then free area: the best value if only area counted. */
  private readonly byArea: Float64Array
  private readonly areaStep: number
  /** By pile, then first copy: the gain; or an upper bound on it, stored as its negative less one. */
  private readonly known = new Map<Pile, number[]>()

  /** `copies` are by falling area. `onPile` hears of the piles that the search for the best gain passes through. */
  constructor(
    readonly ofBlank: readonly number[],
    private readonly copies: readonly Copy[],
    private readonly piles: Piles,
    private readonly meter: Meter
  ) {
    this.areaStep = Math.max(...piles.roots.map((root) => root.freeArea)) / AREA_STEPS
    const row = AREA_STEPS + 1
    const table = (this.byArea = new Float64Array((copies.length + 1) * row))
    for (let from = copies.length - 1; from >= 0; from--) {
      const { blank } = copies[from]
      const [steps, price, next] = [Math.floor(blank.area / this.areaStep), ofBlank[blank.index], (from + 1) * row]
      table.copyWithin(from * row, next, next + row)
      for (let free = steps; free < row; free++)
        table[from * row + free] = Math.max(table[next + free], price + table[next + free - steps])
    }
  }

  /** The most that copies from `from` on can add to the pile; or, if that is at most `floor`, a bound that is too. */
  gain(pile: Pile, from: number, floor = -1): number {
    const rough = this.roughGain(pile.freeArea, from)
    if (rough <= floor || rough === 0) return rough
    let known = this.known.get(pile)
    if (!known) this.known.set(pile, (known = []))
    const stored = known[from - pile.blanks.length]
    if (stored >= 0) return stored
    if (-1 - stored <= floor) return -1 - stored
    this.meter.spend()
    let best = 0
    for (let at = from; at < this.copies.length; at++) {
      const { blank } = this.copies[at]
      const price = this.ofBlank[blank.index]
      if (price === 0 || blank.area > pile.freeArea || (at > from && this.copies[at - 1].blank === blank)) continue
      const bar = Math.max(best, floor)
      const hope = price + this.roughGain(pile.freeArea - blank.area, at + 1)
      const child = hope > bar ? this.piles.grow(pile, blank) : undefined
      if (child !== null) best = Math.max(best, child ? price + this.gain(child, at + 1, bar - price) : hope)
    }
    known[from - pile.blanks.length] = best > floor + 1e-12 ? best : -1 - best
    return best
  }

  /** For each first blank, the most valuable pile that starts with it, if that is worth more than `floor`. */
  pilesAbove(root: Pile, floor: number): Pile[] {
    return this.copies.flatMap(({ blank }, at) => {
      const price = this.ofBlank[blank.index]
      const child = price > 0 && this.copies[at - 1]?.blank !== blank ? this.piles.grow(root, blank) : null
      return child && price + this.gain(child, at + 1, floor - price) > floor ? this.completed(child, at + 1) : []
    })
  }

  private completed(pile: Pile, from: number): Pile {
    const target = this.gain(pile, from) - 1e-9
    for (let at = from; target > 0 && at < this.copies.length; at++) {
      const { blank } = this.copies[at]
      const price = this.ofBlank[blank.index]
      const child = price > 0 && pile.children[blank.index]
      if (child && price + this.gain(child, at + 1, target - price) > target + 1e-10)
        return this.completed(child, at + 1)
    }
    return pile
  }

  private roughGain(freeArea: number, from: number): number {
    return this.byArea[from * (AREA_STEPS + 1) + Math.min(AREA_STEPS, Math.floor(freeArea / this.areaStep))]
  }
}
