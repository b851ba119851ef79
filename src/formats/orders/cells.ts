/** The cells of an order list, before any meaning is given to them. */
export interface OrderTable {
  readonly file: string
  /** Empty rows are kept, so that each has the number that a spreadsheet shows. */
  readonly rows: readonly (readonly string[])[]
  /** Which cells a workbook holds as numbers. In these a point is always a decimal point. */
  readonly numeric?: readonly (readonly boolean[])[]
  /** How far each cell is indented. It may show what belongs to an assembly. */
  readonly indents?: readonly (readonly number[])[]
  /** The names of the cells whose formula has no value. Their text is the formula. */
  readonly uncomputed?: readonly string[]
  readonly warnings: readonly string[]
}

export const MAX_ROWS = 100_000
export const MAX_COLUMNS = 256

/** "C" for column 2, counted from 0. */
export function columnName(column: number): string {
  return (column < 26 ? '' : columnName(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26))
}

/** "C4" for row 3 and column 2, both counted from 0. */
export function cellName(row: number, column: number): string {
  return `${columnName(column)}${row + 1}`
}

/** Undefined for a table in which no cell is indented. */
export function indentsOf(cells: readonly (readonly string[])[]): number[][] | undefined {
  const indents = cells.map((row) => row.slice(0, MAX_COLUMNS).map((text) => Math.max(0, text.search(/\S/))))
  return indents.some((row) => row.some(Boolean)) ? indents : undefined
}

/** Without what cannot be seen, and without the `="007"` by which exports keep a spreadsheet from dropping zeros. */
export function cleanCell(text: string): string {
  return text
    .normalize('NFC')
    .replace(/[\u200b\u200e\u200f\u2060\ufeff\u00ad]/g, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .replace(/^="(.*)"$/, '$1')
}
