import type { Job, Kit } from '../../model/job'

export function addKit(job: Job): Job {
  let number = job.kits.length + 1
  while (job.kits.some(({ id, name }) => id === `kit-${number}` || name === `Kit ${number}`)) number++
  return { ...job, kits: [...job.kits, { id: `kit-${number}`, name: `Kit ${number}`, parts: [] }] }
}

export function changeKit(job: Job, kit: Kit, fields: Partial<Kit>): Job {
  return { ...job, kits: job.kits.map((each) => (each === kit ? { ...kit, ...fields } : each)) }
}

export function isShared(job: Job, part: string): boolean {
  return job.kits.filter(({ parts }) => parts.includes(part)).length > 1
}

export function setPerSet(job: Job, kit: Kit, part: string, copies: number): Job {
  return changeKit(job, kit, { perSet: { ...kit.perSet, [part]: copies } })
}

/** Adds a part that stays in its other kits too, with one copy in each set. */
export function shareWith(job: Job, kit: Kit, part: string): Job {
  return changeKit(job, kit, { parts: [...kit.parts, part], perSet: { ...kit.perSet, [part]: 1 } })
}

export function leaveKit(job: Job, kit: Kit, part: string): Job {
  return changeKit(
    job,
    kit,
    listing(
      kit,
      kit.parts.filter((id) => id !== part)
    )
  )
}

/** The kit with these parts, and without the counts of any others. */
function listing(kit: Kit, parts: string[]): Kit {
  const counts = Object.entries(kit.perSet ?? {}).filter(([id]) => parts.includes(id))
  return { ...kit, parts, perSet: counts.length > 0 ? Object.fromEntries(counts) : undefined }
}

/** Its parts stay in the job. */
export function removeKit(job: Job, kit: Kit): Job {
  return { ...job, kits: job.kits.filter((each) => each !== kit) }
}

/**
 * Takes the parts out of their kits and puts them into the kit at `index`, ahead of the part that is now at `position`.
 * The index after the last makes a new kit, and -1 leaves them in none. A part of several kits stays in those.
 */
export function moveToKit(job: Job, ids: readonly string[], index: number, position = Infinity): Job {
  const others = (parts: readonly string[]): string[] => parts.filter((id) => !ids.includes(id))
  const staying = index < 0 ? [] : ids.filter((id) => isShared(job, id))
  const kits = (index === job.kits.length ? addKit(job) : job).kits.map((kit, at) => {
    const { parts } = kit
    if (at !== index)
      return listing(
        kit,
        parts.filter((id) => !ids.includes(id) || staying.includes(id))
      )
    const joining = Object.fromEntries(staying.filter((id) => !parts.includes(id)).map((id) => [id, 1]))
    const listed = [...others(parts.slice(0, position)), ...ids, ...others(parts.slice(position))]
    return listing({ ...kit, perSet: { ...kit.perSet, ...joining } }, listed)
  })
  return { ...job, kits }
}
