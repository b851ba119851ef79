import { join } from 'node:path'
import { type Command, Option } from 'commander'
import { writeJobFile, writePlanFile } from '../../formats/job-file'
import { writeWhole } from '../../main/files/disk'
import { type JobSettings, type LoadedJob, loadJob } from '../../main/files/load-job'
import { loadMachine } from '../../main/files/load-machine'
import { removeExports, writeExports } from '../../main/files/write-exports'
import { solveOnWorkers } from '../../main/workers/worker-crew'
import { InputError } from '../../model/input-error'
import type { Job } from '../../model/job'
import { PROCESSES } from '../../model/machine'
import { parseJob } from '../../model/parse'
import type { Plan } from '../../model/plan'
import { Verifier } from '../../model/verify'
import { type MeshChoice, MESHES } from '../../solver/method'
import { DEFAULT_METHOD, METHODS, methodsFor } from '../../solver/registry'
import { DEFAULT_SECONDS } from '../../solver/solve'
import {
  nonNegativeNumber,
  positiveNumber,
  positiveWholeNumber,
  type SheetSize,
  sheetSizes,
  wholeNumber
} from '../arguments'
import { EXIT } from '../exit-status'
import { addExportOptions, checkExportFolder, type ExportFlags, exportOptionsOf } from '../export-options'
import { ExportTime } from '../export-time'
import { addImportOptions } from '../import-options'
import { describePlan, describeUnplaced } from '../plan-text'
import { say, showProgress } from '../terminal'

interface NestOptions extends Omit<JobSettings, 'sheets'>, MeshChoice, ExportFlags {
  readonly out: string
  readonly time: number
  readonly threads?: number
  readonly seed: number
  readonly method: string
  readonly sheet?: SheetSize[]
  readonly machine?: string
}

export function addCommand(program: Command): void {
  const methodNames = [...new Set(METHODS.map((method) => method.name))]
  const command = program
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
    .option('--machine <file>', 'a machine profile, or a saved job whose machine to use')
    .option('--skip-refused', 'nest the rest when a file or an order row is refused')
    .action(nest)
  addExportOptions(addImportOptions(command))
}

async function nest(inputs: string[], options: NestOptions, command: Command): Promise<void> {
  const { job, plan: saved, warnings, refused } = await load(inputs, options)
  warnings.forEach(say)
  const names = methodsFor(job.machine.process).map((method) => method.name)
  if (!names.includes(options.method))
    command.error(`error: for a ${job.machine.process} job, --method is one of ${names.join(', ')}`)
  await checkExportFolder(options.out, inputs, options)
  // Written first, so that a folder that cannot be written is found before the time is spent.
  await writeWhole(join(options.out, 'job.json'), writeJobFile({ job }))

  const pinned = saved?.sheets.some((layout) => layout.placements.some((placement) => placement.pinned))
  const plan = await search(job, pinned ? saved : undefined, options)
  const verifier = new Verifier(job)
  const [fault] = verifier.verify(plan)
  if (fault) throw new InputError(inputs[0], undefined, `the plan is invalid and was not written. ${fault.message}`)
  await removeExports(options.out)
  await writeWhole(join(options.out, 'plan.json'), writePlanFile(plan))
  const { exportFiles } = await import('../../formats/exports')
  const files = await exportFiles(job, plan, { ...exportOptionsOf(options), verifier, onWarning: say })
  await writeExports(options.out, files)

  say(`${describePlan(job, plan)}; written to ${options.out}`)
  describeUnplaced(job, plan).forEach(say)
  if (plan.unplaced.length > 0 || refused.length > 0) process.exitCode = EXIT.partsUnplaced
}

/** `--process` and `--kerf` override the machine's own. */
async function load(inputs: string[], options: NestOptions): Promise<LoadedJob> {
  const settings = { ...options, sheets: options.sheet }
  if (options.machine === undefined) return loadJob(inputs, settings)
  const machine = await loadMachine(options.machine)
  const { process = machine.process, kerf = machine.kerf } = options
  const loaded = await loadJob(inputs, { ...settings, process, kerf })
  return { ...loaded, job: parseJob({ ...loaded.job, machine: { ...machine, process, kerf } }, options.machine) }
}

const PROGRESS_MILLISECONDS = 200

/** Ctrl-C ends the search and keeps its best plan; a second one ends the process. */
async function search(
  job: Job,
  startFrom: Plan | undefined,
  { time, threads, seed, method, mesh, step, export: formats }: NestOptions
): Promise<Plan> {
  const exportTime = new ExportTime(job, formats, time)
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
      seconds: exportTime.searchLimit - process.uptime(),
      threads,
      seed,
      method,
      mesh,
      step,
      startFrom,
      signal: AbortSignal.any([interrupted.signal, exportTime.signal]),
      onTrouble: say
    }
    return await solveOnWorkers(job, options, (plan) => exportTime.notice((best = plan)))
  } finally {
    clearInterval(ticker)
    process.off('SIGINT', interrupt)
  }
}
