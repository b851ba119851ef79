import { type ExportFile, firstExportNames, isExportName, textFile } from '../formats/export-options'
import { writePlanFile } from '../formats/job-file'
import { InputError } from '../model/input-error'
import type { Job } from '../model/job'
import type { Plan } from '../model/plan'
import type { Verifier } from '../model/verify'
import { type ExportFlags, exportOptionsOf } from './export-options'
import { ResultFolder } from './result-folder'
import { say } from './terminal'

const PLAN_NAME = 'plan.json'

/** Where `nest` writes a plan and its exports. */
export class PlanFolder {
  private readonly folder: ResultFolder

  constructor(
    private readonly job: Job,
    inputs: readonly string[],
    private readonly flags: ExportFlags & { readonly out: string }
  ) {
    this.folder = new ResultFolder(flags.out, job, inputs, isExportName)
  }

  check(): Promise<void> {
    return this.folder.check([...firstExportNames(this.job, exportOptionsOf(this.flags)), PLAN_NAME])
  }

  /** The plan outlives a refusal of its exports: it took the search's time, and the window can open and mend it. */
  async write(plan: Plan, verifier: Verifier): Promise<void> {
    const planFile = textFile(PLAN_NAME, writePlanFile(plan))
    let files: ExportFile[]
    try {
      const { exportFiles } = await import('../formats/exports')
      files = await exportFiles(this.job, plan, { ...exportOptionsOf(this.flags), verifier, onWarning: say })
      await this.folder.check(files.map(({ name }) => name))
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      await this.folder.write([planFile])
      const kept = `Nothing was exported. The plan and its job are in ${this.flags.out}.`
      throw new InputError(error.file, error.place, `${error.reason}\n${kept}`)
    }
    await this.folder.write([...files, planFile])
  }
}
