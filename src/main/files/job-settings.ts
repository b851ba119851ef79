import { DEFAULT_GAPS } from '../../formats/job-defaults'
import { withoutRowSetting } from '../../model/cutting-rows'
import type { Job } from '../../model/job'
import type { Process } from '../../model/machine'
import { parseWith } from '../../model/parse'
import { type Stock, stockSchema } from '../../model/stock'
import { formatLength } from '../../model/units'
import type { InputOptions } from './input-options'
import type { ListSettings } from './list-settings'

/** What the command line says about a job, beside its files. Whatever it gives overrides a saved job. */
export interface JobSettings extends InputOptions, ListSettings {
  readonly process?: Process
  readonly sheets?: readonly { readonly width: number; readonly height: number }[]
  readonly coil?: number
  /** Of each part that comes from a DXF file by itself, not through an order list or a saved job. */
  readonly quantity?: number
  /** On a punch-shear, the sheets' safety margin. */
  readonly spacing?: number
  readonly commonLines?: boolean
  readonly edge?: number
  readonly kerf?: number
  /** The angles at which every part may lie. */
  readonly rotations?: 'free' | number[]
  /** On a laser, the most distinct layouts of one material. */
  readonly maxLayouts?: number
  /** Go on without the files and rows that are refused. */
  readonly skipRefused?: boolean
}

/** A default spacing keeps the same web of metal between two cuts, however wide they are. */
const DEFAULT_WEB = DEFAULT_GAPS.laser.spacing - DEFAULT_GAPS.laser.kerf

/** `isNew` says that the job's gaps are defaults, which give way to each other, and not the planner's own. */
export function withSettings(given: Job, settings: JobSettings, isNew: boolean, warnings: string[]): Job {
  const job = withMachineOf(given, settings)
  const process = settings.process ?? job.machine.process
  const stock = stockOf(settings) ?? job.stock
  const { spacing, kerf: givenKerf } = settings
  const kerf =
    givenKerf ?? settings.machineProfile?.kerf ?? Math.min(job.machine.kerf, isNew ? (spacing ?? Infinity) : Infinity)
  const changed = { ...job, machine: { ...job.machine, process, kerf }, stock, edgeGap: settings.edge ?? job.edgeGap }
  if (process === 'punch') {
    if (spacing === undefined) return changed
    return {
      ...changed,
      spacing,
      stock: stock.map((each) => (each.kind === 'sheet' ? { ...each, safetyMargin: spacing } : each))
    }
  }
  if (spacing !== undefined && spacing < kerf) {
    const [asked, kept] = [spacing, kerf].map((length) => formatLength(length, job.units))
    warnings.push(`The spacing of ${asked} is less than the kerf, so parts are kept ${kept} apart`)
  }
  const limit = settings.maxLayouts === undefined ? {} : { maxLayouts: settings.maxLayouts }
  const sharing = settings.commonLines ? { commonLines: true } : {}
  return {
    ...changed,
    ...sharing,
    ...limit,
    spacing: spacing ?? (isNew ? Math.max(job.spacing, kerf + DEFAULT_WEB) : job.spacing)
  }
}

/** A kerf or a spacing that is given holds for every material, whatever the cutting table says. */
function withMachineOf(job: Job, settings: JobSettings): Job {
  const chosen = { ...job, machine: settings.machineProfile ?? job.machine, units: settings.shopUnits ?? job.units }
  const given = (['kerf', 'spacing'] as const).filter((key) => settings[key] !== undefined)
  return given.reduce<Job>((each, key) => withoutRowSetting(each, key), chosen)
}

function stockOf({ sheets, coil }: JobSettings): Stock[] | undefined {
  if (coil !== undefined) return [parseWith(stockSchema, { kind: 'coil', id: '0', height: coil })]
  if (!sheets?.length) return undefined
  return sheets.map((size, index) => parseWith(stockSchema, { kind: 'sheet', id: String(index), ...size }))
}
