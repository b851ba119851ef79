/** The figures behind a quote, for the shop's own eyes and scripts. Amounts are in the quote's currency. */
import type { OrderQuote, Quote, QuoteLine } from '../../cam/quote'
import { decimal, oneLine } from '../plain-text'
import type { DataTable } from '../report/data-tables'

/** `null` is a figure that is not known. */
type Row = Record<string, string | number | null>

const COST_DECIMALS = 4

function known(amount: number | undefined): number | null {
  return amount === undefined ? null : Number(decimal(amount, COST_DECIMALS))
}

function orderRow(order: OrderQuote): Row {
  const { number, customer, setUpPrice, cost, total } = order
  return { order: number, customer, cost: known(cost), setUpPrice, total: known(total) }
}

function lineRow(line: QuoteLine): Row {
  return {
    id: line.part.id,
    name: line.part.name,
    quantity: line.part.quantity,
    materialCost: known(line.materialCost),
    offcutCredit: known(line.offcutCredit),
    seconds: known(line.seconds),
    machineCost: known(line.machineCost),
    piecePrice: known(line.piecePrice),
    price: known(line.price)
  }
}

export function costingJson({ currency, orders, total, gaps }: Quote): string {
  const value = {
    currency: currency ?? null,
    orders: orders.map((order) => ({ ...orderRow(order), lines: order.lines.map(lineRow) })),
    total: known(total),
    missing: gaps.map(({ message }) => message)
  }
  return `${JSON.stringify(value, undefined, 1)}\n`
}

export function costingTables({ currency = '', orders }: Quote): Pick<DataTable, 'name' | 'rows'>[] {
  const missing = ({ gaps }: OrderQuote): string => gaps.map(({ message }) => message).join(' ')
  const lines = orders.flatMap(({ number, customer, lines }) =>
    lines.map((line) => ({ order: number, customer, ...lineRow(line) }))
  )
  return [
    {
      name: 'orders',
      rows: rowsOf(orders.map((order) => ({ ...orderRow(order), currency, missing: missing(order) })))
    },
    { name: 'parts', rows: rowsOf(lines) }
  ]
}

function rowsOf(rows: readonly Row[]): DataTable['rows'] {
  const cells = rows.map((row) =>
    Object.values(row).map((cell) => (typeof cell === 'number' ? cell : oneLine(cell ?? '')))
  )
  return [Object.keys(rows.at(0) ?? {}), ...cells]
}
