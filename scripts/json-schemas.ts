import { z } from 'zod'
import { JOB_FORMAT, JOB_VERSION, jobSchema } from '../src/model/job'
import { PLAN_VERSION, planSchema } from '../src/model/plan'

/** In a file, `format` is what tells a job from a benchmark instance, so it has no default there. */
const jobFileSchema = z.object({ ...jobSchema.shape, format: z.literal(JOB_FORMAT), plan: planSchema.optional() })

function describe(schema: z.ZodType, title: string): object {
  return { title, ...z.toJSONSchema(schema, { io: 'input', target: 'draft-7' }) }
}

/** They describe what is read, so a field that has a default is optional. */
export const JSON_SCHEMAS = {
  job: describe(jobFileSchema, `Nestwright job, version ${JOB_VERSION}`),
  plan: describe(planSchema, `Nestwright plan, version ${PLAN_VERSION}`)
}
