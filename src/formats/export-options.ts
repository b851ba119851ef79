/** What callers need to know about exports without loading the code that writes them. */
import type { DxfVersion, FileNaming, LineEnds, OutputUnits, PostName } from '../model/cutting-profile'
import { InputError } from '../model/input-error'
import type { Job } from '../model/job'
import { hasTurret, type Machine } from '../model/machine'
import type { Plan } from '../model/plan'
import type { PunchPost } from '../model/press'
import type { Verifier } from '../model/verify'

export const EXPORT_FORMATS = ['dxf', 'svg', 'gcode', 'pdf', 'csv', 'xlsx'] as const
export type ExportFormat = (typeof EXPORT_FORMATS)[number]

const NAME_AFTER_JOB = /^[A-Za-z0-9-]+_\d{2,}(_x\d+)?(-hits)?\.(dxf|svg|nc|csv)$/
const REPORT_NAME = /^((parts|sheets|tools)\.csv|report\.(pdf|xlsx))$/

/** Each is taken from the job's machine when left out. */
export interface PostOptions {
  readonly post?: PostName | PunchPost
  readonly units?: OutputUnits
}

export interface ExportOptions extends PostOptions {
  readonly formats: readonly ExportFormat[]
  readonly dxfVersion?: DxfVersion
  readonly lineEnds?: LineEnds
  readonly fileNames?: FileNaming
  /** For the shop packet. Today when left out. */
  readonly date?: Date
  /** Hears, once each, of what cannot be cut as drawn. */
  readonly onWarning?: (message: string) => void
  /** One of this job that has seen the plan already, which saves examining its layouts again. */
  readonly verifier?: Verifier
}

export interface ExportFile {
  readonly name: string
  readonly bytes: Uint8Array
}

/**
 * The formats that hold Nestwright's own program, and that an error in it therefore stops. A laser's DXF holds only the
 * layout, for a machine whose own CAM makes the program. So does a turret's, while a punch-shear without
 * one is run from its drawing and tables.
 */
export function machineFormats(machine: Machine): ExportFormat[] {
  if (hasTurret(machine)) return ['gcode', 'csv']
  return machine.process === 'laser' ? ['gcode'] : ['gcode', 'dxf', 'csv']
}

export function textFile(name: string, text: string): ExportFile {
  return { name, bytes: new TextEncoder().encode(text) }
}

/** The files that any plan of this job is sure to get. */
export function firstExportNames(job: Job, options: ExportOptions): string[] {
  const { formats, fileNames = job.machine.cutting.fileNames } = options
  // A name after the job depends on the plan.
  const sheet = (extension: string): string[] => (fileNames === 'job' ? [] : [`${sheetName(0)}.${extension}`])
  const names: Record<ExportFormat, string[]> = {
    dxf: sheet('dxf'),
    svg: sheet('svg'),
    gcode: job.machine.process === 'laser' || hasTurret(job.machine) ? sheet('nc') : [],
    xlsx: ['report.xlsx'],
    pdf: ['report.pdf'],
    csv: ['parts.csv', 'sheets.csv']
  }
  return formats.flatMap((format) => names[format])
}

/** `sheet-01` for the first of a plan's layouts. */
export function sheetName(index: number): string {
  return `sheet-${String(index + 1).padStart(2, '0')}`
}

export function isSheetFileName(name: string): boolean {
  return /^sheet-\d{2,}(\.(dxf|svg|nc|csv)|-hits\.csv)$/.test(name)
}

/** Whether `exportFiles` could give a file this name. A script's own names are not among them. */
export function isExportName(name: string): boolean {
  return isSheetFileName(name) || NAME_AFTER_JOB.test(name) || REPORT_NAME.test(name)
}

/** Whether `quoteFiles` could give a file this name. */
export function isQuoteName(name: string): boolean {
  return /^(quote-\d{2,}[A-Za-z0-9-]*\.pdf|costing\.xlsx)$/.test(name)
}

export function refuseInvalid(verifier: Verifier, plan: Plan): void {
  const [fault] = verifier.verify(plan)
  if (fault)
    throw new InputError(undefined, undefined, `the plan is invalid and cannot go to a machine. ${fault.message}`)
}
