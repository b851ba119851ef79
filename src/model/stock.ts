import { z } from 'zod'
import { rectangle } from '../geometry/contour'
import { netArea, type Shape } from '../geometry/shape'
import type { OutputUnits } from './cutting-profile'
import { contourSchema, countSchema, gapSchema, idSchema, materialFields, sizeSchema } from './fields'
import { formatLength, sizeText } from './units'

const commonFields = {
  id: idSchema,
  name: z.string().default(''),
  ...materialFields,
  /** Along y. */
  height: sizeSchema,
  /** Per sheet, or per metre of coil. */
  price: z.number().nonnegative().optional(),
  /** The library stock that this entry draws on. */
  libraryId: idSchema.optional()
}

export const sheetStockSchema = z.object({
  kind: z.literal('sheet'),
  ...commonFields,
  /** Along x. */
  width: sizeSchema,
  /** Unlimited when left out. */
  quantity: countSchema.optional(),
  /** The narrowest strip that the shear may leave between blanks. See `safetyMarginOf`. */
  safetyMargin: gapSchema.optional(),
  /** An offcut, to be used before whole sheets. */
  remnant: z.boolean().default(false),
  /** For a sheet that is not the rectangle from (0, 0) to (width, height). */
  outline: contourSchema.optional(),
  holes: z.array(contourSchema).default([]),
  /** Defects and areas of lesser quality. See a part's `minQuality`. */
  zones: z.array(z.object({ outline: contourSchema, quality: z.number().default(0) })).default([])
})

/** One strip from x = 0, as long as its layout needs. */
export const coilStockSchema = z.object({ kind: z.literal('coil'), ...commonFields })

export const stockSchema = z.discriminatedUnion('kind', [sheetStockSchema, coilStockSchema])

export type SheetStock = z.output<typeof sheetStockSchema>
export type Stock = z.output<typeof stockSchema>
export type StockInput = z.input<typeof stockSchema>

/** `usedLength` gives a coil its end; a sheet ignores it. */
export function stockShape(stock: Stock, usedLength: number): Shape {
  if (stock.kind === 'coil') return { outline: rectangle(usedLength, stock.height), holes: [] }
  return { outline: stock.outline ?? rectangle(stock.width, stock.height), holes: stock.holes }
}

export function stockArea(stock: Stock, usedLength: number): number {
  return netArea(stockShape(stock, usedLength))
}

export function stockPrice(stock: Stock, usedLength: number): number | undefined {
  if (stock.price === undefined) return undefined
  return stock.kind === 'coil' ? (stock.price * usedLength) / 1000 : stock.price
}

export function stockLabel(stock: Stock, units?: OutputUnits): string {
  if (stock.name) return stock.name
  return stock.kind === 'coil'
    ? `${formatLength(stock.height, units)} coil`
    : sizeText(stock.width, stock.height, units)
}

/** Three thicknesses unless the stock says otherwise (Turbian 2024, section 3.3). */
export function safetyMarginOf(stock: Stock, partThickness: number | undefined): number {
  return (stock.kind === 'sheet' ? stock.safetyMargin : undefined) ?? 3 * (stock.thickness ?? partThickness ?? 0)
}
