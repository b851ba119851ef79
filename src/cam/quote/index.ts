/** A price for each piece and each order of a plan. A sum is given only when all that goes into it is known. */
import type { Catalogue } from '../../model/catalogue'
import { type Job, partLabel } from '../../model/job'
import type { Part } from '../../model/part'
import type { Layout } from '../../model/plan'
import { Money } from './money'
import { type Gap, type PartCost, partCosts, type SheetFigures } from './part-costs'

export type { Gap, SheetFigures }

/** The costs are the shop's, for all the line's pieces. The prices are the customer's. */
export interface QuoteLine {
  readonly part: Part
  /** Less the offcuts. */
  readonly materialCost?: number
  readonly offcutCredit?: number
  readonly seconds?: number
  readonly machineCost?: number
  /** Rounded, so that the customer can multiply it. */
  readonly piecePrice?: number
  readonly price?: number
  readonly gaps: readonly Gap[]
}

export interface OrderQuote {
  /** Each is empty where the parts name none. */
  readonly number: string
  readonly customer: string
  readonly lines: readonly QuoteLine[]
  readonly setUpPrice: number
  /** Material, machine and set-up, before the mark-up. */
  readonly cost?: number
  readonly total?: number
  readonly gaps: readonly Gap[]
}

export interface Quote {
  readonly currency?: string
  /** In the order of the job's parts. */
  readonly orders: readonly OrderQuote[]
  readonly total?: number
  readonly gaps: readonly Gap[]
}

const NO_RATE: Gap = { lacks: 'hourly rate', message: 'The machine has no hourly rate.' }

/** `figures` has an entry for each layout. */
export function quoteOf(catalogue: Catalogue, layouts: readonly Layout[], figures: readonly SheetFigures[]): Quote {
  const { job } = catalogue
  const money = new Money(job.quote?.currency)
  const byOrder = new Map<string, QuoteLine[]>()
  for (const [id, cost] of partCosts(catalogue, layouts, figures)) {
    const part = catalogue.part(id)
    if (part.quantity === 0) continue
    const key = JSON.stringify(orderOf(part)).toLowerCase()
    const lines = byOrder.get(key) ?? []
    lines.push(lineOf(job, part, cost, money))
    byOrder.set(key, lines)
  }
  const orders = [...byOrder.values()].map((lines) => orderQuote(job, lines, money))
  const total = sumOf(orders.map((order) => order.total))
  return { currency: job.quote?.currency, orders, total: total && money.round(total), gaps: gapsOf(orders) }
}

function orderOf({ order }: Part): Pick<OrderQuote, 'number' | 'customer'> {
  return { number: order?.number?.trim() ?? '', customer: order?.customer?.trim() ?? '' }
}

function markedUp({ quote }: Job, cost: number): number {
  return cost * (1 + (quote?.markUpPercent ?? 0) / 100)
}

function lineOf(job: Job, part: Part, cost: PartCost, money: Money): QuoteLine {
  const { hourlyRate } = job.machine.cutting
  const gaps = [...cost.gaps.values(), ...(hourlyRate === undefined ? [NO_RATE] : [])]
  if (cost.copies < part.quantity) {
    gaps.push({ lacks: 'copies', message: `Only ${cost.copies} of ${part.quantity} × ${partLabel(part)} are nested.` })
  }
  const lacks = (...some: Gap['lacks'][]): boolean => gaps.some((gap) => some.includes(gap.lacks))
  const material = lacks('copies', 'program', 'stock price')
    ? {}
    : { materialCost: cost.material, offcutCredit: cost.offcutCredit }
  if (lacks('copies', 'program')) return { part, gaps }
  if (hourlyRate === undefined) return { part, gaps, ...material, seconds: cost.seconds }
  const machineCost = (hourlyRate * cost.seconds) / 3600
  const costs = { part, gaps, ...material, seconds: cost.seconds, machineCost }
  if (gaps.length > 0) return costs
  const piecePrice = money.round(markedUp(job, cost.material + machineCost) / part.quantity)
  return { ...costs, piecePrice, price: money.round(piecePrice * part.quantity) }
}

function orderQuote(job: Job, lines: readonly QuoteLine[], money: Money): OrderQuote {
  const setUpCost = job.quote?.setUpCost ?? 0
  const setUpPrice = money.round(markedUp(job, setUpCost))
  const cost = sumOf([setUpCost, ...lines.flatMap((line) => [line.materialCost, line.machineCost])])
  const total = sumOf([setUpPrice, ...lines.map((line) => line.price)])
  return { ...orderOf(lines[0].part), lines, setUpPrice, cost, total: total && money.round(total), gaps: gapsOf(lines) }
}

function sumOf(amounts: readonly (number | undefined)[]): number | undefined {
  return amounts.includes(undefined) ? undefined : amounts.reduce((sum = 0, amount = 0) => sum + amount, 0)
}

function gapsOf(entries: readonly { readonly gaps: readonly Gap[] }[]): Gap[] {
  return [...new Map(entries.flatMap(({ gaps }) => gaps).map((gap) => [gap.message, gap])).values()]
}
