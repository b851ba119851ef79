/** The faults and warnings of a plan's programs as one list, for the window, the terminal and the shop packet alike. */
import type { ProgramFault } from '../cam/verify/fault'
import type { Layout } from '../model/plan'
import { ranges } from './report/wording'

export interface ProgramFinding extends Pick<ProgramFault, 'severity' | 'at' | 'placements' | 'step'> {
  /** A fault's starts with its layouts. */
  readonly message: string
  /** The index of the first layout that has it. The place lies on that one. */
  readonly sheet: number
}

interface Judged {
  readonly faults: readonly ProgramFault[]
  readonly warnings: readonly string[]
}

/** `programs` is by the index of the layout. Errors come first, and what several layouts share is said once. */
export function programFindings(programs: Iterable<readonly [sheet: number, program: Judged]>): ProgramFinding[] {
  const faults = new Map<string, { first: ProgramFinding; numbers: number[] }>()
  const warnings = new Map<string, ProgramFinding>()
  for (const [sheet, program] of programs) {
    for (const fault of program.faults) {
      const key = `${fault.severity} ${fault.message}`
      const alike = faults.get(key) ?? { first: { ...fault, sheet }, numbers: [] }
      if (alike.numbers.at(-1) !== sheet + 1) alike.numbers.push(sheet + 1)
      faults.set(key, alike)
    }
    for (const message of program.warnings) {
      if (!warnings.has(message)) warnings.set(message, { severity: 'warning', message, sheet })
    }
  }
  const placed = [...faults.values()].map(({ first, numbers }) => ({
    ...first,
    message: `${numbers.length > 1 ? 'Layouts' : 'Layout'} ${ranges(numbers)}: ${first.message}`
  }))
  return [...placed.filter(isError), ...placed.filter((finding) => !isError(finding)), ...warnings.values()]
}

export function isError({ severity }: Pick<ProgramFault, 'severity'>): boolean {
  return severity === 'error'
}

/** By index, the layouts that still have sheets to cut, each with the number of those as its `repeat`. */
export function layoutsToCut(layouts: readonly Layout[]): Map<number, Layout> {
  const due = new Map<number, Layout>()
  layouts.forEach((layout, index) => {
    const cut = layout.released?.filter(({ cutAt }) => cutAt !== undefined).length ?? 0
    if (cut < layout.repeat) due.set(index, cut === 0 ? layout : { ...layout, repeat: layout.repeat - cut })
  })
  return due
}
