import { type CellObject, read, SSF, type WorkBook, type WorkSheet } from '@e965/xlsx'
import { unzipSync } from 'fflate'
import { InputError, messageOf } from '../../model/input-error'
import { isWorkbook, isZip, MAX_FILE_BYTES } from '../file-kind'
import { gaugeIn } from '../../model/materials'
import { namesFeet, unitsNamed } from '../../model/units'
import { counted, quoted } from '../phrases'
import { decodeText } from '../text'
import { cellName, cleanCell, indentsOf, MAX_COLUMNS, MAX_ROWS, type OrderTable } from './cells'
import { computeFormulas, isUncomputed } from './formulas'
import { findHeaderRow, isFilled } from './header-row'
import { withUnitsInHeader } from './units-row'

/** As many as a spreadsheet shows; beyond them lies the noise of binary arithmetic. */
const SIGNIFICANT_DIGITS = 15

/** The visible sheet whose header names the most fields. */
export function tableOfWorkbook(bytes: Uint8Array, file: string): OrderTable {
  const book = open(bytes, file)
  const sheets = book.SheetNames.filter((name, index) => book.Sheets[name] && !book.Workbook?.Sheets?.[index]?.Hidden)
    .map((name) => ({ name, table: tableOfSheet(book.Sheets[name], file, book.Workbook?.WBProps?.date1904) }))
    .filter(({ table }) => table.rows.some(isFilled))
    .map((sheet) => ({ ...sheet, fields: findHeaderRow(sheet.table.rows).fields }))
  if (sheets.length === 0) throw new InputError(file, undefined, 'the workbook has no sheet with anything in it')
  const chosen = sheets.reduce((best, sheet) => (sheet.fields > best.fields ? sheet : best))
  const others = sheets.filter((sheet) => sheet !== chosen).map(({ name }) => quoted(name))
  const skipped = others.length > 0 ? [`Only the sheet ${quoted(chosen.name)} was read, not ${others.join(', ')}`] : []
  return { ...chosen.table, warnings: [...skipped, ...chosen.table.warnings] }
}

function open(bytes: Uint8Array, file: string): WorkBook {
  // Without the styles the library does not tell which rows are hidden.
  const options = { dense: true, cellNF: true, cellStyles: true, cellHTML: false, sheetRows: MAX_ROWS + 1 }
  try {
    if (!isWorkbook(bytes)) return read(decodeText(bytes), { ...options, type: 'string', raw: true })
    if (!isZip(bytes) || unpackedSize(bytes) <= MAX_FILE_BYTES) return read(bytes, { ...options, type: 'array' })
  } catch (error) {
    const reason = `this cannot be read as a workbook; it may be damaged or have a password (${messageOf(error)})`
    throw new InputError(file, undefined, reason)
  }
  throw new InputError(file, undefined, `the workbook unpacks to more than ${MAX_FILE_BYTES / 1024 / 1024} MB`)
}

function unpackedSize(zip: Uint8Array): number {
  let size = 0
  unzipSync(zip, {
    filter: ({ originalSize }) => {
      size += originalSize
      return false
    }
  })
  return size
}

function tableOfSheet(sheet: WorkSheet, file: string, date1904 = false): OrderTable {
  const data: (CellObject | undefined)[][] = sheet['!data'] ?? []
  const cells = Array.from(data, (row = []) => Array.from(row.slice(0, MAX_COLUMNS)))
  computeFormulas(cells)
  // A cell merged down several rows, as a material or a kit often is, speaks for each of them.
  for (const { s: first, e: last } of sheet['!merges'] ?? []) {
    if (first.c >= MAX_COLUMNS) continue
    for (const row of cells.slice(first.r + 1, last.r + 1)) row[first.c] = cells[first.r][first.c]
  }
  const rows = cells.map((row) => row.map((cell) => textOf(cell, date1904)))
  if (rows.slice(MAX_ROWS).some(isFilled)) {
    throw new InputError(file, undefined, `an order list may have up to ${MAX_ROWS} rows`)
  }
  const hidden = rows.filter((row, index) => sheet['!rows']?.[index]?.hidden && isFilled(row)).length
  return {
    file,
    rows: withUnitsInHeader(rows),
    numeric: cells.map((row) => Array.from(row, (cell) => cell?.t === 'n')),
    indents: indentsOf(cells.map((row) => row.map((cell) => (cell?.t === 's' ? String(cell.v) : '')))),
    uncomputed: cells.flatMap((row, at) =>
      row.flatMap((cell, column) => (isUncomputed(cell) ? cellName(at, column) : []))
    ),
    warnings: hidden > 0 ? [`The list includes ${counted(hidden, 'hidden row')}`] : []
  }
}

/** A number keeps all its digits, whatever its format shows. One that became a date stays a date, and is refused. */
function textOf(cell: CellObject | undefined, date1904: boolean): string {
  if (!cell) return ''
  if (isUncomputed(cell)) return `=${cell.f}`
  if (cell.v === undefined || cell.t === 'z') return ''
  if (cell.t === 'e') return cell.w ?? '#ERROR'
  if (cell.t !== 'n' || typeof cell.v !== 'number') return cleanCell(String(cell.v))
  const format = String(cell.z ?? '')
  if (SSF.is_date(format)) return String(SSF.format('yyyy-mm-dd', cell.v, { date1904 }))
  const padded = /^00+$/.test(format) && Number.isInteger(cell.v)
  const digits = (padded ? cell.w : undefined) ?? String(Number(cell.v.toPrecision(SIGNIFICANT_DIGITS)))
  return digits + unitOfFormat(format)
}

/** What a format such as `# ?/?\"` or `0.0 "mm"` shows after the number, if that is a unit or a gauge. */
function unitOfFormat(format: string): string {
  const literals = [...format.split(';')[0].matchAll(/\\(.)|"([^"]*)"/g)]
  const shown = literals
    .map(([, escaped, enclosed]) => escaped ?? enclosed)
    .join('')
    .trim()
  return unitsNamed(shown) || namesFeet(shown) || gaugeIn(`16 ${shown}`) ? ` ${shown}` : ''
}
