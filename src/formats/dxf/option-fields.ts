import { z } from 'zod'
import { choicesOf, type Choices, TOPICS } from './doubts'
import { LIMITS } from './limits'
import { LAYER_ROLES } from './reading'

const role = z.enum(LAYER_ROLES)
const coordinate = z.number().min(-LIMITS.coordinate).max(LIMITS.coordinate)
const choices = Object.fromEntries(TOPICS.map((topic) => [topic, z.enum(choicesOf(topic)).optional()]))

/** The schemas of those `DxfOptions` that say what a drawing means. */
export const intentFields = {
  colours: z.record(z.string(), role).optional(),
  contours: z
    .array(z.object({ x: coordinate, y: coordinate, role }))
    .readonly()
    .optional(),
  readAs: (z.strictObject(choices) as z.ZodType<Choices, Choices>).optional(),
  listContours: z.boolean().optional()
}
