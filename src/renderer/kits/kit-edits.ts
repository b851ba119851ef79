import { batchKey } from '../../model/batches'
import { byId, type Job, type Kit, partLabel } from '../../model/job'
import type { Part } from '../../model/part'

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

/** Says so if no plan can keep both this kit's order and the hard precedences of its parts. */
export function kitConflict(job: Job, kit: Kit): string | undefined {
  const parts = byId(job.parts)
  const latest = new Map<string, Part>()
  for (const part of kit.parts.flatMap((id) => parts.get(id) ?? [])) {
    if (!part.precedence?.hard || part.quantity === 0) continue
    const ahead = latest.get(batchKey(part))
    if (ahead?.precedence && ahead.precedence.level > part.precedence.level) {
      return `${partLabel(ahead)} is ahead of ${partLabel(part)} here, but has a later hard precedence.`
    }
    latest.set(batchKey(part), part)
  }
  return undefined
}
