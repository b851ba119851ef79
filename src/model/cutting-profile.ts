/** How a machine works a sheet. Feeds are in mm/min, times in seconds, and prices in the shop's own currency. */
import { z } from 'zod'
import { countSchema, gapSchema, materialFields } from './fields'

export const TECHNOLOGIES = ['laser', 'plasma'] as const
export const POSTS = ['linuxcnc', 'qtplasmac', 'grbl', 'fanuc'] as const
export const OUTPUT_UNITS = ['mm', 'in'] as const
export const DXF_VERSIONS = ['R12', 'R2000'] as const
export const LINE_ENDS = ['lf', 'crlf'] as const
/** Whether a layout's files are `sheet-01`, or named after the job. */
export const FILE_NAMINGS = ['sheet', 'job'] as const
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
  'lift',
  'plunge',
  'runs'
] as const

export type Technology = (typeof TECHNOLOGIES)[number]
export type PostName = (typeof POSTS)[number]
export type OutputUnits = (typeof OUTPUT_UNITS)[number]
export type DxfVersion = (typeof DXF_VERSIONS)[number]
export type LineEnds = (typeof LINE_ENDS)[number]
export type FileNaming = (typeof FILE_NAMINGS)[number]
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
  /** Of a plasma torch, in place of the machine's. */
  pierceHeight: gapSchema.optional(),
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
  /** Of G-code. Drawings are in millimetres, and reports in the job's units. */
  units: z.enum(OUTPUT_UNITS).default('mm'),
  dxfVersion: z.enum(DXF_VERSIONS).default('R12'),
  /** Of programs and DXF files. `lf` when left out. */
  lineEnds: z.enum(LINE_ENDS).optional(),
  fileNames: z.enum(FILE_NAMINGS).optional(),
  /** Feeds and pierce times by material and thickness. See `cuttingRowFor`. */
  table: z.array(cuttingRowSchema).default([]),
  rapidFeed: feedSchema.default(30000),
  /** Of the head, in mm/s². See `accelerationOf`. */
  acceleration: z.number().min(1).max(1e6).optional(),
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
  /** How far a plasma torch stands above the plate. See `plungeOf`. */
  pierceHeight: gapSchema.optional(),
  cutHeight: gapSchema.optional(),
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

/** Usual for an air-plasma torch, which pierces at two and a half times its cutting height to escape the spatter. */
export const TORCH_HEIGHTS = { pierce: 3.8, cut: 1.5 } as const
/** In mm/s². Modest for each kind of machine, so that a time is rather too long than too short. */
const ACCELERATIONS: Readonly<Record<Technology, number>> = { laser: 5000, plasma: 1000 }

/** How far the torch sinks from its pierce height to its cutting height. 0 for a laser, or without a Z axis. */
export function plungeOf(profile: CuttingProfile, row: CuttingRow): number {
  if (profile.technology !== 'plasma' || profile.liftHeight === 0) return 0
  const pierceHeight = row.pierceHeight ?? profile.pierceHeight ?? TORCH_HEIGHTS.pierce
  return Math.max(0, pierceHeight - (profile.cutHeight ?? TORCH_HEIGHTS.cut))
}

export function accelerationOf(profile: CuttingProfile): number {
  return profile.acceleration ?? ACCELERATIONS[profile.technology]
}
