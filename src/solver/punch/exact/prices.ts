/**
 * The Lagrangian bound of the set-covering model. Give each blank a price, and call the highest total price that can
 * still be added to a sheet its gain. A partial plan can only be completed if the gains of its sheets add up to at
 * least the price of the copies that are left. This holds for any prices; the duals of the LP make it tight.
 */
import type { Copy } from '../packing'
import type { BlankSet, BlankSets } from './blank-sets'
import type { WorkMeter } from './work-meter'

/** Areas are rounded down to this many steps of the largest sheet for the knapsack bound. */
const AREA_STEPS = 1024

export class Prices {
  /** A knapsack table, by first copy and free area: the gain if only area counted. It bounds the true gain. */
  private readonly byArea: Float64Array
  private readonly areaStep: number
  /** By set and first copy. An exact gain `g` is stored as it is, and a mere upper bound as `-1 - g`. */
  private readonly known = new Map<BlankSet, number[]>()

  /** `copies` are by falling area. */
  constructor(
    readonly ofBlank: readonly number[],
    private readonly copies: readonly Copy[],
    private readonly sets: BlankSets,
    private readonly meter: WorkMeter
  ) {
    this.areaStep = Math.max(...sets.roots.map((root) => root.freeArea)) / AREA_STEPS
    const row = AREA_STEPS + 1
    const table = new Float64Array((copies.length + 1) * row)
    this.byArea = table
    for (let from = copies.length - 1; from >= 0; from--) {
      const { blank } = copies[from]
      const steps = Math.floor(blank.area / this.areaStep)
      const price = ofBlank[blank.index]
      const next = (from + 1) * row
      table.copyWithin(from * row, next, next + row)
      for (let free = steps; free < row; free++)
        table[from * row + free] = Math.max(table[next + free], price + table[next + free - steps])
    }
  }

  /**
   * The most that the copies from `from` on can add to the set. A caller that only needs to know whether that exceeds
   * `floor` saves work: an answer up to `floor` may be an upper bound and not the gain itself.
   */
  gain(set: BlankSet, from: number, floor = -1): number {
    const rough = this.roughGain(set.freeArea, from)
    if (rough <= floor || rough === 0) return rough
    let known = this.known.get(set)
    if (!known) {
      known = []
      this.known.set(set, known)
    }
    const stored = known[from - set.blanks.length]
    if (stored >= 0) return stored
    if (-1 - stored <= floor) return -1 - stored
    this.meter.spend()
    let best = 0
    for (let at = from; at < this.copies.length; at++) {
      const { blank } = this.copies[at]
      const price = this.ofBlank[blank.index]
      if (price === 0 || blank.area > set.freeArea || (at > from && this.copies[at - 1].blank === blank)) continue
      const bar = Math.max(best, floor)
      const ceiling = price + this.roughGain(set.freeArea - blank.area, at + 1)
      const child = ceiling > bar ? this.sets.grow(set, blank) : undefined
      if (child !== null) best = Math.max(best, child ? price + this.gain(child, at + 1, bar - price) : ceiling)
    }
    known[from - set.blanks.length] = best > floor + 1e-12 ? best : -1 - best
    return best
  }

  /** For each first blank, the most valuable set that starts with it, if that is worth more than `floor`. */
  setsAbove(root: BlankSet, floor: number): BlankSet[] {
    return this.copies.flatMap(({ blank }, at) => {
      const price = this.ofBlank[blank.index]
      const child = price > 0 && this.copies[at - 1]?.blank !== blank ? this.sets.grow(root, blank) : null
      return child && price + this.gain(child, at + 1, floor - price) > floor ? this.completed(child, at + 1) : []
    })
  }

  /** The set with the copies added that make its gain. */
  private completed(set: BlankSet, from: number): BlankSet {
    const target = this.gain(set, from) - 1e-9
    for (let at = from; target > 0 && at < this.copies.length; at++) {
      const { blank } = this.copies[at]
      const price = this.ofBlank[blank.index]
      const child = price > 0 && set.children[blank.index]
      if (child && price + this.gain(child, at + 1, target - price) > target + 1e-10)
        return this.completed(child, at + 1)
    }
    return set
  }

  private roughGain(freeArea: number, from: number): number {
    return this.byArea[from * (AREA_STEPS + 1) + Math.min(AREA_STEPS, Math.floor(freeArea / this.areaStep))]
  }
}
