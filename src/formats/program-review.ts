/** What the planner must know about the programs before any is written. */
import type { Totals } from '../cam/program'
import type { ProgramFault } from '../cam/verify/fault'
import type { Catalogue } from '../model/catalogue'
import { InputError } from '../model/input-error'
import type { Job } from '../model/job'
import type { Plan } from '../model/plan'
import { Verifier } from '../model/verify'
import { type PostOptions, refuseInvalid } from './export-options'
import { postedSheet } from './playback'

/** A layout's program without its moves. */
export interface ProgramReview {
  readonly faults: readonly ProgramFault[]
  readonly warnings: readonly string[]
  /** Left out where no program can be made. */
  readonly totals?: Totals
  readonly byPlacement?: readonly Totals[]
}

/** For the layouts with these indices, or for all. A plan that fails `verify` is refused. */
export async function reviewPrograms(
  job: Job,
  plan: Plan,
  { sheets = [...plan.sheets.keys()], ...options }: PostOptions & { readonly sheets?: readonly number[] } = {}
): Promise<ProgramReview[]> {
  const verifier = new Verifier(job)
  refuseInvalid(verifier, plan)
  const reviews: ProgramReview[] = []
  for (const sheet of sheets) {
    if (!plan.sheets[sheet]) throw new InputError(undefined, undefined, `the plan has no layout ${sheet + 1}`)
    reviews.push(await reviewProgram(verifier.catalogue, plan, sheet, options))
  }
  return reviews
}

async function reviewProgram(
  catalogue: Catalogue,
  plan: Plan,
  sheet: number,
  options: PostOptions
): Promise<ProgramReview> {
  try {
    const { faults, warnings, totals, byPlacement } = await postedSheet(catalogue, plan.sheets[sheet], sheet, options)
    return { faults, warnings, totals, byPlacement }
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    return { faults: [{ rule: 'refused', severity: 'error', message: error.message }], warnings: [] }
  }
}
