import { type Job, partLabel } from './job'
import type { Part } from './part'
import { importMessageIn } from './units'

export interface PartWarning {
  /** The ids of the parts that it is about. */
  readonly parts: readonly string[]
  /** Names them. */
  readonly message: string
}

const MAX_NAMED = 3

/** What the import had to guess about the ordered parts. A warning that several share is given once. */
export function partWarnings(job: Job): PartWarning[] {
  const sharing = new Map<string, Part[]>()
  for (const part of job.parts.filter(({ quantity, optionalQuantity }) => quantity + optionalQuantity > 0)) {
    for (const warning of new Set(part.warnings)) {
      const parts = sharing.get(warning) ?? []
      parts.push(part)
      sharing.set(warning, parts)
    }
  }
  return [...sharing].map(([warning, parts]) => {
    const labels = [...new Set(parts.map(partLabel))]
    const more = labels.length > MAX_NAMED ? ` and ${labels.length - MAX_NAMED} more` : ''
    const named = `${labels.length > 1 ? 'Parts' : 'Part'} ${labels.slice(0, MAX_NAMED).join(', ')}${more}`
    return { parts: parts.map(({ id }) => id), message: `${named}: ${importMessageIn(warning, job.units)}` }
  })
}
