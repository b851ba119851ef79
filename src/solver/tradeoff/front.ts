import type { Point } from '../../geometry/point'
import type { Layout, Plan } from '../../model/plan'
import type { Link } from '../postman/problem'

export type IdleMove = readonly [from: Point, to: Point]

interface Objectives {
  /** How far along x the layout reaches. */
  readonly length: number
  readonly idleTravel: number
}

export interface FrontPoint extends Objectives {
  /** They add up to `idleTravel`, and with the parts' sides they make one closed tour, in some order and direction. */
  readonly idleMoves: readonly IdleMove[]
  readonly plan: Plan
}

/** A point as the threads exchange it. */
export interface FrontEntry extends Omit<FrontPoint, 'plan'> {
  readonly layout: Layout
  /** The tour, between the nodes of `cornersOf`. */
  readonly links: readonly Link[]
}

/** What a thread hands in after working for a while. */
export interface Round {
  /** New points of this thread's front. Each has passed `verify`. */
  readonly entries: readonly FrontEntry[]
  readonly trouble?: string
  readonly ended: boolean
}

/** Figures that differ by less than this share of the length are equal: the nester's overlaps are smaller. */
const ROUNDING = 1e-5

/** Parts can slide, so a true front has stretches with endless points. */
export const MAX_POINTS = 40

/** The entries that no other beats on both counts, the shortest first. */
export class Front<Entry extends Objectives> {
  entries: readonly Entry[] = []

  /** Whether some entry is as good on both counts. */
  covers(point: Objectives): boolean {
    return this.entries.some((entry) => isAsGood(entry, point))
  }

  /** Returns whether the entry was kept. */
  add(entry: Entry): boolean {
    if (this.covers(entry)) return false
    const entries = [...this.entries.filter((other) => !isAsGood(entry, other)), entry]
    entries.sort((a, b) => a.length - b.length)
    this.entries = entries.length > MAX_POINTS ? entries.toSpliced(leastMissed(entries), 1) : entries
    return this.entries.includes(entry)
  }
}

function isAsGood(one: Objectives, other: Objectives): boolean {
  const slack = ROUNDING * other.length
  return one.length <= other.length + slack && one.idleTravel <= other.idleTravel + slack
}

/** The inner point that adds least to the area which the front dominates. */
function leastMissed(points: readonly Objectives[]): number {
  const areas = points.map(({ length, idleTravel }, index) =>
    index === 0 || index === points.length - 1
      ? Infinity
      : (points[index + 1].length - length) * (points[index - 1].idleTravel - idleTravel)
  )
  return areas.indexOf(Math.min(...areas))
}
