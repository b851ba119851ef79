import Papa from 'papaparse'
import { type DataTable, dataTables } from './data-tables'
import type { ShopReport } from './shop-report'

/** By file name. */
export function csvTables(report: ShopReport): Map<string, string> {
  return new Map(dataTables(report).map((table) => [`${table.name}.csv`, csvOf(table)]))
}

/**
 * A machine gets every id as it is. For people, text that a spreadsheet would take for a formula gets an apostrophe,
 * and a byte-order mark tells Excel of UTF-8.
 */
function csvOf({ rows, forMachine }: DataTable): string {
  const text = Papa.unparse(rows, { escapeFormulae: !forMachine, quotes: (value) => String(value).includes(';') })
  return `${!forMachine && /[^\0-~]/.test(text) ? '\ufeff' : ''}${text}\r\n`
}
