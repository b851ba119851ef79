/** The planner's own word on what columns hold, from the window or the command line. */
import { InputError } from '../../model/input-error'
import { quoted } from '../phrases'
import { columnName, type OrderTable } from './cells'
import { columnsOf, type OrderMapping } from './columns'
import type { OrderField } from './fields'
import { isFilled } from './header-row'
import { keyOf } from './headings'
import { guessMapping, listUnits } from './mapping'

/** Fields by a column's header or letter. */
export type ColumnChoices = Readonly<Record<string, OrderField | 'ignore'>>

/** A field can be in one column only, so another column that held it is no longer used. */
export function withColumn(mapping: OrderMapping, column: number, field: OrderField | null): OrderMapping {
  const before = Array.from(
    { length: Math.max(column + 1, mapping.columns.length) },
    (_, at) => mapping.columns[at] ?? null
  )
  const columns = before.map((other, at) => (at === column ? field : other === field ? null : other))
  const ignored = (mapping.ignored ?? []).filter((at) => at !== column)
  return { ...mapping, columns, ignored: field === null ? [...ignored, column] : ignored }
}

/** The guess, corrected by `choices`. A header that they name marks the header row, whatever its language. */
export function chosenMapping(
  table: OrderTable,
  choices: ColumnChoices,
  shopUnits?: OrderMapping['units']
): OrderMapping {
  const names = Object.keys(choices)
  const isHeader = (cell: string, name: string): boolean =>
    cell === name || (keyOf(name) !== '' && keyOf(cell) === keyOf(name))
  const isLetter = (name: string): boolean => /^[A-Z]{1,2}$/.test(name)
  const worded = names.filter((name) => !isLetter(name))
  const headed = table.rows.findIndex(
    (row) => isFilled(row) && worded.every((name) => row.some((cell) => isHeader(cell, name)))
  )
  let mapping = guessMapping(table, worded.length > 0 && headed >= 0 ? headed : undefined, shopUnits)
  const all = columnsOf(table, mapping.headerRow)
  for (const [name, field] of Object.entries(choices)) {
    const named = all.findIndex(({ header }) => isHeader(header, name))
    const column = named >= 0 ? named : all.findIndex((_, at) => columnName(at) === name)
    if (column < 0) {
      const headers = all.map(({ header }, at) => (header ? quoted(header) : columnName(at))).join(', ')
      throw new InputError(table.file, undefined, `there is no column ${quoted(name)}; the columns are ${headers}`)
    }
    mapping = withColumn(mapping, column, field === 'ignore' ? null : field)
  }
  return { ...mapping, units: listUnits(all, mapping.columns) ?? mapping.units }
}
