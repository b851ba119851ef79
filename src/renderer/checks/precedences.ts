import { batchKey } from '../../model/batches'
import type { Catalogue } from '../../model/catalogue'
import { partLabel } from '../../model/job'
import type { Part } from '../../model/part'
import type { Layout } from '../../model/plan'

export interface LatePart {
  readonly message: string
  readonly sheet: number
  readonly placements: readonly number[]
}

interface Highest {
  readonly part: Part
  readonly level: number
  readonly sheet: number
}

/** Explains the plan's soft violations: each part that some layout cuts after a part of a higher level. */
export function lateParts(catalogue: Catalogue, layouts: readonly Layout[]): LatePart[] {
  const highestByBatch = new Map<string, Highest>()
  return layouts.flatMap(({ placements, repeat }, sheet) => {
    const ids = new Set(placements.filter(({ optional }) => !optional).map(({ part }) => part))
    const here = [...ids]
      .map((id) => catalogue.part(id))
      .flatMap((part) => (part.precedence ? { part, level: part.precedence.level, sheet } : []))
    if (here.length === 0) return []
    const key = batchKey(here[0].part)
    const before = highestByBatch.get(key)
    const highest = here.reduce((top, entry) => (entry.level > top.level ? entry : top), before ?? here[0])
    highestByBatch.set(key, highest)
    // The later sheets of a repeated layout come after the parts of its first.
    const ahead = repeat > 1 ? highest : before
    if (!ahead) return []
    const where = ahead.sheet === sheet ? 'an earlier sheet of the same layout' : `layout ${ahead.sheet + 1}`
    return here
      .filter(({ level }) => level < ahead.level)
      .map(({ part, level }) => ({
        message: `Layout ${sheet + 1}: ${partLabel(part)} (level ${level}) is cut after ${partLabel(ahead.part)} (level ${ahead.level}) on ${where}.`,
        sheet,
        placements: placements.flatMap((placement, index) =>
          placement.part === part.id && !placement.optional ? index : []
        )
      }))
  })
}
