/** The punch-shear benchmark format of De Giovanni, Gastaldon and Turbian. */
import { z } from 'zod'
import { rectangle } from '../../geometry/contour'
import { countSchema, gapSchema, sizeSchema } from '../../model/fields'
import type { Job, JobInput } from '../../model/job'
import { parseJob, parseWith } from '../../model/parse'

const flagSchema = z.union([z.boolean(), z.number()]).default(1)

const itemSchema = z
  .object({
    Width: sizeSchema,
    Height: sizeSchema,
    Quantity: countSchema,
    'Optional quantity': countSchema.default(0),
    'Rotation 0': flagSchema,
    'Rotation 90': flagSchema,
    'Rotation 180': flagSchema,
    'Rotation 270': flagSchema,
    'Left margin': gapSchema.default(0),
    'Right margin': gapSchema.default(0),
    'Top margin': gapSchema.default(0),
    'Bottom margin': gapSchema.default(0),
    Precedence: z.int().default(0)
  })
  .transform((item) => ({
    ...item,
    rotations: ([0, 90, 180, 270] as const).filter((turn) => item[`Rotation ${turn}`])
  }))
  .refine((item) => item.rotations.length > 0, 'the item allows no rotation, not even 0')

const instanceSchema = z.object({
  sheets: z.array(
    z.object({ Width: sizeSchema, Height: sizeSchema, Quantity: countSchema, 'Safety margin': gapSchema.default(0) })
  ),
  items: z.array(itemSchema)
})

/** Ids are the indices into `items` and `sheets`. */
export function readPunchInstance(value: unknown, file: string, name: string): Job {
  const { items, sheets } = parseWith(instanceSchema, value, file)
  // Zero is a level, but a level that every item has orders nothing.
  const ordered = items.some((item) => item.Precedence !== items[0].Precedence)
  const job: JobInput = {
    name,
    machine: { process: 'punch' },
    parts: items.map((item, index) => ({
      id: String(index),
      name: `Item ${index}`,
      outline: rectangle(item.Width, item.Height),
      quantity: item.Quantity,
      optionalQuantity: item['Optional quantity'],
      rotations: item.rotations,
      margins: {
        right: item['Right margin'],
        top: item['Top margin'],
        left: item['Left margin'],
        bottom: item['Bottom margin']
      },
      precedence: ordered ? { level: item.Precedence } : undefined
    })),
    stock: sheets.map((sheet, index) => ({
      kind: 'sheet',
      id: String(index),
      width: sheet.Width,
      height: sheet.Height,
      quantity: sheet.Quantity,
      safetyMargin: sheet['Safety margin']
    }))
  }
  return parseJob(job, file)
}
