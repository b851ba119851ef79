import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { type ExportFile, textFile } from '../formats/export-options'
import { readJobFile, writeJobFile } from '../formats/job-file'
import type { ExportScope } from '../main/files/export-changes'
import { checkExportFolder, writeExports } from '../main/files/write-exports'
import type { Job } from '../model/job'
import { say } from './terminal'

const JOB_NAME = 'job.json'

/** The `--out` folder of a command: `job.json`, and results that all belong to that job. */
export class ResultFolder {
  /** `inputs` are all the files that were read. `outdates` names the earlier results that this command's replace. */
  constructor(
    private readonly path: string,
    private readonly job: Job,
    private readonly inputs: readonly string[],
    private readonly outdates: ExportScope['outdates']
  ) {}

  /** Asked before the search, so that its time is not lost. `names` are the files that are sure to be written. */
  async check(names: readonly string[]): Promise<void> {
    const { jobFiles, scope } = await this.prepare()
    await checkExportFolder(this.path, [...jobFiles.map(({ name }) => name), ...names], scope)
  }

  async write(files: readonly ExportFile[]): Promise<void> {
    const { jobFiles, scope } = await this.prepare()
    await writeExports(this.path, [...jobFiles, ...files], { ...scope, onWarning: say })
  }

  /** A `job.json` that holds this very job stays, whoever wrote it. With another job, all earlier results go. */
  private async prepare(): Promise<{ jobFiles: ExportFile[]; scope: ExportScope }> {
    const text = writeJobFile({ job: this.job })
    // Our own job.json may be nested again with other options.
    const inputs = this.inputs.filter((input) => !input.endsWith(JOB_NAME))
    if ((await this.presentJob(text)) === text) return { jobFiles: [], scope: { inputs, outdates: this.outdates } }
    return { jobFiles: [textFile(JOB_NAME, text)], scope: { inputs, outdates: () => true } }
  }

  /** As `writeJobFile` would write it, without its plan. */
  private async presentJob(expected: string): Promise<string | undefined> {
    try {
      const text = await readFile(join(this.path, JOB_NAME), 'utf8')
      return text === expected ? text : writeJobFile({ job: readJobFile(text, JOB_NAME).job })
    } catch {
      return undefined
    }
  }
}
