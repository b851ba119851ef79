import type { DxfProblem } from '../../formats/dxf/reading'
import type { ReviewedFile } from '../stores/drawings'

interface Status {
  readonly text: string
  readonly tone?: 'good' | 'info' | 'warning' | 'danger'
  /** The lowest needs the planner most. */
  readonly rank: number
}

const PROBLEMS: Readonly<Record<DxfProblem['kind'], string>> = {
  gap: 'Open gap',
  crossing: 'Crossing',
  'no-parts': 'No parts',
  unreadable: 'Unreadable'
}

/** `listed` holds the files that the order list names, when there is one. */
export function statusOf({ id, reading, quantity }: ReviewedFile, listed?: ReadonlySet<string | undefined>): Status {
  if (!reading) return { text: 'Reading', rank: 4 }
  if (reading.problem) return { text: PROBLEMS[reading.problem.kind], tone: 'danger', rank: 0 }
  if (reading.units.suggestion) return { text: 'Check units', tone: 'warning', rank: 1 }
  if (listed ? !listed.has(id) : quantity === 0) return { text: listed ? 'Not in the list' : 'Left out', rank: 4 }
  if (reading.warnings.length > 0) return { text: 'Check', tone: 'warning', rank: 2 }
  return reading.healed.length > 0
    ? { text: 'Mended', tone: 'info', rank: 4 }
    : { text: 'Ready', tone: 'good', rank: 4 }
}
