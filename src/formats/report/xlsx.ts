import { utils, write } from '@e965/xlsx'
import { type DataTable, dataTables } from './data-tables'
import type { ShopReport } from './shop-report'

/** In characters. */
const MAX_COLUMN_WIDTH = 40
/** Excel's limits. */
const MAX_SHEET_NAME_LENGTH = 31
const MAX_CELL_LENGTH = 32_767

/** A worksheet for each table. A cell is typed as text or as a number, so no name becomes a formula or a date. */
export function writeWorkbook(report: ShopReport): Uint8Array {
  return workbookOf(dataTables(report))
}

export function workbookOf(tables: readonly Pick<DataTable, 'name' | 'rows'>[]): Uint8Array {
  const book = utils.book_new()
  for (const { name, rows } of tables) {
    const cells = rows.map((row) =>
      row.map((cell) => (typeof cell === 'number' ? cell : cell.slice(0, MAX_CELL_LENGTH) || undefined))
    )
    const sheet = utils.aoa_to_sheet(cells)
    sheet['!cols'] = rows[0].map((_, column) => {
      const longest = rows.reduce((most, row) => Math.max(most, String(row[column]).length), 0)
      return { wch: Math.min(MAX_COLUMN_WIDTH, longest + 1) }
    })
    // The end of a name holds the layout's number.
    utils.book_append_sheet(book, sheet, name.slice(-MAX_SHEET_NAME_LENGTH))
  }
  return new Uint8Array(write(book, { type: 'array', bookType: 'xlsx', compression: true }) as ArrayBuffer)
}
