import type { Release } from '../../cam/program'
import type { Job } from '../../model/job'

export interface Stack {
  /** Undefined for the blanks that belong to no kit. */
  readonly kit: string | undefined
  readonly name: string
  /** Indices into the sheet's releases, from the bottom of the stack up. */
  readonly releases: readonly number[]
}

/** In the order in which the sheet starts them. */
export function stacksOf(job: Job, releases: readonly Release[]): Stack[] {
  const byKit = new Map<string | undefined, number[]>()
  releases.forEach(({ kit }, index) => byKit.get(kit)?.push(index) ?? byKit.set(kit, [index]))
  const loose = job.kits.length > 0 ? 'In no kit' : 'Finished blanks'
  return [...byKit].map(([kit, own]) => ({
    kit,
    name: kit === undefined ? loose : job.kits.find(({ id }) => id === kit)?.name || kit,
    releases: own
  }))
}
