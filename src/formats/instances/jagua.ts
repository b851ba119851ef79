/** The JSON instances of jagua-rs (Gardeyn et al.): a strip of given height, or bins with quality zones. */
import { z } from 'zod'
import { boxArea, boxCorners, boxHeight, boxOfPoints, boxWidth } from '../../geometry/box'
import { type Contour, signedArea } from '../../geometry/contour'
import type { Shape } from '../../geometry/shape'
import { coordinateSchema, countSchema, sizeSchema } from '../../model/fields'
import type { Job, JobInput } from '../../model/job'
import { parseJob, parseWith } from '../../model/parse'
import type { StockInput } from '../../model/stock'

const ringSchema = z.array(z.tuple([coordinateSchema, coordinateSchema])).transform((points): Contour =>
  points
    .filter(([x, y], index) => {
      const [nextX, nextY] = points[(index + 1) % points.length]
      return x !== nextX || y !== nextY
    })
    .map(([x, y]) => ({ x, y }))
)

const rectangleSchema = z.object({
  x_min: coordinateSchema,
  y_min: coordinateSchema,
  width: sizeSchema,
  height: sizeSchema
})

const shapeSchema = z
  .discriminatedUnion('type', [
    z.object({ type: z.literal('rectangle'), data: rectangleSchema }),
    z.object({ type: z.literal('simple_polygon'), data: ringSchema }),
    z.object({
      type: z.literal('polygon'),
      data: z.object({ outer: ringSchema, inner: z.array(ringSchema).default([]) })
    })
  ])
  .transform(({ type, data }): Shape => {
    if (type === 'simple_polygon') return { outline: data, holes: [] }
    if (type === 'polygon') return { outline: data.outer, holes: data.inner }
    const box = { minX: data.x_min, minY: data.y_min, maxX: data.x_min + data.width, maxY: data.y_min + data.height }
    return { outline: boxCorners(box), holes: [] }
  })

const idSchema = z.union([z.number(), z.string()]).transform(String)

const binSchema = z.object({
  id: idSchema,
  stock: countSchema.default(1),
  cost: z.number().nonnegative().optional(),
  shape: shapeSchema,
  zones: z.array(z.object({ quality: z.number(), shape: shapeSchema })).default([])
})

const instanceSchema = z
  .object({
    name: z.string().optional(),
    items: z.array(
      z.object({
        id: idSchema,
        demand: countSchema,
        allowed_orientations: z.array(z.number()).nullish(),
        min_quality: z.number().nullish(),
        shape: shapeSchema
      })
    ),
    strip_height: sizeSchema.optional(),
    bins: z.array(binSchema).optional()
  })
  .refine((instance) => instance.bins ?? instance.strip_height, 'the instance has neither "strip_height" nor "bins"')

/** Ids and coordinates are kept as given. */
export function readJaguaInstance(value: unknown, file: string, name: string): Job {
  const { items, bins, strip_height: height = 0, ...instance } = parseWith(instanceSchema, value, file)
  const job: JobInput = {
    name: instance.name ?? name,
    parts: items.map(({ id, demand, shape, allowed_orientations: angles, min_quality: minQuality }) => ({
      id,
      name: `Item ${id}`,
      outline: shape.outline,
      holes: [...shape.holes],
      quantity: demand,
      rotations: angles ? (angles.length > 0 ? angles : [0]) : 'free',
      minQuality: minQuality ?? undefined
    })),
    stock: bins?.map(binStock) ?? [{ kind: 'coil', id: '0', height }]
  }
  return parseJob(job, file)
}

function binStock({ id, stock, cost, shape, zones }: z.output<typeof binSchema>): StockInput {
  const box = boxOfPoints(shape.outline)
  const plain = box.minX === 0 && box.minY === 0 && Math.abs(signedArea(shape.outline)) === boxArea(box)
  return {
    kind: 'sheet',
    id,
    width: boxWidth(box),
    height: boxHeight(box),
    quantity: stock,
    price: cost,
    outline: plain ? undefined : shape.outline,
    holes: [...shape.holes],
    zones: zones.map((zone) => ({ outline: zone.shape.outline, quality: zone.quality }))
  }
}
