import { cuttingProgram } from '../cam/cutting-program'
import { sheetMaterial } from '../cam/cutting-table'
import type { Playback } from '../cam/program'
import { type ProgramFault, verifyProgram } from '../cam/verify'
import { materialLabel } from '../model/batches'
import { Catalogue } from '../model/catalogue'
import { catalogueFor } from '../model/cutting-rows'
import { InputError } from '../model/input-error'
import type { Job } from '../model/job'
import type { Layout, Plan } from '../model/plan'
import { isPunchPost } from '../model/press'
import { stockLabel } from '../model/stock'
import { Verifier } from '../model/verify'
import { type PostOptions, refuseInvalid } from './export-options'
import { controllerOf, controllerWarnings } from './posts/dialects'
import { copyNote, operatorNotes } from './posts/notes'
import { postProgram } from './posts/post'
import { postedPunching } from './posts/punch'
import { layoutsToCut } from './program-findings'

export type JudgedPlayback = Playback & { readonly faults: readonly ProgramFault[] }

/** The program of one of a plan's layouts, exactly as it is exported. A plan that fails `verify` is refused. */
export async function playbackOf(
  job: Job,
  plan: Plan,
  sheet: number,
  options: PostOptions = {}
): Promise<JudgedPlayback> {
  if (!plan.sheets[sheet]) throw new InputError(undefined, undefined, `the plan has no layout ${sheet + 1}`)
  const verifier = new Verifier(job)
  refuseInvalid(verifier, plan)
  return postedSheet(verifier.catalogue, layoutsToCut(plan.sheets).get(sheet) ?? plan.sheets[sheet], sheet, options)
}

/** For the layout with index `sheet` of a plan that has passed `verify`. */
export async function postedSheet(
  ofJob: Catalogue,
  layout: Layout,
  sheet: number,
  options: PostOptions
): Promise<JudgedPlayback> {
  const catalogue = withPost(ofJob, options)
  const program =
    catalogue.job.machine.process === 'punch'
      ? postedPunching(catalogue, layout, sheet, options.post)
      : await postedCuts(catalogue, layout, sheet)
  return { ...program, faults: verifyProgram(catalogue, layout, program) }
}

/** The job as that controller runs it, so that the program and its judge know one machine. */
function withPost(catalogue: Catalogue, options: PostOptions): Catalogue {
  const { job } = catalogue
  const { cutting } = job.machine
  const { post: wanted = cutting.post, units = cutting.units } = options
  if (isPunchPost(wanted) && job.machine.process === 'laser') {
    throw new InputError(
      undefined,
      undefined,
      `the post "${wanted}" is for a turret press, and this machine is a cutter`
    )
  }
  const post = isPunchPost(wanted) ? cutting.post : wanted
  const { technology } = controllerOf(cutting, post)
  if (post === cutting.post && units === cutting.units && technology === cutting.technology) return catalogue
  return new Catalogue({ ...job, machine: { ...job.machine, cutting: { ...cutting, post, units, technology } } })
}

async function postedCuts(catalogue: Catalogue, layout: Layout, sheet: number): Promise<Playback> {
  const { job } = catalogueFor(catalogue, layout)
  const profile = job.machine.cutting
  const controller = controllerOf(profile, profile.post)
  const program = await cuttingProgram(catalogue, layout, controller)
  const title = [
    stockLabel(catalogue.stock(layout.stock), job.units),
    materialLabel(sheetMaterial(catalogue, layout), job.units),
    job.name
  ].join(' ')
  const text = postProgram(program, {
    profile,
    title,
    sheetNumber: sheet + 1,
    runs: layout.repeat,
    notes: operatorNotes(catalogue, layout),
    copyNotes: layout.placements.map((placement) => copyNote(catalogue, placement))
  })
  return { ...program, ...text, warnings: [...controllerWarnings(job, controller), ...program.warnings] }
}
