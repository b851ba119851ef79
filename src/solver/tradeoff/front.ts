import type { Point } from '../../geometry/point'
import type { Layout, Plan } from '../../model/plan'

export type IdleMove = readonly [from: Point, to: Point]

interface Measures {
  /** How far along x the layout reaches. */
  readonly length: number
  readonly idleTravel: number
  /** They add up to `idleTravel`, and with the parts' edges they make one closed tour, in some order and direction. */
  readonly idleMoves: readonly IdleMove[]
}

export interface FrontPoint extends Measures {
  readonly plan: Plan
}

/** A point as the threads exchange it. */
export interface Finding extends Measures {
  readonly layout: Layout
  /** What the search minimises beside the length: the idle travel, plus a charge for each hairline gap. */
  readonly cost: number
}

/** Figures that differ by less than this share of the length are equal: the nester's overlaps are smaller. */
const ROUNDING = 1e-5

/** The entries that no other beats on both length and cost, the shortest first. */
export class Front<Entry extends { readonly length: number; readonly cost: number }> {
  entries: readonly Entry[] = []

  /** Whether some entry is as good on both counts. */
  covers({ length, cost }: Pick<Entry, 'length' | 'cost'>): boolean {
    return this.entries.some((entry) => isAsGood(entry, { length, cost }))
  }

  /** Returns whether the entry was taken. */
  add(entry: Entry): boolean {
    if (this.covers(entry)) return false
    const kept = this.entries.filter((other) => !isAsGood(entry, other))
    this.entries = [...kept, entry].sort((a, b) => a.length - b.length)
    return true
  }
}

function isAsGood(one: Pick<Finding, 'length' | 'cost'>, other: Pick<Finding, 'length' | 'cost'>): boolean {
  const slack = ROUNDING * other.length
  return one.length <= other.length + slack && one.cost <= other.cost + slack
}
