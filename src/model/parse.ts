import type { z } from 'zod'
import { InputError } from './input-error'
import { type Job, JOB_FORMAT, JOB_VERSION, jobSchema } from './job'
import { type Plan, PLAN_FORMAT, PLAN_VERSION, planSchema } from './plan'
import { placeOf, unknownFields, unknownFieldWarning } from './unknown-fields'

/** Hears of each unknown field, which is ignored. */
export type OnWarning = (message: string) => void

/** Checks `value` against the schema, or refuses it with the first faulty field as the place. */
export function parseWith<Output>(schema: z.ZodType<Output>, value: unknown, file?: string): Output {
  const result = schema.safeParse(value)
  if (result.success) return result.data
  const { path, message } = result.error.issues[0]
  throw new InputError(file, placeOf(path), message)
}

/** Fills in the defaults, so it also serves to build a job from a `JobInput`. */
export function parseJob(value: unknown, file?: string, onWarning?: OnWarning): Job {
  refuseNewer(value, JOB_FORMAT, JOB_VERSION, file)
  if (onWarning) warnOfUnknown(jobSchema, value, file, onWarning)
  return { ...parseWith(jobSchema, value, file), version: JOB_VERSION }
}

export function parsePlan(value: unknown, file?: string, onWarning?: OnWarning): Plan {
  refuseNewer(value, PLAN_FORMAT, PLAN_VERSION, file)
  if (onWarning) warnOfUnknown(planSchema, value, file, onWarning)
  return parseWith(planSchema, value, file)
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

function warnOfUnknown(schema: z.ZodType, value: unknown, file: string | undefined, onWarning: OnWarning): void {
  for (const field of unknownFields(schema, value)) onWarning(`${file ? `${file}: ` : ''}${unknownFieldWarning(field)}`)
}

function refuseNewer(value: unknown, format: string, known: number, file: string | undefined): void {
  if (isRecord(value) && value.format === format && typeof value.version === 'number' && value.version > known) {
    const reason = `saved by a newer Nestwright (${format} version ${value.version}; this one reads up to ${known})`
    throw new InputError(file, undefined, reason)
  }
}
