import type { Catalogue } from '../model/catalogue'
import { InputError } from '../model/input-error'
import type { Job } from '../model/job'
import { hasTurret } from '../model/machine'
import { partWarnings } from '../model/part-warnings'
import type { Layout, Plan } from '../model/plan'
import { Verifier } from '../model/verify'
import { writeDxf } from './drawing/dxf'
import { pictureOf } from './drawing/picture'
import { writeSvg } from './drawing/svg'
import {
  type ExportFile,
  type ExportOptions,
  machineFormats,
  refuseInvalid,
  sheetName,
  textFile
} from './export-options'
import type { JudgedPlayback } from './playback'
import { isError, layoutsToCut, type ProgramFinding, programFindings } from './program-findings'
import type { ShopReport } from './report/shop-report'

interface ExportedSheet {
  /** Its place among the plan's layouts. */
  readonly index: number
  /** Of its files. */
  readonly name: string
  readonly layout: Layout
  readonly program?: JudgedPlayback
}

type ProgrammedSheet = Required<ExportedSheet>

const MAX_ERRORS_SHOWN = 10

/**
 * The files for a plan, with one sheet file of a kind for each layout that is still to be cut. A plan that fails
 * `verify` is refused, and so are the machine's files if `verifyProgram` finds an error. The code for toolpaths and
 * reports is loaded only when they are asked for.
 */
export async function exportFiles(job: Job, plan: Plan, options: ExportOptions): Promise<ExportFile[]> {
  const { formats, verifier = new Verifier(job), onWarning = () => undefined } = options
  refuseInvalid(verifier, plan)
  const { catalogue } = verifier
  const sheets = await sheetsToCut(job, plan, options)
  const forMachine = formats.some((format) => machineFormats(job.machine).includes(format))
  const notes = partWarnings(job).map(({ message }) => message)
  if (sheets.length === 0 && plan.sheets.length > 0) notes.push('Every sheet of this plan is marked as cut.')
  if (!forMachine && formats.every((format) => format === 'dxf' || format === 'svg')) {
    notes.forEach((note) => onWarning(note))
    return drawingFiles(catalogue, sheets, options)
  }

  const { postedSheet } = await import('./playback')
  const programmed: ProgrammedSheet[] = []
  for (const sheet of sheets) {
    programmed.push({ ...sheet, program: await postedSheet(catalogue, sheet.layout, sheet.index, options) })
  }
  const findings = programFindings(programmed.map(({ index, program }) => [index, program]))
  if (forMachine) refuseErrors(findings.filter(isError))
  const warnings = [...findings.map(({ message }) => message), ...notes]
  const files = [...drawingFiles(catalogue, programmed, options), ...programFiles(job, programmed, options)]
  if (formats.some((format) => format !== 'dxf' && format !== 'svg')) {
    const { shopReport } = await import('./report/shop-report')
    files.push(...(await reportFiles(shopReport(catalogue, plan, programmed, warnings), options)))
  }
  if (job.machine.process === 'punch' && !hasTurret(job.machine) && formats.includes('gcode'))
    onWarning('A punch-shear gets no G-code. Its release order and tools are written as CSV.')
  warnings.forEach((warning) => onWarning(warning))
  return files
}

function refuseErrors(errors: readonly ProgramFinding[]): void {
  if (errors.length === 0) return
  const lines = errors.slice(0, MAX_ERRORS_SHOWN).map(({ message }) => message)
  if (errors.length > lines.length) lines.push(`And ${errors.length - lines.length} more.`)
  throw new InputError(undefined, undefined, ['The program is unsafe and cannot go to a machine.', ...lines].join('\n'))
}

async function sheetsToCut(job: Job, plan: Plan, options: ExportOptions): Promise<ExportedSheet[]> {
  const { fileNames = job.machine.cutting.fileNames } = options
  // Its table for spelling a name in ASCII is large.
  const naming = fileNames === 'job' ? await import('./sheet-names') : undefined
  return [...layoutsToCut(plan.sheets)].map(([index, layout]) => ({
    index,
    layout,
    name: naming?.nameAfterJob(job.name, index, layout.repeat) ?? sheetName(index)
  }))
}

function drawingFiles(catalogue: Catalogue, sheets: readonly ExportedSheet[], options: ExportOptions): ExportFile[] {
  const { job } = catalogue
  const { formats, dxfVersion = job.machine.cutting.dxfVersion } = options
  const wanted = (['dxf', 'svg'] as const).filter((format) => formats.includes(format))
  return (wanted.length > 0 ? sheets : []).flatMap(({ name, layout, program }) => {
    const picture = pictureOf(catalogue, layout, program?.process === 'punch' ? program : undefined)
    return wanted.map((format) =>
      format === 'dxf'
        ? machineFile(`${name}.dxf`, writeDxf(picture, dxfVersion), job, options)
        : textFile(`${name}.svg`, writeSvg(picture))
    )
  })
}

function programFiles(job: Job, sheets: readonly ProgrammedSheet[], options: ExportOptions): ExportFile[] {
  if (!options.formats.includes('gcode')) return []
  return sheets.flatMap(({ name, program }) =>
    'gcode' in program ? machineFile(`${name}.nc`, `${program.gcode.join('\n')}\n`, job, options) : []
  )
}

async function reportFiles(report: ShopReport, { formats, date = new Date() }: ExportOptions): Promise<ExportFile[]> {
  const files: ExportFile[] = []
  if (formats.includes('csv') || (report.catalogue.job.machine.process === 'punch' && formats.includes('gcode'))) {
    const { csvTables } = await import('./report/csv')
    for (const [name, text] of csvTables(report)) files.push(textFile(name, text))
  }
  if (formats.includes('xlsx')) {
    const { writeWorkbook } = await import('./report/xlsx')
    files.push({ name: 'report.xlsx', bytes: writeWorkbook(report) })
  }
  if (formats.includes('pdf')) {
    const { writePdf } = await import('./report/pdf')
    files.push({ name: 'report.pdf', bytes: await writePdf(report, date) })
  }
  return files
}

function machineFile(name: string, text: string, job: Job, options: ExportOptions): ExportFile {
  const { lineEnds = job.machine.cutting.lineEnds } = options
  return textFile(name, lineEnds === 'crlf' ? text.replaceAll('\n', '\r\n') : text)
}
