/** The cells of an order list, before any meaning is given to them. */
export interface OrderTable {
  readonly file: string
  /** Empty rows are kept, so that each has the number that a spreadsheet shows. */
  readonly rows: readonly (readonly string[])[]
  /** Which cells a workbook holds as numbers. In these a point is always a decimal point. */
  readonly numeric?: readonly (readonly boolean[])[]
  readonly warnings: readonly string[]
}

export const MAX_ROWS = 100_000
export const MAX_COLUMNS = 256

/** "C4" for row 3 and column 2, both counted from 0. */
export function cellName(row: number, column: number): string {
  let letters = ''
  for (let rest = column + 1; rest > 0; rest = Math.floor((rest - 1) / 26)) {
    letters = String.fromCharCode(65 + ((rest - 1) % 26)) + letters
  }
  return `${letters}${row + 1}`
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
