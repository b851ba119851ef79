import type { Random } from '../../random'
import { ExactFit } from '../exact/fit'
import { Scales } from '../exact/scales'
import type { Problem } from '../problem'
import { labelled, packAtRandom } from '../repack'
import type { Copy, Placed, Sheet } from '../sheet'
import { capacityOf, type SheetType } from '../sheet-types'

/** Larger sets rarely come up twice, and rarely fit at random. */
const MOST_REPACKED = 12

/** Up to this many blanks, the exact test finds a layout sooner than a heuristic does. */
const MOST_TESTED_EXACTLY = 8

const EXACT_NODES = 60

/** A set that has failed is tried again, and harder, when it has been asked for this many times as often. */
const RETRY_FACTOR = 4

const MOST_REMEMBERED = 200_000

/** Lays sets of copies out afresh, and remembers how that went. */
export class Repacker {
  /** A layout; or how often the set was asked for in vain, which is infinite once it is proved not to fit. */
  private readonly memory = new Map<number, readonly Placed[] | number>()
  /** The sum of a set's codes names it. Two sets share one about once in 2^48. */
  private readonly blankCodes: number[]
  private readonly typeCodes: number[]
  private readonly scales: Scales[]
  private readonly exact = new ExactFit()

  constructor(
    { blanks, types }: Problem,
    private readonly random: Random
  ) {
    const code = (): number => random.below(2 ** 24) * 2 ** 24 + random.below(2 ** 24)
    this.blankCodes = blanks.map(code)
    this.typeCodes = types.map(code)
    this.scales = types.map((type) => new Scales(type, blanks))
  }

  pack({ chains }: Problem, type: SheetType, copies: readonly Copy[]): Sheet | undefined {
    let [key, area] = [this.typeCodes[type.index], 0]
    for (const { blank } of copies) {
      key += this.blankCodes[blank.index]
      area += blank.area
    }
    if (area > capacityOf(type) * (1 + 1e-9)) return undefined
    if (copies.length > MOST_REPACKED)
      return this.random.next() * copies.length < 1 ? packAtRandom(type, copies, 1, chains, this.random) : undefined
    const known = this.memory.get(key) ?? 0
    if (known === Infinity) return undefined
    const outcome = typeof known === 'number' ? this.attempt(type, copies, known + 1) : known
    if (this.memory.size >= MOST_REMEMBERED) this.memory.clear()
    this.memory.set(key, outcome)
    if (typeof outcome === 'number') return undefined
    const sheet = labelled(type, outcome, copies)
    // Whether a layout has an order of release depends on more than the set.
    return chains ? (chains.released(sheet) ?? packAtRandom(type, copies, 2, chains, this.random)) : sheet
  }

  private attempt(type: SheetType, copies: readonly Copy[], asked: number): readonly Placed[] | number {
    const round = Math.log2(asked) / Math.log2(RETRY_FACTOR)
    if (!Number.isInteger(round)) return asked
    const blanks = copies.map(({ blank }) => blank).sort((a, b) => a.index - b.index)
    if (asked === 1 && this.scales[type.index].exclude(blanks)) return Infinity
    const effort = 2 ** round
    const verdict =
      blanks.length <= MOST_TESTED_EXACTLY + round ? this.exact.test(type, blanks, EXACT_NODES * effort) : 'unknown'
    if (verdict !== 'unknown') return verdict === 'never' ? Infinity : verdict
    return packAtRandom(type, copies, effort, undefined, this.random)?.placed ?? asked
  }
}
