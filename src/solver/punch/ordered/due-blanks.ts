import { hardLevel } from '../../order/kit-lanes'
import type { Blank } from '../blanks'
import type { PunchProblem } from '../problem'

interface KitBlanks {
  readonly members: readonly Blank[]
  readonly anyOrder: boolean
  /** The same for all sets of one kit. */
  readonly product: string
  readonly isBegun: boolean
}

export interface Prospect {
  /** The blanks that may come off now. */
  readonly due: Blank[]
  /** Those, and the ones that follow them in their kits. */
  readonly near: Blank[]
}

/** Which blanks may come off next. Unlike `Chains`, it leaves open which kit takes a stack that comes free. */
export class DueBlanks {
  private readonly kits: KitBlanks[]
  private readonly loose: Blank[]
  private readonly hard: Blank[]

  constructor(private readonly problem: PunchProblem) {
    const made = problem.blanks.filter(({ index }) => problem.compulsory[index] > 0)
    const byPart = new Map(made.map((blank) => [blank.part.id, blank]))
    this.kits = problem.batch.kits.map(({ id, parts, anyOrder = false, setOf }) => ({
      members: parts.flatMap((part) => byPart.get(part) ?? []),
      anyOrder,
      product: setOf?.kit ?? id,
      isBegun: setOf?.isBegun ?? false
    }))
    const inKits = new Set(this.kits.flatMap(({ members }) => members))
    this.loose = made.filter((blank) => !inKits.has(blank))
    this.hard = made.filter(({ part }) => part.precedence?.hard)
  }

  /** `left` are the compulsory copies still to place, by blank. */
  after(left: Int32Array): Prospect {
    const { batch, compulsory } = this.problem
    const isLeft = ({ index }: Blank): boolean => left[index] > 0
    const isOpen = ({ isBegun, members }: KitBlanks): boolean =>
      isBegun || members.some(({ index }) => left[index] < compulsory[index])
    const unfinished = this.kits.filter(({ members }) => members.some(isLeft))
    const limit = batch.maxOpenKits
    const active = unfinished.filter(isOpen)
    if (active.length < (limit ?? Infinity)) {
      // Sets are alike, so only the next of each kit is tried.
      const taken = new Set(limit === undefined ? active.map(({ product }) => product) : [])
      for (const kit of unfinished) {
        if (taken.has(kit.product) || isOpen(kit)) continue
        taken.add(kit.product)
        active.push(kit)
      }
    }
    const level = Math.min(...this.hard.filter(isLeft).map(({ part }) => hardLevel(part) ?? Infinity))
    const firstOf = (count: number): Blank[] => [
      ...this.loose.filter(isLeft),
      ...active.flatMap(({ members, anyOrder }) => members.filter(isLeft).slice(0, anyOrder ? undefined : count))
    ]
    return { due: firstOf(1).filter(({ part }) => (hardLevel(part) ?? level) <= level), near: firstOf(2) }
  }
}
