import { type DecimalMark, type Units, unitsNamed } from '../../model/units'
import { isDrawingName } from '../file-kind'
import type { OrderTable } from './cells'
import { type Heading, headingOf, type OrderField, remarkOf } from './fields'
import { findHeaderRow, isFilled } from './header-row'

/** What the columns of a table mean. It starts as a guess, which the planner may change. */
export interface OrderMapping {
  /** Counted from 0, or -1 for none. The parts follow it. */
  readonly headerRow: number
  /** For each column; null leaves it unused. */
  readonly columns: readonly (OrderField | null)[]
  /** Of lengths for which neither the cell, its row nor its header names any. */
  readonly units: Units
  /** Settles a number such as "1,250". Left out, the table's other numbers do. */
  readonly decimalMark?: DecimalMark
}

/** Pass `headerRow` to guess the columns again from another row. */
export function guessMapping(table: OrderTable, headerRow = findHeaderRow(table.rows).index): OrderMapping {
  const body = table.rows.slice(headerRow + 1).filter(isFilled)
  const count = table.rows.reduce((most, row) => Math.max(most, row.findLastIndex(Boolean) + 1), 0)
  const contents = Array.from({ length: count }, (_, column) => body.map((row) => row[column]).filter(Boolean))
  const headers = contents.map((_, column) => table.rows[headerRow]?.[column] ?? '')
  const columns = fieldsOf(headers.map(headingOf))
  contents.forEach((cells, column) => {
    const namesFiles = cells.length > 0 && cells.every(isDrawingName)
    if (namesFiles && !columns[column] && !columns.includes('file')) columns[column] = 'file'
    // In many lists "Unit" says "pcs".
    if (columns[column] === 'units' && !cells.some(unitsNamed)) columns[column] = null
  })
  if (headerRow < 0 && count === 2 && columns[0] === 'file') columns[1] = 'quantity'
  const stated = headers.map((header, column) => isSide(columns[column]) && unitsNamed(remarkOf(header)))
  return { headerRow, columns, units: stated.find(Boolean) || 'mm' }
}

function isSide(field: OrderField | null): boolean {
  return field === 'width' || field === 'height' || field === 'size'
}

/** With a length, that lies along x, and the width or else the height along y. Of several names the best is taken. */
function fieldsOf(headings: readonly (Heading | undefined)[]): (OrderField | null)[] {
  const has = (meaning: Heading['meaning']): boolean => headings.some((heading) => heading?.meaning === meaning)
  const lengthCounts = has('length') && !(has('width') && has('height'))
  const bestOf = (meaning: OrderField): number =>
    Math.min(...headings.map((heading) => (heading?.meaning === meaning ? heading.rank : Infinity)))
  return headings.map((heading) => {
    if (!heading) return null
    const { meaning, rank } = heading
    if (meaning === 'length') return 'width'
    if (meaning === 'width' && lengthCounts) return 'height'
    const oneOfSeveral = meaning === 'name' || meaning === 'file' || meaning === 'material'
    return oneOfSeveral && rank > bestOf(meaning) ? null : meaning
  })
}
