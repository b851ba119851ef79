/** The units of work between which the sequencer chooses. */
import type { Chain } from '../geometry/chain'
import type { Segment } from '../geometry/segment'
import type { Catalogue } from '../model/catalogue'
import type { CuttingProfile } from '../model/cutting-profile'
import type { Layout } from '../model/plan'
import type { EarlierCuts } from './earlier-cuts'
import type { LoopIndex } from './kerf-loops'
import type { Spot } from './loop-spots'
import type { Visit } from './path/task'
import type { Cut } from './program'
import type { Scrap } from './scrap'

/** One segment with the beam on. */
export interface Stroke {
  readonly path: Segment
  readonly role: Cut['role'] | 'mark'
  readonly placement: number
  readonly slow?: boolean
  /** The placements that are finished at its end. */
  readonly frees?: readonly number[]
  /** What lies loose on the bed from its end on: some of its operation's `pieces`. */
  readonly loosens?: readonly Chain[]
}

/** The strokes from one start of the beam. */
export type Pass = readonly Stroke[]

export interface Operation {
  readonly visits: readonly Visit[]
  /**
   * Takes its visits' numbers, the handiest first. A later one is used where the leads fit better.
   * Called once, in cutting order, because leads keep clear of what has been cut.
   */
  passes(ranked: readonly number[]): Pass[]
  /** The placements that it finishes. */
  readonly frees: readonly number[]
  /** The pieces that it may cut loose. */
  readonly pieces: readonly Chain[]
  /** The placement whose hole or slit it cuts. */
  readonly holeOf?: number
  /** The placements that must be finished earlier, since they hang on what it cuts loose. */
  readonly afterParts: number[]
  /** The operations that must come earlier. */
  readonly after: Operation[]
}

/** What every operation of a sheet needs to know. */
export interface Sheet {
  readonly catalogue: Catalogue
  readonly layout: Layout
  readonly profile: CuttingProfile
  readonly kerf: number
  readonly scrap: Scrap
  readonly loops: LoopIndex
  readonly earlier: EarlierCuts
  /** By loop, where the planner wants its cut to start. */
  readonly starts: ReadonlyMap<number, Spot>
  /** By placement. See `cutStages`. */
  readonly stages: readonly (number | undefined)[]
}

export function leadStrokes(leads: readonly Segment[], placement: number, slow?: boolean): Stroke[] {
  return leads.map((path) => ({ path, role: 'lead', placement, slow }))
}
