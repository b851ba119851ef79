/** A tree of the sets of blanks that may share a sheet. Taking a blank away never breaks a rule, so subsets fit too. */
import type { Random } from '../../random'
import type { Blank } from '../blanks'
import { Packing } from '../packing'
import type { PunchProblem } from '../problem'
import { packAtRandom } from '../repack'
import { capacityOf, type SheetType } from '../sheet-types'
import { snuggest, withCopy } from '../spots'
import { ExactFit } from './fit'
import { Scales } from './scales'
import type { WorkMeter } from './work-meter'

/** A set that is not known to be impossible. Its blanks were added largest first. */
export interface BlankSet {
  readonly type: SheetType
  readonly parent: BlankSet | undefined
  readonly blanks: readonly Blank[]
  readonly freeArea: number
  /** A layout, if one is known. */
  sheet: Packing | undefined
  /** The most nodes that an exact test has had for it. */
  effort: number
  /** By blank. Null where that blank provably cannot join. */
  readonly children: (BlankSet | null | undefined)[]
}

/** Bounds the memory, at about a kilobyte each. */
const MOST_SETS = 300_000

/** The work that is counted for making a set and for laying one blank out by heuristic. */
const SET_WORK = 6
const PLACEMENT_WORK = 2

export class BlankSets {
  readonly roots: readonly BlankSet[]
  /** The nodes that the exact test gets for each set. */
  effort = 0
  private count = 0
  private readonly exact: ExactFit
  private readonly scales: Scales[]

  constructor(
    private readonly problem: PunchProblem,
    private readonly meter: WorkMeter,
    private readonly random: Random
  ) {
    this.exact = new ExactFit(meter)
    this.scales = problem.types.map((type) => new Scales(type, problem.blanks))
    this.roots = problem.types.map((type) => {
      const freeArea = capacityOf(type) * (1 + 1e-9)
      return { type, parent: undefined, blanks: [], freeArea, sheet: new Packing(type), effort: 0, children: [] }
    })
  }

  /** The set with one more blank, which must be no larger than any in it; or null if that provably does not fit. */
  grow(set: BlankSet, blank: Blank): BlankSet | null {
    if (blank.area > set.freeArea) return null
    let child = set.children[blank.index]
    if (child === undefined) child = set.children[blank.index] = this.create(set, blank)
    return child && (child.sheet || this.examine(child, this.effort)) ? child : null
  }

  /** False if the set turns out to be impossible. Otherwise it has a layout, or the effort was too little. */
  examine(set: BlankSet, effort: number): boolean {
    const { parent, blanks, type } = set
    if (set.sheet || !parent) return true
    const last = blanks[blanks.length - 1]
    if (parent.children[last.index] === null) return false
    if (set.effort >= effort) return true
    const sibling = parent.parent && this.grow(parent.parent, last)
    let verdict =
      sibling === null || this.hasImpossibleSubset(set)
        ? 'never'
        : this.exact.test(type, blanks, this.problem.tuning.firstLookNodes)
    if (verdict === 'unknown' && parent.sheet && sibling?.sheet) set.sheet = this.packByHeuristic(set, effort)
    if (verdict === 'unknown' && !set.sheet) verdict = this.exact.test(type, blanks, effort)
    set.effort = effort
    if (verdict === 'never') parent.children[last.index] = null
    else if (verdict !== 'unknown') set.sheet = new Packing(type, verdict)
    return verdict !== 'never'
  }

  private create(parent: BlankSet, blank: Blank): BlankSet | null {
    this.meter.stopped ||= ++this.count > MOST_SETS
    this.meter.spend(SET_WORK)
    const { type } = parent
    const blanks = [...parent.blanks, blank]
    const sheet = parent.sheet && withCopy(parent.sheet, { blank, optional: false }, snuggest, undefined)
    if (!sheet && this.scales[type.index].exclude(blanks)) return null
    return { type, parent, blanks, freeArea: parent.freeArea - blank.area, sheet, effort: 0, children: [] }
  }

  /** Looks only at what is known already. */
  private hasImpossibleSubset({ blanks, type }: BlankSet): boolean {
    let prefix: BlankSet | null | undefined = this.roots[type.index]
    for (let skipped = 0; prefix && skipped < blanks.length - 1; skipped++) {
      let subset: BlankSet | null | undefined = prefix
      for (let at = skipped + 1; subset && at < blanks.length; at++) subset = subset.children[blanks[at].index]
      if (subset === null) return true
      prefix = prefix.children[blanks[skipped].index]
    }
    return prefix === null
  }

  private packByHeuristic({ type, blanks }: BlankSet, effort: number): Packing | undefined {
    const copies = blanks.map((blank) => ({ blank, optional: false }))
    for (let nodes = 0; nodes < effort; nodes += this.problem.tuning.nodesPerHeuristicTry) {
      this.meter.spend(PLACEMENT_WORK * blanks.length)
      const sheet = packAtRandom(type, copies, 1, undefined, this.random)
      if (sheet) return sheet
    }
    return undefined
  }
}
