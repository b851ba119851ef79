import type { Random } from '../../random'
import { ExactFit } from '../exact/fit'
import { Scales } from '../exact/scales'
import type { Copy, Packing, PlacedItem } from '../packing'
import type { PunchProblem } from '../problem'
import { labelled, packAtRandom } from '../repack'
import { capacityOf, type SheetType } from '../sheet-types'
import type { PunchTuning } from '../tuning'

const MOST_REMEMBERED = 200_000

/** Lays sets of copies out afresh, and remembers how that went. */
export class Repacker {
  /** A layout; or how often the set was asked for in vain, which is infinite once it is proved not to fit. */
  private readonly memory = new Map<number, readonly PlacedItem[] | number>()
  /** The sum of a set's codes names it. Two sets share one about once in 2^48. */
  private readonly blankCodes: number[]
  private readonly typeCodes: number[]
  private readonly scales: Scales[]
  private readonly exact = new ExactFit()
  private readonly tuning: PunchTuning

  constructor(
    { blanks, types, tuning }: PunchProblem,
    private readonly random: Random
  ) {
    const code = (): number => random.below(2 ** 24) * 2 ** 24 + random.below(2 ** 24)
    this.tuning = tuning
    this.blankCodes = blanks.map(code)
    this.typeCodes = types.map(code)
    this.scales = types.map((type) => new Scales(type, blanks))
  }

  pack({ chains }: PunchProblem, type: SheetType, copies: readonly Copy[]): Packing | undefined {
    let key = this.typeCodes[type.index]
    let area = 0
    for (const { blank } of copies) {
      key += this.blankCodes[blank.index]
      area += blank.area
    }
    if (area > capacityOf(type) * (1 + 1e-9)) return undefined
    if (copies.length > this.tuning.mostRepacked)
      return this.random.next() * copies.length < 1 ? packAtRandom(type, copies, 1, chains, this.random) : undefined
    const known = this.memory.get(key) ?? 0
    if (known === Infinity) return undefined
    const outcome = typeof known === 'number' ? this.attempt(type, copies, known + 1) : known
    if (this.memory.size >= MOST_REMEMBERED) this.memory.clear()
    this.memory.set(key, outcome)
    if (typeof outcome === 'number') return undefined
    const sheet = labelled(type, outcome, copies)
    // Whether a layout has a cut order depends on more than the set.
    return chains ? (chains.inCutOrder(sheet) ?? packAtRandom(type, copies, 2, chains, this.random)) : sheet
  }

  private attempt(type: SheetType, copies: readonly Copy[], asked: number): readonly PlacedItem[] | number {
    const round = Math.log2(asked) / Math.log2(this.tuning.retryFactor)
    if (!Number.isInteger(round)) return asked
    const blanks = copies.map(({ blank }) => blank).sort((a, b) => a.index - b.index)
    if (asked === 1 && this.scales[type.index].exclude(blanks)) return Infinity
    const effort = 2 ** round
    const verdict =
      blanks.length <= this.tuning.mostTestedExactly + round
        ? this.exact.test(type, blanks, this.tuning.repackNodes * effort)
        : 'unknown'
    if (verdict !== 'unknown') return verdict === 'never' ? Infinity : verdict
    return packAtRandom(type, copies, effort, undefined, this.random)?.placed ?? asked
  }
}
