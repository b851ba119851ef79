import { z } from 'zod'
import { cuttingProfileSchema } from './cutting-profile'
import { boxSchema, contourSchema, gapSchema, idSchema, sizeSchema } from './fields'
import { pressSchema } from './press'

export const PROCESSES = ['laser', 'punch'] as const
/** `laser` is any true-shape cutter, plasma included. `punch` is a turret press, which nests rectangular blanks. */
export type Process = (typeof PROCESSES)[number]

export const TOOL_SHAPES = ['round', 'square', 'rectangle', 'obround', 'special'] as const
/** A punch-shear shears its blanks out. A plain turret punch slits round them, and leaves micro-joints. */
export const SEPARATIONS = ['shear', 'slitting'] as const
export const CORNERS = ['lower-left', 'lower-right', 'upper-left', 'upper-right'] as const

export type ToolShape = (typeof TOOL_SHAPES)[number]
export type Separation = (typeof SEPARATIONS)[number]
export type Corner = (typeof CORNERS)[number]

const stationNumberSchema = z.int().min(1).max(9999)

const SIZE_FIELDS = {
  round: ['length'],
  square: ['length'],
  rectangle: ['length', 'width'],
  obround: ['length', 'width'],
  special: ['outline']
} as const

export const punchToolSchema = z
  .object({
    id: idSchema,
    name: z.string().default(''),
    /** How far the tool strikes beyond the side of the blank that it is assigned to. */
    overhang: gapSchema.default(0),
    /** The angles that the tool can be turned to. Left out, it takes any. */
    indexAngles: z.array(z.number()).min(1).optional(),
    /** The part of the sheet that the tool can reach. Left out, all of it. */
    reach: boxSchema.optional(),
    /** A tool without one makes no hits, and only gives margins. */
    shape: z.enum(TOOL_SHAPES).optional(),
    /** Along x at angle 0. It is the diameter of a round tool. */
    length: sizeSchema.optional(),
    width: sizeSchema.optional(),
    /** Of a special tool, about the centre of its station. */
    outline: contourSchema.optional(),
    /** A forming tool cuts nothing away. It presses a form of its shape this way. */
    forming: z.enum(['up', 'down']).optional(),
    /** Its T number. A tool without one is in the cabinet. */
    station: stationNumberSchema.optional(),
    /** At which it is mounted, where the station does not turn. */
    angle: z.number().optional(),
    autoIndex: z.boolean().optional(),
    /** The die's size less the punch's. Left out, the set-up sheet gives the usual one for the material. */
    dieClearance: gapSchema.optional()
  })
  .superRefine((tool, context) => {
    for (const field of tool.shape ? SIZE_FIELDS[tool.shape] : []) {
      if (tool[field] !== undefined) continue
      context.addIssue({ code: 'custom', path: [field], message: `a tool of shape "${tool.shape}" needs its ${field}` })
    }
  })

export const stationSchema = z.object({
  number: stationNumberSchema,
  /** The largest tool that it takes, measured across the corners. */
  size: sizeSchema,
  autoIndex: z.boolean().optional(),
  /** Where the centre of a hit may not lie: to each `side` of a clamp's middle, and `depth` from the gripped edge. */
  deadZone: z.object({ side: gapSchema, depth: gapSchema }).optional()
})

export const machineSchema = z.object({
  name: z.string().default(''),
  process: z.enum(PROCESSES).default('laser'),
  kerf: gapSchema.default(0),
  /** Keep-out rectangles in sheet coordinates. */
  clamps: z.array(boxSchema).default([]),
  /** How far the head, or a press's table, travels from (0, 0) along x and y. Left out, travel is not checked. */
  bed: z.object({ width: sizeSchema, height: sizeSchema }).optional(),
  tools: z.array(punchToolSchema).default([]),
  /** What is known of the turret's stations. A tool may stand in one that is not listed. */
  stations: z.array(stationSchema).optional(),
  /** `shear` when left out. */
  separation: z.enum(SEPARATIONS).optional(),
  /** Where the shear starts, opposite the gripped edge. See `freeCornerOf`. */
  freeCorner: z.enum(CORNERS).optional(),
  press: pressSchema.optional(),
  cutting: cuttingProfileSchema.prefault({})
})

export type PunchTool = z.output<typeof punchToolSchema>
export type Station = z.output<typeof stationSchema>
export type Machine = z.output<typeof machineSchema>

/** Whether parts are tooled on this machine, so that it gets a program of hits. */
export function hasTurret(machine: Machine): boolean {
  return machine.process === 'punch' && machine.tools.some((tool) => tool.shape && tool.station !== undefined)
}

export function toolLabel(tool: PunchTool): string {
  return `"${tool.name || tool.id}"`
}
