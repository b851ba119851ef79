/** How a machine works a sheet. Feeds are in mm/min, times in seconds, and prices in the shop's own currency. */
import { z } from 'zod'
import { countSchema, gapSchema, materialFields } from './fields'

export const TECHNOLOGIES = ['laser', 'plasma'] as const
export const POSTS = ['linuxcnc', 'qtplasmac', 'grbl', 'fanuc'] as const
export const OUTPUT_UNITS = ['mm', 'in'] as const
export const DXF_VERSIONS = ['R12', 'R2000'] as const
export const LEAD_SHAPES = ['arc', 'line'] as const
/** What a template may hold in braces, as in `{feed}`. */
export const TEMPLATE_FIELDS = [
  'program',
  'name',
  'units',
  'feed',
  'power',
  'material',
  'seconds',
  'ms',
  'lift'
] as const

export type Technology = (typeof TECHNOLOGIES)[number]
export type PostName = (typeof POSTS)[number]
export type OutputUnits = (typeof OUTPUT_UNITS)[number]
export type DxfVersion = (typeof DXF_VERSIONS)[number]
export type TemplateField = (typeof TEMPLATE_FIELDS)[number]

const feedSchema = z.number().min(1).max(1e6)
const secondsSchema = z.number().nonnegative().max(3600)
const percentSchema = z.number().positive().max(100)
const priceSchema = z.number().nonnegative()

/** One row of the cutting table. */
export const cuttingRowSchema = z.object({
  ...materialFields,
  feed: feedSchema.default(3000),
  pierceSeconds: secondsSchema.default(0.5),
  /** In percent of the machine's full power. */
  power: percentSchema.default(100),
  /** Left out, these four are the machine's or the job's. See `catalogueFor`. */
  kerf: gapSchema.optional(),
  leadIn: gapSchema.optional(),
  leadOut: gapSchema.optional(),
  spacing: gapSchema.optional(),
  /** A narrower hole is warned of. */
  smallestHole: gapSchema.optional(),
  /** The number of this row in the controller's own material table. */
  materialNumber: countSchema.optional(),
  /** In kg/m³. Left out, it follows from the material's name. */
  density: z.number().positive().optional(),
  /** Prices stock that has no price of its own. */
  pricePerKg: priceSchema.optional()
})

function templateSchema(preset: string): z.ZodDefault<z.ZodString> {
  const isKnown = (field: string): boolean => TEMPLATE_FIELDS.some((known) => field === `{${known}}`)
  return z
    .string()
    .regex(/^[ -~\r\n]*$/, 'a template may hold only plain ASCII')
    .refine(
      (text) => (text.match(/\{[^{}]*\}|[{}]/g) ?? []).every(isKnown),
      `the fields of a template are ${TEMPLATE_FIELDS.map((field) => `{${field}}`).join(', ')}`
    )
    .default(preset)
}

/** The lines of the Fanuc-style post that differ between machine builders. */
const templatesSchema = z.object({
  header: templateSchema('%\nO{program} ({name})\n{units} G90 G17 G40'),
  beamOn: templateSchema('M03'),
  pierce: templateSchema('G04 X{seconds}'),
  beamOff: templateSchema('M05'),
  /** Left empty, marks are not made: the code that cuts would cut them through. */
  markOn: templateSchema(''),
  markOff: templateSchema(''),
  headUp: templateSchema('G91 G00 Z{lift}\nG90'),
  headDown: templateSchema('G91 G00 Z-{lift}\nG90'),
  footer: templateSchema('M30\n%')
})

export const cuttingProfileSchema = z.object({
  technology: z.enum(TECHNOLOGIES).default('laser'),
  post: z.enum(POSTS).default('linuxcnc'),
  /** Of G-code. Drawings and reports are in millimetres. */
  units: z.enum(OUTPUT_UNITS).default('mm'),
  dxfVersion: z.enum(DXF_VERSIONS).default('R12'),
  /** Feeds and pierce times by material and thickness. See `cuttingRowFor`. */
  table: z.array(cuttingRowSchema).default([]),
  rapidFeed: feedSchema.default(30000),
  markFeed: feedSchema.default(6000),
  markPower: percentSchema.default(15),
  /** Whether bend lines are marked on the metal, as well as drawn. */
  markBends: z.boolean().default(false),
  /** Whether text is marked. In a drawing it is as often a note to the reader. */
  markText: z.boolean().default(false),
  /** The S word that means full power. */
  fullPower: z.number().positive().default(1000),
  leads: z
    .object({
      shape: z.enum(LEAD_SHAPES).default('arc'),
      inLength: gapSchema.default(3),
      outLength: gapSchema.default(1)
    })
    .prefault({}),
  microJoints: z
    .object({
      /** Of the metal left standing; 0 turns micro-joints off. */
      width: gapSchema.default(0),
      /** Only parts whose shorter side is under this are held. */
      partsUnder: gapSchema.default(100),
      count: z.int().min(1).max(8).default(1)
    })
    .prefault({}),
  /** Whether edges that lie exactly one kerf apart are cut once. */
  commonLines: z.boolean().default(true),
  /** How far the head rises to pass over a freed part; 0 for a machine without a programmed Z axis. */
  liftHeight: gapSchema.default(10),
  /** To raise the head and lower it again. */
  liftSeconds: secondsSchema.default(0.4),
  /** On a punch-shear: to shear one blank and take it off. */
  releaseSeconds: secondsSchema.default(3),
  /** On a punch-shear: to punch one hole. */
  hitSeconds: secondsSchema.default(0.3),
  /** To load a sheet and clear its skeleton. */
  sheetChangeSeconds: secondsSchema.default(0),
  hourlyRate: priceSchema.optional(),
  templates: templatesSchema.prefault({})
})

export type CuttingRow = z.output<typeof cuttingRowSchema>
export type CuttingProfile = z.output<typeof cuttingProfileSchema>
