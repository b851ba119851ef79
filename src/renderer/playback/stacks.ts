import type { Release } from '../../cam/program'
import type { Job } from '../../model/job'
import type { Destination } from '../../model/kits/dealer'
import { stackName } from '../../model/kits/kit'

export interface Stack {
  /** Undefined for the blanks that belong to no kit. */
  readonly kit: string | undefined
  readonly name: string
  /** Indices into the sheet's releases, from the bottom of the stack up. */
  readonly releases: number[]
}

/** In the order in which the sheet starts them. `destinations` are by placement. */
export function stacksOf(
  job: Job,
  releases: readonly Release[],
  destinations: readonly (Destination | undefined)[]
): Stack[] {
  const loose = job.kits.length > 0 ? 'In no kit' : 'Finished blanks'
  const stacks = new Map<string, Stack>()
  releases.forEach(({ placement }, index) => {
    const to = destinations.at(placement)
    const key = to ? `${to.set} ${to.kit.id}` : ''
    const stack = stacks.get(key) ?? { kit: to?.kit.id, name: to ? stackName(to.kit, to.set) : loose, releases: [] }
    stack.releases.push(index)
    stacks.set(key, stack)
  })
  return [...stacks.values()]
}
