import { z } from 'zod'
import { OUTPUT_UNITS } from './cutting-profile'
import { gapSchema } from './fields'
import { type Kit, kitListFaults, kitSchema } from './kits/kit'
import { machineSchema } from './machine'
import { offcutSettingsSchema } from './offcuts/settings'
import { materialSchema } from './materials'
import { type Part, partSchema, SIDES } from './part'
import { quoteTermsSchema } from './quote-terms'
import { stockSchema } from './stock'

export type { Kit }

export const JOB_FORMAT = 'nestwright-job'
/** Version 2 only adds optional fields, so a job of version 1 is read as it stands. */
export const JOB_VERSION = 2

/** A plan lists every copy, so this bounds its size. */
export const MAX_COPIES = 1_000_000

const jobFields = z.object({
  format: z.literal(JOB_FORMAT).default(JOB_FORMAT),
  version: z.literal([1, JOB_VERSION]).default(JOB_VERSION),
  name: z.string().default(''),
  machine: machineSchema.prefault({}),
  parts: z.array(partSchema),
  stock: z.array(stockSchema),
  /** Between the exact outlines of laser parts. See `partGapOf`. */
  spacing: gapSchema.default(0),
  edgeGap: gapSchema.default(0),
  /** Whether straight edges may lie one kerf apart and share a cut, while all else keeps `spacing`. */
  commonLines: z.boolean().optional(),
  /** What messages and reports show. The job's own lengths are always millimetres. */
  units: z.enum(OUTPUT_UNITS).optional(),
  offcuts: offcutSettingsSchema.optional(),
  quote: quoteTermsSchema.optional(),
  /** The shop's own materials that the job names, so that it means the same on another computer. */
  materials: z.array(materialSchema).optional(),
  /** On a laser, the most distinct layouts of one material and thickness. The search spends material to keep it. */
  maxLayouts: z.int().positive().optional(),
  kits: z.array<z.ZodType<Kit, z.input<typeof kitSchema>>>(kitSchema).default([]),
  /** How many sets of kits may be started and unfinished at once. One of each kit when left out. */
  maxOpenKits: z.int().positive().optional()
})

export type Job = z.output<typeof jobFields>
export type JobInput = z.input<typeof jobFields>

export const jobSchema = jobFields.superRefine((job, context) => {
  const refuse = (path: (string | number)[], message: string): void =>
    context.addIssue({ code: 'custom', path, message })
  for (const list of ['parts', 'stock', 'kits'] as const) {
    const seen = new Set<string>()
    job[list].forEach(({ id }, index) => {
      if (seen.has(id)) refuse([list, index, 'id'], `the id "${id}" is used twice`)
      seen.add(id)
    })
  }
  const partIds = new Set(job.parts.map((part) => part.id))
  for (const [index, message] of kitListFaults(job.kits, partIds)) refuse(['kits', index], message)
  job.parts.forEach((part, index) => {
    for (const side of SIDES) {
      const id = part.tools[side]
      if (id !== undefined && !job.machine.tools.some((tool) => tool.id === id)) {
        refuse(['parts', index, 'tools', side], `the machine has no tool "${id}"`)
      }
    }
  })
  if (job.parts.reduce((copies, part) => copies + part.quantity + part.optionalQuantity, 0) > MAX_COPIES) {
    refuse(['parts'], `a job may hold at most ${MAX_COPIES} copies`)
  }
})

/** Parts closer than one kerf would be cut into, whatever spacing was asked for. */
export function partGapOf(job: Job): number {
  return Math.max(job.spacing, job.machine.kerf)
}

export function byId<Entry extends { readonly id: string }>(entries: readonly Entry[]): Map<string, Entry> {
  return new Map(entries.map((entry) => [entry.id, entry]))
}

export function partLabel(part: Part): string {
  return `"${part.name || part.id}"`
}
