import { unitsNamed } from '../../model/units'
import { isDrawingName } from '../file-kind'
import { findHeaderRow } from './header-row'

/** Some lists give the units in a row of their own under the header. That row is emptied, and joins the header. */
export function withUnitsInHeader(rows: readonly string[][]): readonly string[][] {
  const { index } = findHeaderRow(rows)
  const below = index < 0 ? [] : (rows[index + 1] ?? []).map((cell) => cell.replace(/^[([](.*)[)\]]$/, '$1'))
  if (!below.some(unitsNamed) || below.some((cell) => /\d/.test(cell) || isDrawingName(cell))) return rows
  const header = rows[index].map((text, column) => (below[column] ? `${text} (${below[column]})` : text))
  return rows.with(index, header).with(index + 1, [])
}
