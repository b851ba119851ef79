import { z } from 'zod'
import { sizeSchema } from '../fields'

export const DEFAULT_OFFCUT_SIDE = 200

export const offcutSettingsSchema = z.object({
  /** Offcuts narrower than this are scrap. */
  minSide: sizeSchema.optional(),
  /** Whether a laser's program ends by cutting the offcuts off the skeleton. */
  cutFree: z.boolean().optional()
})

export type OffcutSettings = z.output<typeof offcutSettingsSchema>

export function offcutSideOf(job: { readonly offcuts?: OffcutSettings }): number {
  return job.offcuts?.minSide ?? DEFAULT_OFFCUT_SIDE
}
