/** Indented bills of materials, in which a quantity is that for one of the assembly above. */
import { isDrawingName } from '../file-kind'
import type { OrderTable } from './cells'
import type { OrderMapping, TableColumn } from './columns'
import { isSide, type OrderField } from './fields'
import { isBlank, isFilled } from './header-row'
import { ROW_NUMBERS } from './vocabulary'

/** One stray space is no indent. */
const SMALLEST_INDENT = 2

/** For each row that stands under another, that other row. */
export function parentsOf(table: OrderTable, mapping: OrderMapping): Map<number, number> {
  const { rows, indents } = table
  const position = mapping.columns.indexOf('position')
  const level = mapping.columns.indexOf('level')
  if (position >= 0) {
    const label = (row: number): string => (rows[row][position] ?? '').replaceAll(',', '.').replace(/(\.0?)$/, '')
    return nest(table, mapping, (row, above) => label(above) !== '' && label(row).startsWith(`${label(above)}.`))
  }
  if (level >= 0) {
    const depth = (row: number): number => Number(/^[. ]*(\d+)$/.exec(rows[row][level] ?? '')?.[1])
    return nest(table, mapping, (row, above) => depth(row) > depth(above))
  }
  if (!indents) return new Map()
  const named = mapping.columns.flatMap((field, column) => (field === 'name' || field === 'file' ? column : []))
  const indent = (row: number): number => Math.max(0, ...named.map((column) => indents[row]?.[column] ?? 0))
  const parents = nest(table, mapping, (row, above) => indent(row) >= indent(above) + SMALLEST_INDENT)
  return new Map([...parents].filter(([, parent]) => !hasOwnShape(rows[parent], mapping)))
}

function nest(
  { rows }: OrderTable,
  mapping: OrderMapping,
  isUnder: (row: number, above: number) => boolean
): Map<number, number> {
  const { headerRow } = mapping
  const parents = new Map<number, number>()
  const open: number[] = []
  rows.forEach((cells, row) => {
    if (row <= headerRow || !isFilled(cells) || cells.join() === rows[headerRow]?.join()) return
    if (isUnnumbered(cells, mapping)) return
    while (open.length > 0 && !isUnder(row, open[open.length - 1])) open.pop()
    if (open.length > 0) parents.set(row, open[open.length - 1])
    open.push(row)
  })
  return parents
}

/** A row whose place among the assemblies cannot be told, in a list that numbers them. */
export function isUnnumbered(cells: readonly string[], { columns }: OrderMapping): boolean {
  const column = columns.findIndex((field) => field === 'position' || field === 'level')
  return column >= 0 && !/^[., ]*\d[\d., ]*$/.test(cells[column] ?? '')
}

/** A row with sizes or a drawing is a part, whatever stands under it. */
export function hasOwnShape(cells: readonly string[], { columns }: OrderMapping): boolean {
  return cells.some((cell, column) =>
    isSide(columns[column] ?? null) ? !isBlank(cell) && /[1-9]/.test(cell) : isDrawingName(cell)
  )
}

/** Takes a column of item numbers or levels for what it is, if it does put rows under others. */
export function withAssemblyColumn(
  table: OrderTable,
  mapping: OrderMapping,
  all: readonly TableColumn[]
): OrderMapping {
  for (const [column, { heading, cells }] of all.entries()) {
    if (!heading) continue
    const isNumbering = heading.meaning === 'position' || ROW_NUMBERS.includes(heading.word)
    const isLevel = heading.meaning === 'level' || heading.word === 'level'
    const dotted = cells.some((cell) => /^\d+[.,]\d/.test(cell))
    const field = dotted ? 'position' : 'level'
    if (!isLevel && !(isNumbering && dotted)) continue
    const tried = { ...mapping, columns: mapping.columns.with(column, field) }
    const parents = [...parentsOf(table, tried).values()]
    // A plain "Level" is a precedence, unless it leads rows that can be no parts.
    const mayBePrecedence = heading.meaning === 'precedence' && !dotted && cells.every((cell) => /^\d/.test(cell))
    const leadsAssemblies = mapping.columns.some(isSide) && parents.some((row) => !hasOwnShape(table.rows[row], tried))
    const isOnlyName = mapping.columns[column] === 'name' && !mapping.columns.some(isSide)
    if (parents.length > 0 && !isOnlyName && (!mayBePrecedence || leadsAssemblies)) return withTotals(tried, all)
  }
  return parentsOf(table, mapping).size > 0 ? withTotals(mapping, all) : mapping
}

/** Beside assemblies, a column of total quantities differs from the plain one, and is not to be multiplied. */
function withTotals(mapping: OrderMapping, all: readonly TableColumn[]): OrderMapping {
  const columns = mapping.columns.map((field, column): OrderField | null =>
    all[column].heading?.meaning === 'totalQuantity' ? 'totalQuantity' : field
  )
  return { ...mapping, columns }
}
