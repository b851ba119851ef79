/** A tree of the sets of blanks that may share a sheet. Taking a blank away never breaks a rule, so subsets fit too. */
import type { Random } from '../../random'
import type { Blank } from '../blanks'
import type { Problem } from '../problem'
import { packAtRandom } from '../repack'
import { Sheet } from '../sheet'
import { capacityOf, type SheetType } from '../sheet-types'
import { snuggest, withCopy } from '../spots'
import { ExactFit } from './fit'
import type { Meter } from './meter'
import { Scales } from './scales'

/** A set that is not known to be impossible. Its blanks were added largest first. */
export interface Pile {
  readonly type: SheetType
  readonly parent: Pile | undefined
  readonly blanks: readonly Blank[]
  readonly freeArea: number
  /** A layout, if one is known. */
  sheet: Sheet | undefined
  /** The most nodes that an exact test has had for it. */
  effort: number
  /** By blank. Null where that blank provably cannot join. */
  readonly children: (Pile | null | undefined)[]
}

/** Bounds the memory, at about a kilobyte each. */
const MOST_PILES = 300_000

/** Nodes of the exact test that come before any heuristic: most sets are settled by then. */
const FIRST_LOOK = 60

const NODES_PER_HEURISTIC_TRY = 300

/** Of the meter, for making a pile and for laying one blank out by heuristic. */
const PILE_WORK = 6
const PLACEMENT_WORK = 2

export class Piles {
  readonly roots: readonly Pile[]
  /** The nodes that the exact test gets for each set. */
  effort = 0
  private count = 0
  private readonly exact: ExactFit
  private readonly scales: Scales[]

  constructor(
    problem: Problem,
    private readonly meter: Meter,
    private readonly random: Random
  ) {
    this.exact = new ExactFit(meter)
    this.scales = problem.types.map((type) => new Scales(type, problem.blanks))
    this.roots = problem.types.map((type) => {
      const freeArea = capacityOf(type) * (1 + 1e-9)
      return { type, parent: undefined, blanks: [], freeArea, sheet: new Sheet(type), effort: 0, children: [] }
    })
  }

  /** The pile with one more blank, which must be no larger than any in it; or null if that provably does not fit. */
  grow(pile: Pile, blank: Blank): Pile | null {
    if (blank.area > pile.freeArea) return null
    let child = pile.children[blank.index]
    if (child === undefined) child = pile.children[blank.index] = this.create(pile, blank)
    return child && (child.sheet || this.examine(child, this.effort)) ? child : null
  }

  /** False if the pile turns out to be impossible. Otherwise it has a layout, or the effort was too little. */
  examine(pile: Pile, effort: number): boolean {
    const { parent, blanks, type } = pile
    if (pile.sheet || !parent) return true
    const last = blanks[blanks.length - 1]
    if (parent.children[last.index] === null) return false
    if (pile.effort >= effort) return true
    const sibling = parent.parent && this.grow(parent.parent, last)
    let verdict =
      sibling === null || this.hasImpossibleSubset(pile) ? 'never' : this.exact.test(type, blanks, FIRST_LOOK)
    if (verdict === 'unknown' && parent.sheet && sibling?.sheet) pile.sheet = this.packByHeuristic(pile, effort)
    if (verdict === 'unknown' && !pile.sheet) verdict = this.exact.test(type, blanks, effort)
    pile.effort = effort
    if (verdict === 'never') parent.children[last.index] = null
    else if (verdict !== 'unknown') pile.sheet = new Sheet(type, verdict)
    return verdict !== 'never'
  }

  private create(parent: Pile, blank: Blank): Pile | null {
    this.meter.stopped ||= ++this.count > MOST_PILES
    this.meter.spend(PILE_WORK)
    const { type } = parent
    const blanks = [...parent.blanks, blank]
    const sheet = parent.sheet && withCopy(parent.sheet, { blank, optional: false }, snuggest, undefined)
    if (!sheet && this.scales[type.index].exclude(blanks)) return null
    return { type, parent, blanks, freeArea: parent.freeArea - blank.area, sheet, effort: 0, children: [] }
  }

  /** Looks only at what is known already. */
  private hasImpossibleSubset({ blanks, type }: Pile): boolean {
    let prefix: Pile | null | undefined = this.roots[type.index]
    for (let skipped = 0; prefix && skipped < blanks.length - 1; skipped++) {
      let subset: Pile | null | undefined = prefix
      for (let at = skipped + 1; subset && at < blanks.length; at++) subset = subset.children[blanks[at].index]
      if (subset === null) return true
      prefix = prefix.children[blanks[skipped].index]
    }
    return prefix === null
  }

  private packByHeuristic({ type, blanks }: Pile, effort: number): Sheet | undefined {
    const copies = blanks.map((blank) => ({ blank, optional: false }))
    for (let nodes = 0; nodes < effort; nodes += NODES_PER_HEURISTIC_TRY) {
      this.meter.spend(PLACEMENT_WORK * blanks.length)
      const sheet = packAtRandom(type, copies, 1, undefined, this.random)
      if (sheet) return sheet
    }
    return undefined
  }
}
