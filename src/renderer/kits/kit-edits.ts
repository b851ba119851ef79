import type { Job, Kit } from '../../model/job'

export function addKit(job: Job): Job {
  let number = job.kits.length + 1
  while (job.kits.some(({ id, name }) => id === `kit-${number}` || name === `Kit ${number}`)) number++
  return { ...job, kits: [...job.kits, { id: `kit-${number}`, name: `Kit ${number}`, parts: [] }] }
}

export function renameKit(job: Job, kit: Kit, name: string): Job {
  return { ...job, kits: job.kits.map((each) => (each === kit ? { ...kit, name } : each)) }
}

/** Its parts stay in the job. */
export function removeKit(job: Job, kit: Kit): Job {
  return { ...job, kits: job.kits.filter((each) => each !== kit) }
}

/**
 * Takes the parts out of their kits and puts them into the kit at `index`, ahead of the part that is now at `position`.
 * The index after the last makes a new kit, and -1 leaves them in none.
 */
export function moveToKit(job: Job, ids: readonly string[], index: number, position = Infinity): Job {
  const others = (parts: readonly string[]): string[] => parts.filter((id) => !ids.includes(id))
  const kits = (index === job.kits.length ? addKit(job) : job).kits.map(({ parts, ...kit }, at) => ({
    ...kit,
    parts:
      at === index ? [...others(parts.slice(0, position)), ...ids, ...others(parts.slice(position))] : others(parts)
  }))
  return { ...job, kits }
}
