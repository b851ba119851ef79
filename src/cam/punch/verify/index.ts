/** The judge of a press's program. It replays the hits and the shear's cuts, and shares no code with what chose them. */
import type { Catalogue } from '../../../model/catalogue'
import type { Layout } from '../../../model/plan'
import type { ShearProgram } from '../../program'
import type { ProgramFault } from '../../verify/fault'
import { hasHits } from '../program'
import { edgeFaults } from './edge-rules'
import { formFaults } from './form-rules'
import { looseFaults } from './loose-rules'
import { clampFaults, loadFaults, stationFaults, travelFaults } from './press-rules'
import { countFaults, cutFaults, gripFaults, marginFaults, orderFaults, ShearedSheet } from './shear-rules'
import { StruckSheet } from './struck-sheet'

const SHEAR_RULES = [countFaults, orderFaults, cutFaults, gripFaults]
const HIT_RULES = [stationFaults, loadFaults, travelFaults, clampFaults, edgeFaults, formFaults, looseFaults]

export function punchFaults(catalogue: Catalogue, layout: Layout, program: ShearProgram): ProgramFault[] {
  const sheared = new ShearedSheet(catalogue, layout, program.releases)
  if (!hasHits(program)) return [...SHEAR_RULES, marginFaults].flatMap((rule) => rule(sheared))
  const struck = new StruckSheet(catalogue, layout, program.hits)
  const shearRules = catalogue.job.machine.separation === 'slitting' ? [countFaults] : SHEAR_RULES
  return [...HIT_RULES.flatMap((rule) => rule(struck)), ...shearRules.flatMap((rule) => rule(sheared))]
}
