import { z } from 'zod'
import { sizeSchema } from '../fields'
import type { Machine } from '../machine'

export const DEFAULT_OFFCUT_SIDE = 200

export const offcutSettingsSchema = z.object({
  /** Offcuts narrower than this are scrap. */
  minSide: sizeSchema.optional(),
  /** Whether a laser's program ends by cutting the offcuts off the skeleton. */
  cutFree: z.boolean().optional()
})

export type OffcutSettings = z.output<typeof offcutSettingsSchema>

/** As much of a job as matters here. */
interface Settings {
  readonly offcuts?: OffcutSettings
  readonly machine: Machine
}

export function offcutSideOf(job: Pick<Settings, 'offcuts'>): number {
  return job.offcuts?.minSide ?? DEFAULT_OFFCUT_SIDE
}

export function cutsOffcutsFree({ offcuts, machine }: Settings): boolean {
  return machine.process === 'laser' && offcuts?.cutFree === true
}

/** How far from a parting line its second pierce lies: clear of the first one's kerf. */
export function partingLeadOf({ machine }: Settings): number {
  return Math.max(machine.cutting.leads.inLength, 2 * machine.kerf, 1)
}

/** The width of the skeleton that a parting cut needs beside an offcut, for its kerf and its pierce. */
export function partingBandOf(job: Settings): number {
  return cutsOffcutsFree(job) ? Math.ceil(partingLeadOf(job) + 3 * job.machine.kerf) : 0
}
