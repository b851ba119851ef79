import type { Command } from 'commander'
import { type ExportFile, textFile } from '../../formats/export-options'
import { writePlanFile } from '../../formats/job-file'
import { counted } from '../../formats/phrases'
import { InputError } from '../../model/input-error'
import type { Job } from '../../model/job'
import { hasPins } from '../../model/production'
import type { FrontPoint } from '../../solver/tradeoff/front'
import { TRADEOFF_METHODS } from '../../solver/tradeoff/methods'
import { tradeoffObjection } from '../../solver/tradeoff/objection'
import { EXIT } from '../exit-status'
import { addJobOptions, addSearchOptions, type JobOptions, loadJobOf, type SearchOptions } from '../job-options'
import { ResultFolder } from '../result-folder'
import { say } from '../terminal'
import { watchSearch } from '../watch-search'

interface TradeoffOptions extends JobOptions, SearchOptions {
  readonly out: string
}

const FRONT_FILE = /^front(-\d{2,})?\.json$/

export function addCommand(program: Command): void {
  const command = program
    .command('tradeoff')
    .description('find the layouts that trade length against idle travel, for one sheet or a coil')
    .requiredOption('--out <dir>', 'the folder for front.json, its plans and job.json')
  addJobOptions(addSearchOptions(command, TRADEOFF_METHODS)).action(tradeoff)
}

async function tradeoff(inputs: string[], options: TradeoffOptions): Promise<void> {
  const { job, plan, refused, files } = await loadJobOf(inputs, options)
  const objection = tradeoffObjection(job)
  if (objection) throw new InputError(inputs[0], undefined, objection)
  if (plan && hasPins(plan.sheets)) {
    say('The saved plan has pinned parts; the trade-off moves them like any other')
  }
  const folder = new ResultFolder(options.out, job, files, (name) => FRONT_FILE.test(name))
  await folder.check(['front.json', planName(0)])
  const front = await search(job, options).catch((error: unknown) => {
    throw error instanceof InputError && !error.file ? new InputError(inputs[0], error.place, error.reason) : error
  })
  if (front.length === 0) throw new InputError(inputs[0], undefined, 'the search was stopped before its first layout')
  await folder.write(frontFiles(front))
  say(`${describeFront(front)}; written to ${options.out}`)
  if (refused.length > 0) process.exitCode = EXIT.partsUnplaced
}

async function search(job: Job, { time, threads, seed, method }: SearchOptions): Promise<FrontPoint[]> {
  const { tradeoffOnWorkers } = await import('../../main/workers/tradeoff-crew')
  let progress: string | undefined
  return watchSearch(
    time,
    () => progress,
    (signal) => {
      const options = { seconds: time - process.uptime(), threads, seed, method, signal, onTrouble: say }
      return tradeoffOnWorkers(job, options, (front) => (progress = describeFront(front)))
    }
  )
}

function describeFront(front: readonly FrontPoint[]): string {
  const ends = [...new Set([front[0], front[front.length - 1]])].map(
    ({ length, idleTravel }) => `${length.toFixed(2)} mm long with ${idleTravel.toFixed(2)} mm of idle travel`
  )
  return `${counted(front.length, 'layout')}, ${ends.length > 1 ? 'from ' : ''}${ends.join(' to ')}`
}

function planName(index: number): string {
  return `front-${String(index + 1).padStart(2, '0')}.json`
}

/** The list comes last, so that it never names a plan that is not there. */
function frontFiles(front: readonly FrontPoint[]): ExportFile[] {
  const lines = front.map(({ length, idleTravel, idleMoves }, index) =>
    JSON.stringify({ length, idleTravel, plan: planName(index), idleMoves })
  )
  return [
    ...front.map(({ plan }, index) => textFile(planName(index), writePlanFile(plan))),
    textFile('front.json', `[\n${lines.join(',\n')}\n]\n`)
  ]
}
