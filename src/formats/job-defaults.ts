/** What a job starts with, in round figures of the shop's units. */
import type { OutputUnits } from '../model/cutting-profile'
import type { Job, JobInput } from '../model/job'
import type { Process } from '../model/machine'

interface Gaps {
  readonly spacing: number
  readonly edgeGap: number
  readonly kerf: number
}

export const DEFAULT_SHEET = { width: 3000, height: 1500 } as const

/** In inches, 120 × 60. */
export const DEFAULT_SHEETS = { mm: DEFAULT_SHEET, in: { width: 3048, height: 1524 } } as const

/** On a punch-shear the stock's safety margin keeps blanks apart, and the shear takes no metal. */
export const DEFAULT_GAPS: Readonly<Record<Process, Gaps>> = {
  laser: { spacing: 5, edgeGap: 5, kerf: 0.2 },
  punch: { spacing: 0, edgeGap: 0, kerf: 0 }
}

/** 0.2 in and 0.008 in. */
const INCH_LASER_GAPS: Gaps = { spacing: 5.08, edgeGap: 5.08, kerf: 0.2032 }

export function defaultGaps(process: Process, units: OutputUnits = 'mm'): Gaps {
  return process === 'laser' && units === 'in' ? INCH_LASER_GAPS : DEFAULT_GAPS[process]
}

/** A job without parts, as both the window and the command line start it. */
export function defaultJob(process: Process = 'laser', units: OutputUnits = 'mm'): JobInput {
  const { spacing, edgeGap, kerf } = defaultGaps(process, units)
  const stock: JobInput['stock'] = [{ kind: 'sheet', id: '0', ...DEFAULT_SHEETS[units] }]
  return { machine: { process, kerf }, parts: [], stock, spacing, edgeGap, ...(units === 'in' && { units }) }
}

/** The sheet that a job starts with, in either units, as long as the planner has said nothing about it. */
export function isDefaultSheet(stock: Job['stock'][number]): boolean {
  if (stock.kind !== 'sheet' || stock.id !== '0' || stock.libraryId !== undefined) return false
  const untouched = !stock.name && !stock.material && (stock.thickness ?? stock.quantity ?? stock.outline) === undefined
  return (
    untouched &&
    Object.values(DEFAULT_SHEETS).some(({ width, height }) => stock.width === width && stock.height === height)
  )
}
