import type { JobInput } from '../model/job'
import type { Process } from '../model/machine'

export const DEFAULT_SHEET = { width: 3000, height: 1500 } as const

/** On a punch-shear the stock's safety margin keeps blanks apart, and the shear takes no metal. */
export const DEFAULT_GAPS: Readonly<Record<Process, { spacing: number; edgeGap: number; kerf: number }>> = {
  laser: { spacing: 5, edgeGap: 5, kerf: 0.2 },
  punch: { spacing: 0, edgeGap: 0, kerf: 0 }
}

/** A job without parts, as both the window and the command line start it. */
export function defaultJob(process: Process = 'laser'): JobInput {
  const { spacing, edgeGap, kerf } = DEFAULT_GAPS[process]
  const stock: JobInput['stock'] = [{ kind: 'sheet', id: '0', ...DEFAULT_SHEET }]
  return { machine: { process, kerf }, parts: [], stock, spacing, edgeGap }
}
