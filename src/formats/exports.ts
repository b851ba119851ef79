import { InputError } from '../model/input-error'
import type { Job } from '../model/job'
import type { Plan } from '../model/plan'
import { Verifier } from '../model/verify'
import { writeDxf } from './drawing/dxf'
import { pictureOf } from './drawing/picture'
import { writeSvg } from './drawing/svg'
import { type ExportFile, type ExportOptions, sheetName } from './export-options'

/** The files for a plan, one sheet file for each of its layouts. A plan that fails `verify` is refused. */
export async function exportFiles(job: Job, plan: Plan, options: ExportOptions): Promise<ExportFile[]> {
  const { formats, verifier = new Verifier(job), dxfVersion = job.machine.cutting.dxfVersion } = options
  const [fault] = verifier.verify(plan)
  if (fault) throw new InputError(undefined, undefined, `the plan is invalid and was not exported. ${fault.message}`)
  const files: ExportFile[] = []
  const add = (name: string, text: string): number => files.push({ name, bytes: new TextEncoder().encode(text) })
  plan.sheets.forEach((layout, index) => {
    const picture = pictureOf(verifier.catalogue, layout)
    if (formats.includes('dxf')) add(`${sheetName(index)}.dxf`, writeDxf(picture, dxfVersion))
    if (formats.includes('svg')) add(`${sheetName(index)}.svg`, writeSvg(picture))
  })
  return files
}
