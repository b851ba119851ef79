/** What the open job takes from the shop that it is opened in. */
import { DEFAULT_SHEETS, defaultGaps, isDefaultSheet } from '../../formats/job-defaults'
import type { OutputUnits } from '../../model/cutting-profile'
import type { Job } from '../../model/job'
import { withMaterialsOf } from '../../model/materials'
import { DEFAULT_OFFCUT_SIDE, offcutSideOf } from '../../model/offcuts/settings'
import { lengthUnit } from '../preferences'
import { shopMaterials } from '../shop-materials'

/** In inches, 8. */
const OFFCUT_SIDES = { mm: DEFAULT_OFFCUT_SIDE, in: 203.2 }

/** In the planner's units and with the shop's materials, reactively. The same object if it has them already. */
export function withShopSettings(job: Job): Job {
  return withMaterialsOf(inUnits(job, lengthUnit.value), shopMaterials.value)
}

/** No length changes, except the defaults of a job that has no parts yet. */
function inUnits(job: Job, units: OutputUnits): Job {
  const before = job.units ?? 'mm'
  if (before === units) return job
  if (job.parts.length > 0) return { ...job, units }
  const gap = (key: 'spacing' | 'edgeGap'): number =>
    job[key] === defaultGaps(job.machine.process, before)[key] ? defaultGaps(job.machine.process, units)[key] : job[key]
  const stock = job.stock.map((entry) => (isDefaultSheet(entry) ? { ...entry, ...DEFAULT_SHEETS[units] } : entry))
  const isUsualSide = offcutSideOf(job) === OFFCUT_SIDES[before]
  const offcuts = isUsualSide ? { ...job.offcuts, minSide: OFFCUT_SIDES[units] } : job.offcuts
  return { ...job, units, stock, offcuts, spacing: gap('spacing'), edgeGap: gap('edgeGap') }
}
