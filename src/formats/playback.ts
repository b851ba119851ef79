import { cuttingProgram } from '../cam/cutting-program'
import { sheetMaterial } from '../cam/cutting-table'
import type { Playback } from '../cam/program'
import { shearProgram } from '../cam/shear-program'
import { materialLabel } from '../model/batches'
import type { Catalogue } from '../model/catalogue'
import { InputError } from '../model/input-error'
import type { Job } from '../model/job'
import type { Plan } from '../model/plan'
import { stockLabel } from '../model/stock'
import { Verifier } from '../model/verify'
import { type PostOptions, refuseInvalid } from './export-options'
import { controllerOf, controllerWarnings } from './posts/dialects'
import { copyNote, operatorNotes } from './posts/notes'
import { postProgram } from './posts/post'

/** The program of one of a plan's layouts, exactly as it is exported. A plan that fails `verify` is refused. */
export async function playbackOf(job: Job, plan: Plan, sheet: number, options: PostOptions = {}): Promise<Playback> {
  if (!plan.sheets[sheet]) throw new InputError(undefined, undefined, `the plan has no layout ${sheet + 1}`)
  const verifier = new Verifier(job)
  refuseInvalid(verifier, plan)
  return postedSheet(verifier.catalogue, plan, sheet, options)
}

/** For a plan that has passed `verify`. */
export async function postedSheet(
  catalogue: Catalogue,
  plan: Plan,
  sheet: number,
  options: PostOptions
): Promise<Playback> {
  const { job } = catalogue
  const layout = plan.sheets[sheet]
  if (job.machine.process === 'punch') return shearProgram(catalogue, layout)
  const profile = job.machine.cutting
  const { post = profile.post, units = profile.units } = options
  const controller = controllerOf(profile, post)
  const program = await cuttingProgram(catalogue, layout, controller)
  const title = [
    stockLabel(catalogue.stock(layout.stock), job.units),
    materialLabel(sheetMaterial(catalogue, layout), job.units),
    job.name
  ].join(' ')
  const text = postProgram(program, {
    profile,
    post,
    units,
    title,
    sheetNumber: sheet + 1,
    runs: layout.repeat,
    notes: operatorNotes(catalogue, layout),
    copyNotes: layout.placements.map((placement) => copyNote(catalogue, placement))
  })
  return { ...program, ...text, warnings: [...controllerWarnings(job, controller), ...program.warnings] }
}
