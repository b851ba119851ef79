import type { Catalogue } from '../model/catalogue'
import { InputError } from '../model/input-error'
import type { Job } from '../model/job'
import type { Process } from '../model/machine'
import type { Layout } from '../model/plan'
import type { Budget } from './budget'
import type { Random } from './random'

export interface Proof {
  /** On `waste` for sheets and on `length` for a coil. Never from a heuristic's failure. */
  readonly lowerBound?: number
  /** On `length`, for a plan of one sheet. */
  readonly lengthBound?: number
  /** No plan beats, on any objective, the last one that this thread had accepted. It ends the search. */
  readonly optimal?: boolean
  /** What the proof is limited to, when that is less than the whole problem. */
  readonly scope?: string
  /** No proof, but what the search found when it ignored the job's `maxLayouts`. */
  readonly withoutLayoutLimit?: { readonly layouts: number; readonly sheets: number }
}

/** The threads of one search. Messages are copied as by `structuredClone`, and reach every other thread. */
export interface Peers {
  /** From 0. */
  readonly thread: number
  readonly threads: number
  tell(message: unknown): void
  /** The messages that have come since the last call. It never waits. */
  heard(): unknown[]
}

/** For a method that runs on one thread. */
export const ALONE: Peers = { thread: 0, threads: 1, tell: () => undefined, heard: () => [] }

export const MESHES = ['regular', 'piece', 'nfp'] as const

/** For the methods that place parts on a mesh of dots. */
export interface MeshChoice {
  readonly mesh?: (typeof MESHES)[number]
  /** The distance between dots. */
  readonly step?: number
}

/** What one thread of a method works with. */
export interface Search extends MeshChoice {
  /** Parts of one material and thickness, and the stock that is left for them. */
  readonly batch: Job
  readonly catalogue: Catalogue
  /** The plan to continue from, which may be incomplete or break rules. Its pinned placements must stay. */
  readonly startFrom: readonly Layout[]
  readonly budget: Budget
  /** Differs between threads. */
  readonly random: Random
  readonly peers: Peers
  /**
   * Hands in a plan; compulsory copies that it lacks count as unplaced. If it beats this thread's best it is verified,
   * which takes time on a large job, and passed on. Returns whether it was.
   */
  offer(layouts: readonly Layout[]): boolean
  prove(proof: Proof): void
}

/** What a method throws for a job that it does not take. */
export function refusal(reason: string): InputError {
  return new InputError(undefined, undefined, reason)
}

export interface Method {
  /** As given to `--method`. */
  readonly name: string
  readonly process: Process
  /** One sentence for the planner. */
  readonly description: string
  /** Whether it runs on every thread, or on one. */
  readonly parallel: boolean
  readonly keepsPins: boolean
  /** Offers a first plan at once, even when the budget is already spent, and each better one as it is found. */
  run(search: Search): Promise<void>
}
