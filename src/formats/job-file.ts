import { InputError, messageOf } from '../model/input-error'
import { type Job, JOB_FORMAT, JOB_VERSION } from '../model/job'
import { isRecord, type OnWarning, parseJob, parsePlan } from '../model/parse'
import { type Plan, PLAN_FORMAT } from '../model/plan'
import { stemOf } from './file-names'
import { readJaguaInstance } from './instances/jagua'
import { readPunchInstance } from './instances/punch'

/** A saved job is one self-contained JSON file: the job's fields, and its last plan under `plan`. */
export interface JobFile {
  readonly job: Job
  readonly plan?: Plan
}

export function writeJobFile({ job, plan }: JobFile): string {
  return `${JSON.stringify({ ...job, version: JOB_VERSION, plan })}\n`
}

export function writePlanFile(plan: Plan): string {
  return `${JSON.stringify(plan, undefined, 1)}\n`
}

/** Reads a saved job or a benchmark instance. The content decides which. */
export function readJobFile(text: string, file: string, onWarning?: OnWarning): JobFile {
  const value = parseJson(text, file)
  if (isRecord(value)) {
    if (value.format === JOB_FORMAT) {
      // An autosave is a saved job with two more fields.
      const { plan, savedAs, savedAt, ...job } = value
      return {
        job: parseJob(job, file, onWarning),
        plan: plan === undefined ? undefined : parsePlan(plan, file, onWarning)
      }
    }
    if (value.format === PLAN_FORMAT) throw new InputError(file, undefined, 'this is a plan, not a job')
    const name = stemOf(file)
    if ('items' in value) return { job: ('sheets' in value ? readPunchInstance : readJaguaInstance)(value, file, name) }
  }
  throw new InputError(file, undefined, 'this JSON is not a saved job, a punch instance or a jagua-rs instance')
}

export function readPlanFile(text: string, file: string, onWarning?: OnWarning): Plan {
  return parsePlan(parseJson(text, file), file, onWarning)
}

function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text)
  } catch (error) {
    if (text.trim() === '') throw new InputError(file, undefined, 'the file is empty')
    const cause = messageOf(error).replace(/\s+/g, ' ')
    const position = /position (\d+)/.exec(cause)?.[1]
    const place = position && `line ${text.slice(0, Number(position)).split('\n').length}`
    throw new InputError(file, place, `not valid JSON (${cause})`)
  }
}
