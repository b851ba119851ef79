import { join } from 'node:path'
import { type Command, Option } from 'commander'
import { EXPORT_FORMATS, type ExportFormat } from '../../formats/export-options'
import { writeJobFile, writePlanFile } from '../../formats/job-file'
import { writeWhole } from '../../main/files/disk'
import { type JobSettings, loadJob, UNITS } from '../../main/files/load-job'
import { writeExports } from '../../main/files/write-exports'
import { solveOnWorkers } from '../../main/workers/worker-crew'
import {
  DXF_VERSIONS,
  type DxfVersion,
  OUTPUT_UNITS,
  type OutputUnits,
  type PostName,
  POSTS
} from '../../model/cutting-profile'
import { InputError } from '../../model/input-error'
import type { Job } from '../../model/job'
import { PROCESSES } from '../../model/machine'
import type { Plan } from '../../model/plan'
import { Verifier } from '../../model/verify'
import { type MeshChoice, MESHES } from '../../solver/method'
import { DEFAULT_METHOD, METHODS, methodsFor } from '../../solver/registry'
import { DEFAULT_SECONDS } from '../../solver/solve'
import {
  listOf,
  nonNegativeNumber,
  positiveNumber,
  positiveWholeNumber,
  type SheetSize,
  sheetSizes,
  wholeNumber
} from '../arguments'
import { EXIT } from '../exit-status'
import { secondsForExports } from '../export-time'
import { describePlan, describeUnplaced } from '../plan-text'
import { say, showProgress } from '../terminal'

interface NestOptions extends Omit<JobSettings, 'sheets'>, MeshChoice {
  readonly out: string
  readonly time: number
  readonly threads?: number
  readonly seed: number
  readonly method: string
  readonly sheet?: SheetSize[]
  readonly export: ExportFormat[]
  readonly post?: PostName
  readonly postUnits?: OutputUnits
  readonly dxfVersion?: DxfVersion
}

export function addCommand(program: Command): void {
  const methodNames = [...new Set(METHODS.map((method) => method.name))]
  program
    .command('nest')
    .description('nest parts, verify the plan, and write it with its exports')
    .argument('<input...>', 'DXF files or folders, an order list, a saved job or a benchmark instance')
    .requiredOption('--out <dir>', 'the folder for plan.json, job.json and the exports')
    .option('--time <seconds>', 'wall-clock limit from the start of the process', positiveNumber, DEFAULT_SECONDS)
    .option('--threads <n>', 'search threads (default: all cores)', positiveWholeNumber)
    .option('--seed <n>', 'seed of the search', wholeNumber, 1)
    .addOption(new Option('--method <name>', 'search method').choices(methodNames).default(DEFAULT_METHOD))
    .addOption(new Option('--mesh <kind>', 'the dots of dotted-board').choices(MESHES))
    .option('--step <mm>', 'the distance between those dots', positiveNumber)
    .addOption(new Option('--process <kind>', 'the machine, for DXF files and order lists').choices(PROCESSES))
    .option('--sheet <WxH>', 'a sheet size in mm; may repeat', sheetSizes)
    .addOption(
      new Option('--coil <height>', 'a coil of this height in mm').argParser(positiveNumber).conflicts('sheet')
    )
    .option('--quantity <n>', 'copies of each DXF part', positiveWholeNumber)
    .option('--spacing <mm>', 'gap between parts', nonNegativeNumber)
    .option('--edge <mm>', "gap to the sheet's edge", nonNegativeNumber)
    .option('--kerf <mm>', 'width of the cut', nonNegativeNumber)
    .addOption(new Option('--units <unit>', "overrides the files' units").choices(UNITS))
    .addOption(
      new Option('--export <formats>', `any of ${EXPORT_FORMATS.join(',')}`)
        .argParser(listOf(EXPORT_FORMATS))
        .default(['dxf', 'svg'], 'dxf,svg')
    )
    .addOption(new Option('--post <name>', "the G-code's dialect (default: the machine's)").choices(POSTS))
    .addOption(new Option('--post-units <unit>', "the G-code's units (default: the machine's)").choices(OUTPUT_UNITS))
    .addOption(new Option('--dxf-version <name>', "of exported DXF (default: the machine's)").choices(DXF_VERSIONS))
    .action(nest)
}

async function nest(inputs: string[], options: NestOptions, command: Command): Promise<void> {
  const { job, plan: saved, warnings } = await loadJob(inputs, { ...options, sheets: options.sheet })
  warnings.forEach(say)
  const names = methodsFor(job.machine.process).map((method) => method.name)
  if (!names.includes(options.method))
    command.error(`error: for a ${job.machine.process} job, --method is one of ${names.join(', ')}`)
  // Written first, so that a folder that cannot be written is found before the time is spent.
  await writeWhole(join(options.out, 'job.json'), writeJobFile({ job }))

  const pinned = saved?.sheets.some((layout) => layout.placements.some((placement) => placement.pinned))
  const time = options.time - secondsForExports(job, options.export, options.time)
  const plan = await search(job, pinned ? saved : undefined, { ...options, time })
  const verifier = new Verifier(job)
  const [fault] = verifier.verify(plan)
  if (fault) throw new InputError(inputs[0], undefined, `the plan is invalid and was not written. ${fault.message}`)
  await writeWhole(join(options.out, 'plan.json'), writePlanFile(plan))
  const { exportFiles } = await import('../../formats/exports')
  const { export: formats, post, postUnits: units, dxfVersion } = options
  await writeExports(
    options.out,
    await exportFiles(job, plan, { formats, post, units, dxfVersion, verifier, onWarning: say })
  )

  say(`${describePlan(job, plan)}; written to ${options.out}`)
  describeUnplaced(job, plan).forEach(say)
  if (plan.unplaced.length > 0) process.exitCode = EXIT.partsUnplaced
}

const PROGRESS_MILLISECONDS = 200

/** Ctrl-C ends the search and keeps its best plan; a second one ends the process. */
async function search(
  job: Job,
  startFrom: Plan | undefined,
  { time, threads, seed, method, mesh, step }: NestOptions
): Promise<Plan> {
  const interrupted = new AbortController()
  const interrupt = (): void => interrupted.abort()
  process.once('SIGINT', interrupt)
  let best: Plan | undefined
  const ticker = setInterval(() => {
    showProgress(
      `${process.uptime().toFixed(1)} of ${time} s: ${best ? describePlan(job, best) : 'looking for a first layout'}`
    )
  }, PROGRESS_MILLISECONDS)
  try {
    const options = {
      seconds: time - process.uptime(),
      threads,
      seed,
      method,
      mesh,
      step,
      startFrom,
      signal: interrupted.signal,
      onTrouble: say
    }
    return await solveOnWorkers(job, options, (plan) => (best = plan))
  } finally {
    clearInterval(ticker)
    process.off('SIGINT', interrupt)
  }
}
