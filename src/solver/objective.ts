import type { Catalogue } from '../model/catalogue'
import { missingCopies, placedArea } from '../model/figures'
import type { Job } from '../model/job'
import type { Layout } from '../model/plan'
import { countSoftViolations } from '../model/soft-violations'
import { type Stock, stockArea, stockPrice } from '../model/stock'

/** An unpriced remnant is charged this share of its area, so that it is used before a whole sheet. */
const REMNANT_CHARGE = 0.1

/** Beside stock that costs money, free stock is charged this share, so that it is used first and still not wasted. */
const FREE_CHARGE = 0.01

/** How much height counts against length in judging a position: enough to fill a column from the bottom. */
export const HEIGHT_SHARE = 0.1

const EXCESS_LAYOUT_ORDERS = 100

/** Any length gives a coil's price per area. */
const SAMPLE_LENGTH = 1000

/**
 * What a square millimetre of this stock counts for. It is 1 for unpriced stock and for the cheapest whole sheet, so
 * that without prices the objective is plain waste, and with them it is cost. Prices that are all 0 say nothing.
 */
export function chargeRate(batch: Job, stock: Stock): number {
  const own = pricePerArea(stock)
  const unpriced = isRemnant(stock) ? REMNANT_CHARGE : 1
  if (own === undefined) return unpriced
  if (own === 0) return batch.stock.some((entry) => pricePerArea(entry)) ? FREE_CHARGE * unpriced : unpriced
  const rates = (entries: readonly Stock[]): number[] => entries.flatMap((entry) => pricePerArea(entry) || [])
  const whole = rates(batch.stock.filter((entry) => !isRemnant(entry)))
  return own / Math.min(...(whole.length > 0 ? whole : rates(batch.stock)))
}

function isRemnant(stock: Stock): boolean {
  return stock.kind === 'sheet' && stock.remnant
}

function pricePerArea(stock: Stock): number | undefined {
  const price = stockPrice(stock, SAMPLE_LENGTH)
  return price === undefined ? undefined : price / stockArea(stock, SAMPLE_LENGTH)
}

/** Lower is better, and each entry only breaks ties in those before it. */
export type Score = readonly [
  unplacedArea: number,
  chargedWaste: number,
  softViolations: number,
  lastLength: number,
  layouts: number,
  lastSpread: number
]

export function scoreOf(catalogue: Catalogue, layouts: readonly Layout[]): Score {
  let unplaced = 0
  let charged = 0
  let length = 0
  for (const [part, copies] of missingCopies(catalogue, layouts)) unplaced += copies * catalogue.area(part)
  const rates = new Map(catalogue.job.stock.map((stock) => [stock, chargeRate(catalogue.job, stock)]))
  for (const layout of layouts) {
    const stock = catalogue.stock(layout.stock)
    length = catalogue.usedLength(layout)
    charged += layout.repeat * ((rates.get(stock) ?? 1) * stockArea(stock, length) - placedArea(catalogue, layout))
  }
  return [
    unplaced,
    charged + chargeForExcess(catalogue, layouts),
    countSoftViolations(catalogue, layouts),
    length,
    layouts.length,
    spreadOf(catalogue, layouts.at(-1))
  ]
}

/** A layout beyond a laser job's limit counts as many whole orders of waste, so that no saving of material outweighs it. */
function chargeForExcess(catalogue: Catalogue, layouts: readonly Layout[]): number {
  const { maxLayouts = Infinity, machine, parts } = catalogue.job
  if (layouts.length <= maxLayouts || machine.process === 'punch') return 0
  const area = parts.reduce((sum, part) => sum + part.quantity * catalogue.area(part.id), 0)
  return (layouts.length - maxLayouts) * EXCESS_LAYOUT_ORDERS * area
}

/** How far the parts lie from the corner at the origin. It falls as a sheet is tidied. */
function spreadOf(catalogue: Catalogue, layout: Layout | undefined): number {
  const boxes = layout?.placements.map((placement) => catalogue.box(placement)) ?? []
  return boxes.reduce((sum, { maxX, maxY }) => sum + maxX + HEIGHT_SHARE * maxY, 0)
}

/** The same areas summed in another order differ by rounding. */
const ROUNDING = 1e-9

export function beats(score: Score, other: Score | undefined): boolean {
  if (!other) return true
  const decisive = score.findIndex((value, index) => Math.abs(value - other[index]) > ROUNDING * (1 + Math.abs(value)))
  return decisive >= 0 && score[decisive] < other[decisive]
}

/** Whether every copy is placed, with no more waste than `leastWaste`. */
export function meetsWasteBound([unplacedArea, chargedWaste]: Score, leastWaste: number): boolean {
  return unplacedArea === 0 && chargedWaste <= leastWaste * (1 + ROUNDING)
}
