import type { DateOrder } from '../../model/dates'
import type { DecimalMark, Units } from '../../model/units'
import type { OrderTable } from './cells'
import type { OrderField } from './fields'
import { isBlank, isFilled } from './header-row'
import { type Heading, headingOf } from './headings'

/** What the columns of a table mean. It starts as a guess, which the planner may change. */
export interface OrderMapping {
  /** Counted from 0, or -1 for none. The parts follow it. */
  readonly headerRow: number
  /** For each column; null leaves it unused. */
  readonly columns: readonly (OrderField | null)[]
  /** Columns that the planner has said are of no use, whatever they look like. */
  readonly ignored?: readonly number[]
  /** Of lengths for which neither the cell, its row nor its header names any. */
  readonly units: Units
  /** Settles a number such as "1,250". Left out, the table's other numbers do. */
  readonly decimalMark?: DecimalMark
  /** Settles a date such as "3/4/2027". Left out, the table's other dates do. */
  readonly dateOrder?: DateOrder
}

export interface TableColumn {
  readonly header: string
  readonly heading?: Heading
  /** Those that are not blank. */
  readonly cells: readonly string[]
}

export function columnsOf(table: OrderTable, headerRow: number): TableColumn[] {
  const body = table.rows.slice(headerRow + 1).filter(isFilled)
  const count = table.rows.reduce((most, row) => Math.max(most, row.findLastIndex(Boolean) + 1), 0)
  return Array.from({ length: count }, (_, column) => {
    const header = table.rows[headerRow]?.[column] ?? ''
    const cells = body.map((row) => row[column] ?? '').filter((cell) => !isBlank(cell) && cell !== header)
    return { header, heading: headingOf(header), cells }
  })
}
