import type { Playback } from '../cam/program'
import { shearProgram } from '../cam/shear-program'
import type { Catalogue } from '../model/catalogue'
import type { Job } from '../model/job'
import type { Plan } from '../model/plan'
import { isCut } from '../model/production'
import { Verifier } from '../model/verify'
import { writeDxf } from './drawing/dxf'
import { pictureOf } from './drawing/picture'
import { writeSvg } from './drawing/svg'
import { type ExportFile, type ExportOptions, refuseInvalid, sheetName, textFile } from './export-options'

/**
 * The files for a plan, with one sheet file of a kind for each of its layouts. A plan that fails `verify` is refused.
 * The code for toolpaths and reports is loaded only when they are asked for.
 */
export async function exportFiles(job: Job, plan: Plan, options: ExportOptions): Promise<ExportFile[]> {
  const { formats, verifier = new Verifier(job) } = options
  refuseInvalid(verifier, plan)
  const { catalogue } = verifier
  const names = await sheetNames(job, plan, options)
  const files = drawingFiles(catalogue, plan, names, options)
  if (formats.every((format) => format === 'dxf' || format === 'svg')) return files

  const { postedSheet } = await import('./playback')
  const programs: Playback[] = []
  for (const sheet of plan.sheets.keys()) programs.push(await postedSheet(catalogue, plan, sheet, options))
  const warnings = new Set(programs.flatMap((program) => program.warnings))
  const punching = job.machine.process === 'punch'
  const { shopReport } = await import('./report/shop-report')
  const report = shopReport(catalogue, plan, programs, names, [...warnings])
  if (formats.includes('gcode')) {
    if (punching) warnings.add('A punch-shear gets no G-code. Its release order and tools are written as CSV.')
    programs.forEach((program, sheet) => {
      if (program.process === 'laser' && !isCut(plan.sheets[sheet]))
        files.push(machineFile(`${names[sheet]}.nc`, `${program.gcode.join('\n')}\n`, job, options))
    })
  }
  if (formats.includes('csv') || (punching && formats.includes('gcode'))) {
    const { csvTables } = await import('./report/csv')
    for (const [name, text] of csvTables(report)) files.push(textFile(name, text))
  }
  if (formats.includes('xlsx')) {
    const { writeWorkbook } = await import('./report/xlsx')
    files.push({ name: 'report.xlsx', bytes: writeWorkbook(report) })
  }
  if (formats.includes('pdf')) {
    const { writePdf } = await import('./report/pdf')
    files.push({ name: 'report.pdf', bytes: await writePdf(report) })
  }
  for (const warning of warnings) options.onWarning?.(warning)
  return files
}

/** The table that spells a name in ASCII is large, so it is loaded only for names after the job. */
async function sheetNames(job: Job, plan: Plan, options: ExportOptions): Promise<string[]> {
  const { fileNames = job.machine.cutting.fileNames } = options
  if (fileNames !== 'job') return plan.sheets.map((_, sheet) => sheetName(sheet))
  const { nameAfterJob } = await import('./sheet-names')
  return plan.sheets.map(({ repeat }, sheet) => nameAfterJob(job.name, sheet, repeat))
}

function machineFile(name: string, text: string, job: Job, options: ExportOptions): ExportFile {
  const { lineEnds = job.machine.cutting.lineEnds } = options
  return textFile(name, lineEnds === 'crlf' ? text.replaceAll('\n', '\r\n') : text)
}

function drawingFiles(
  catalogue: Catalogue,
  plan: Plan,
  names: readonly string[],
  options: ExportOptions
): ExportFile[] {
  const { process, cutting } = catalogue.job.machine
  const { formats, dxfVersion = cutting.dxfVersion } = options
  const wanted = (['dxf', 'svg'] as const).filter((format) => formats.includes(format))
  return (wanted.length > 0 ? plan.sheets : []).flatMap((layout, sheet) => {
    if (isCut(layout)) return []
    const picture = pictureOf(catalogue, layout, process === 'punch' ? shearProgram(catalogue, layout) : undefined)
    return wanted.map((format) =>
      format === 'dxf'
        ? machineFile(`${names[sheet]}.dxf`, writeDxf(picture, dxfVersion), catalogue.job, options)
        : textFile(`${names[sheet]}.svg`, writeSvg(picture))
    )
  })
}
