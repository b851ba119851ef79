import { z } from 'zod'
import { cuttingProfileSchema } from './cutting-profile'
import { boxSchema, gapSchema, idSchema, sizeSchema } from './fields'

export const PROCESSES = ['laser', 'punch'] as const
/** `laser` is any true-shape cutter, plasma included. `punch` is a punch-shear, which cuts rectangular blanks. */
export type Process = (typeof PROCESSES)[number]

export const punchToolSchema = z.object({
  id: idSchema,
  name: z.string().default(''),
  /** How far the tool strikes beyond the side of the blank that it works. */
  overhang: gapSchema.default(0),
  /** The angles that the tool can be turned to. Left out, it takes any. */
  indexAngles: z.array(z.number()).min(1).optional(),
  /** The part of the sheet that the tool can reach. Left out, all of it. */
  reach: boxSchema.optional()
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
  cutting: cuttingProfileSchema.prefault({})
})

export type PunchTool = z.output<typeof punchToolSchema>
export type Machine = z.output<typeof machineSchema>
