import { isDrawingName } from '../file-kind'
import { quoted } from '../phrases'
import type { OrderTable } from './cells'
import { type OrderField, remarkOf } from './fields'
import { isFilled } from './header-row'
import type { OrderMapping } from './mapping'
import { decimalMarkOf, type TypedNumber } from './numbers'
import { type OrderRow, readRow } from './row'
import { type OrderProblem, problemAt, RowReader } from './row-reader'

import { LARGEST } from './values'

export type { OrderProblem, OrderRow }

export interface OrderRows {
  /** Those without a problem. */
  readonly rows: readonly OrderRow[]
  readonly problems: readonly OrderProblem[]
  readonly warnings: readonly string[]
}

const TOTAL = /^((grand|sub) ?-?)?(totals?|totale|totaal|sum|summe|gesamt(summe)?|razem|итого|合計)[ :]*$/i

const FOREIGN_UNIT = /^(ft|feet|foot|ga|gauge|mil|thou|dm)\.?$/i

export function readOrderRows(table: OrderTable, chosen: OrderMapping): OrderRows {
  const fault = mappingFault(table, chosen)
  if (fault) return { rows: [], problems: [fault], warnings: [] }
  const mapping = { ...chosen, decimalMark: chosen.decimalMark ?? decimalMarkOf(typedNumbers(table, chosen)) }
  const header = table.rows[mapping.headerRow] ?? []
  const body = table.rows.slice(mapping.headerRow + 1).filter(isFilled)
  const shortest = body.reduce((least, cells) => Math.min(least, cells.length), Infinity)
  const rows: OrderRow[] = []
  const problems: OrderProblem[] = []
  const warnings = [...table.warnings, ...columnWarnings(header, mapping)]
  table.rows.forEach((cells, index) => {
    if (index <= mapping.headerRow || !isFilled(cells) || cells.join() === header.join()) return
    const reader = new RowReader(table, mapping, index)
    if (isRemark(reader, cells)) {
      return void warnings.push(
        `Row ${index + 1} is not a part and was skipped: ${quoted(cells.filter(Boolean).join(' '))}`
      )
    }
    const row = readRow(reader)
    const faults = [...spillOver(table, mapping, index), ...reader.problems]
    if (faults.length > 0) return void problems.push(...faults)
    rows.push(row)
    if (!table.numeric && cells.length > header.length && cells[header.length - 1] && cells.length > shortest) {
      warnings.push(`Row ${index + 1} has more cells than the header; check that no comma in a number has shifted it`)
    }
    const { rotations } = row.line
    if (rotations?.length === 1 && rotations[0] !== 0) {
      warnings.push(`Row ${index + 1} allows only the rotation ${rotations[0]}; for steps, list every angle`)
    }
  })
  if (rows.length + problems.length === 0) {
    problems.push(problemAt(table, mapping.headerRow + 1, undefined, 'there are no parts below the header'))
  }
  return { rows, problems, warnings }
}

function mappingFault(table: OrderTable, { headerRow, columns }: OrderMapping): OrderProblem | undefined {
  const has = (field: OrderField): boolean => columns.includes(field)
  const foreign = (table.rows[headerRow] ?? []).findIndex(
    (text, at) => columns[at] && FOREIGN_UNIT.test(remarkOf(text))
  )
  if (foreign >= 0) return problemAt(table, headerRow, foreign, 'lengths must be in mm, cm, m or in')
  if (
    has('file') ||
    has('size') ||
    (has('width') && has('height')) ||
    (has('name') && !has('width') && !has('height'))
  ) {
    return undefined
  }
  const reason = 'an order list needs a header row with a File column, or with Width and Height columns'
  return problemAt(table, Math.max(0, headerRow), undefined, reason)
}

function typedNumbers({ rows, numeric }: OrderTable, { headerRow, columns }: OrderMapping): TypedNumber[] {
  const largest = columns.map(largestIn)
  return rows.flatMap((cells, row) =>
    cells.flatMap((text, column) =>
      row > headerRow && largest[column] && !numeric?.[row]?.[column] ? { text, largest: largest[column] } : []
    )
  )
}

function largestIn(field: OrderField | null): number | undefined {
  if (field === 'width' || field === 'height') return LARGEST.side
  if (field === 'thickness') return LARGEST.thickness
  if (field === 'quantity') return Infinity
  return field?.toLowerCase().endsWith('margin') ? LARGEST.margin : undefined
}

function columnWarnings(header: readonly string[], { columns }: OrderMapping): string[] {
  const unused = header.filter((text, column) => text !== '' && !columns[column]).map(quoted)
  return [
    ...(unused.length > 0 ? [`Columns that are not used: ${unused.join(', ')}`] : []),
    ...(columns.includes('quantity') ? [] : ['The list has no quantity column, so every row counts once'])
  ]
}

/** A total, or a line of text where a part would have several cells. */
function isRemark(reader: RowReader, cells: readonly string[]): boolean {
  const filled = cells.filter(Boolean)
  if (filled.some(isDrawingName)) return false
  if (TOTAL.test(filled[0])) return true
  // Several numbers in one cell are a row that was written with another delimiter.
  return filled.length === 1 && reader.hasColumn('quantity') && !/[,;| ]\d+[,;| ]+\d/.test(filled[0])
}

/** An unquoted decimal comma pushes the cells after it past the last header. */
function spillOver(table: OrderTable, { headerRow, columns }: OrderMapping, row: number): OrderProblem[] {
  if (headerRow < 0 || table.numeric) return []
  const cells = table.rows[row]
  const column = cells.findIndex((cell, at) => cell !== '' && at >= table.rows[headerRow].length && !columns[at])
  if (column < 0) return []
  const cause = 'a comma or semicolon inside a cell may have shifted the row'
  return [problemAt(table, row, column, `${quoted(cells[column])} stands under no header; ${cause}`)]
}
