/** The judge of every program. It works the moves on the exact sheet, and shares no code with the sequencer. */
import type { Catalogue } from '../../model/catalogue'
import { catalogueFor } from '../../model/cutting-rows'
import type { Layout } from '../../model/plan'
import { cuttingTableFaults } from '../cutting-table'
import type { CuttingProgram, SheetProgram } from '../program'
import { withToolingFaults } from '../punch/tooling-faults'
import { punchFaults } from '../punch/verify'
import type { ProgramFault } from './fault'
import { holdingFaults } from './holding-rules'
import { bedFaults, clampFaults, continuityFaults } from './machine-rules'
import { gougeFaults, markFaults } from './part-rules'
import { offSheetFaults, pierceFaults } from './sheet-rules'
import { WorkedSheet } from './worked-sheet'

export type { ProgramFault } from './fault'

const RULES = [gougeFaults, clampFaults, bedFaults, markFaults, pierceFaults, offSheetFaults]

/** All that goes wrong when the program is run on its layout, errors first. It may be exported when none is an error. */
export function verifyProgram(catalogue: Catalogue, layout: Layout, program: SheetProgram): ProgramFault[] {
  const faults =
    program.process === 'laser'
      ? cuttingFaults(catalogueFor(catalogue, layout), layout, program)
      : withToolingFaults(catalogue, layout, folded(punchFaults(catalogue, layout, program)))
  return ['error', 'warning'].flatMap((severity) => faults.filter((fault) => fault.severity === severity))
}

function cuttingFaults(catalogue: Catalogue, layout: Layout, { moves }: CuttingProgram): ProgramFault[] {
  const broken = continuityFaults(moves)
  if (broken.length > 0) return folded(broken)
  const sheet = new WorkedSheet(catalogue, layout, moves)
  // Offcuts are meant to come away from the skeleton, and rest on the slats.
  const parting = moves.findIndex((move) => move.kind === 'cut' && move.role === 'offcut')
  const unparted = parting < 0 ? sheet : new WorkedSheet(catalogue, layout, moves.slice(0, parting))
  return [
    ...cuttingTableFaults(catalogue, layout),
    ...folded([...holdingFaults(unparted), ...RULES.flatMap((rule) => rule(sheet))])
  ]
}

/** Faults that read the same become one, at the place of the first, which lists the placements of all. */
function folded(faults: readonly ProgramFault[]): ProgramFault[] {
  const alike = new Map<string, ProgramFault[]>()
  for (const fault of faults) {
    const key = `${fault.severity} ${fault.message}`
    const group = alike.get(key) ?? []
    group.push(fault)
    alike.set(key, group)
  }
  return [...alike.values()].map((group) => {
    const placements = [...new Set(group.flatMap((fault) => fault.placements ?? []))]
    const [first] = group
    const copies = new Set(group.map((fault) => fault.placements?.[0])).size
    return { ...first, placements, message: copies > 1 ? `${first.message} (${copies} copies)` : first.message }
  })
}
