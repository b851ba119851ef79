/** The units of work between which the sequencer chooses. */
import type { Chain } from '../geometry/chain'
import type { Segment } from '../geometry/segment'
import type { Catalogue } from '../model/catalogue'
import type { CuttingProfile } from '../model/cutting-profile'
import type { Layout } from '../model/plan'
import type { Visit } from './path/sequence'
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
  /** What lies loose on the bed from its end on: some of its operation's `loops`. */
  readonly loosens?: readonly Chain[]
}

/** The strokes from one start of the beam. */
export type Pass = readonly Stroke[]

export interface Operation {
  readonly visits: readonly Visit[]
  /** Takes its visits' numbers, the handiest first. A later one is used where the leads fit better. */
  passes(ranked: readonly number[]): Pass[]
  /** The placements that it finishes. */
  readonly frees: readonly number[]
  /** The pieces that it cuts round. Whatever parts lie within one, other than those it frees, must be cut earlier. */
  readonly loops: readonly Chain[]
  /** The placement whose hole it cuts. */
  readonly holeOf?: number
  /** An operation that must come earlier for a reason of its own. */
  readonly follows?: Operation
}

/** What every operation of a sheet needs to know. */
export interface Sheet {
  readonly catalogue: Catalogue
  readonly layout: Layout
  readonly profile: CuttingProfile
  readonly kerf: number
  readonly scrap: Scrap
  /** By placement. See `releaseStages`. */
  readonly stages: readonly (number | undefined)[]
}

export function leadStrokes(leads: readonly Segment[], placement: number, slow?: boolean): Stroke[] {
  return leads.map((path) => ({ path, role: 'lead', placement, slow }))
}
