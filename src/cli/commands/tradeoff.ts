import { readdir, rm } from 'node:fs/promises'
import { join } from 'node:path'
import type { Command } from 'commander'
import { writeJobFile, writePlanFile } from '../../formats/job-file'
import { counted } from '../../formats/phrases'
import { diskError, writeWhole } from '../../main/files/disk'
import { InputError } from '../../model/input-error'
import type { Job } from '../../model/job'
import type { FrontPoint } from '../../solver/tradeoff/front'
import { TRADEOFF_METHODS } from '../../solver/tradeoff/methods'
import { tradeoffObjection } from '../../solver/tradeoff/objection'
import { EXIT } from '../exit-status'
import { addJobOptions, addSearchOptions, type JobOptions, loadJobOf, type SearchOptions } from '../job-options'
import { say } from '../terminal'
import { watchSearch } from '../watch-search'

interface TradeoffOptions extends JobOptions, SearchOptions {
  readonly out: string
}

const PLAN_NAME = /^front-\d{2,}\.json$/

export function addCommand(program: Command): void {
  const command = program
    .command('tradeoff')
    .description('find the layouts that trade length against idle travel, for one sheet or a coil')
    .requiredOption('--out <dir>', 'the folder for front.json, its plans and job.json')
  addJobOptions(addSearchOptions(command, TRADEOFF_METHODS)).action(tradeoff)
}

async function tradeoff(inputs: string[], options: TradeoffOptions): Promise<void> {
  const { job, refused } = await loadJobOf(inputs, options)
  const objection = tradeoffObjection(job)
  if (objection) throw new InputError(inputs[0], undefined, objection)
  // Written first, so that a folder that cannot be written is found before the time is spent.
  await writeWhole(join(options.out, 'job.json'), writeJobFile({ job }))
  await removeFront(options.out)
  const front = await search(job, options).catch((error: unknown) => {
    throw error instanceof InputError && !error.file ? new InputError(inputs[0], error.place, error.reason) : error
  })
  if (front.length === 0) throw new InputError(inputs[0], undefined, 'the search was stopped before its first layout')
  await writeFront(options.out, front)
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

/** The list comes last, so that it never names a plan that is not there. */
async function writeFront(folder: string, front: readonly FrontPoint[]): Promise<void> {
  const nameOf = (index: number): string => `front-${String(index + 1).padStart(2, '0')}.json`
  await Promise.all(front.map(({ plan }, index) => writeWhole(join(folder, nameOf(index)), writePlanFile(plan))))
  const lines = front.map(({ length, idleTravel, idleMoves }, index) =>
    JSON.stringify({ length, idleTravel, plan: nameOf(index), idleMoves })
  )
  await writeWhole(join(folder, 'front.json'), `[\n${lines.join(',\n')}\n]\n`)
}

/** An earlier front belongs to an earlier job.json. */
async function removeFront(folder: string): Promise<void> {
  try {
    const names = (await readdir(folder)).filter((name) => name === 'front.json' || PLAN_NAME.test(name))
    await Promise.all(names.map((name) => rm(join(folder, name))))
  } catch (error) {
    throw diskError(folder, 'written', error)
  }
}
