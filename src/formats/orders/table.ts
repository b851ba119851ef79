import Papa from 'papaparse'
import { InputError } from '../../model/input-error'
import { describeForeignFile, isWorkbook, MAX_FILE_BYTES, TOO_LARGE } from '../file-kind'
import { decodeText, decodeUnicode, headOf } from '../text'
import { cleanCell, MAX_COLUMNS, MAX_ROWS, type OrderTable } from './cells'
import { findHeaderRow, isFilled } from './header-row'

export type { OrderTable }

const DELIMITERS = ['\t', ';', ',', '|']
const TRIAL_ROWS = 200
const TRIAL_BYTES = 16_384

/** Tried in this order on a file that is not Unicode. A later one wins only if more headers make sense in it. */
const CODE_PAGES = ['windows-1252', 'windows-1250', 'windows-1251', 'shift_jis', 'gbk']

/** Business systems often save an HTML or XML table under the name of a workbook. */
const MARKUP_TABLE = /^\s*<[^]*(<table|urn:schemas-microsoft-com:office)/i

/** Reads CSV in any encoding and dialect, or the order sheet of an XLSX, XLS or ODS workbook. */
export async function readOrderTable(bytes: Uint8Array, file: string): Promise<OrderTable> {
  if (bytes.length > MAX_FILE_BYTES) throw new InputError(file, undefined, TOO_LARGE)
  if (isWorkbook(bytes) || MARKUP_TABLE.test(headOf(bytes))) {
    const { tableOfWorkbook } = await import('./workbook')
    return tableOfWorkbook(bytes, file)
  }
  const foreign = describeForeignFile(bytes)
  if (foreign) throw new InputError(file, undefined, foreign)
  const unicode = decodeUnicode(bytes)
  if (unicode !== undefined) return tableOfText(unicode, file)
  const fieldsIn = (page: string): number => bestDialect(decodeText(bytes.subarray(0, TRIAL_BYTES), page)).fields
  const codePage = CODE_PAGES.reduce((best, page) => (fieldsIn(page) > fieldsIn(best) ? page : best))
  const warning = `The file does not state its encoding and was read as ${codePage}; if names look wrong, save it as UTF-8`
  return { ...tableOfText(decodeText(bytes, codePage), file), warnings: [warning] }
}

/** Reads CSV, or cells pasted from a spreadsheet. */
export function tableOfText(raw: string, file: string): OrderTable {
  if (/\0[^\0]/.test(raw)) throw new InputError(file, undefined, 'this is not a DXF file, an order list or a job')
  const lines = raw.replace(/^\ufeff/, '').replace(/\r+\n|\r/g, '\n')
  const stated = /^"?sep=([^"\n])"?[^\n]*/i.exec(lines)
  const text = lines.slice(stated?.[0].length ?? 0)
  const { rows, openQuoteRow } = split(text, stated?.[1] ?? bestDialect(text).delimiter, MAX_ROWS + 1)
  if (openQuoteRow !== undefined) {
    throw new InputError(file, `row ${openQuoteRow + 1}`, 'a quotation mark is not closed, or has text after it')
  }
  if (rows.length > MAX_ROWS) throw new InputError(file, undefined, `an order list may have up to ${MAX_ROWS} rows`)
  if (rows.some((row) => isFilled(row.slice(MAX_COLUMNS)))) {
    throw new InputError(file, undefined, `an order list may have up to ${MAX_COLUMNS} columns`)
  }
  if (!rows.some(isFilled)) throw new InputError(file, undefined, 'the list is empty')
  return { file, rows: rows.map((row) => row.slice(0, MAX_COLUMNS)), warnings: [] }
}

/** The delimiter under which most headers make sense; failing that, the first one that divides most rows. */
function bestDialect(text: string): { delimiter: string; fields: number } {
  const trials = DELIMITERS.map((delimiter) => {
    const rows = split(text, delimiter, TRIAL_ROWS).rows.filter(isFilled)
    const divides = rows.filter((row) => row.length > 1).length > rows.length / 2
    return { delimiter, fields: findHeaderRow(rows).fields, divides }
  })
  return trials.sort((a, b) => b.fields - a.fields || Number(b.divides) - Number(a.divides))[0]
}

function split(text: string, delimiter: string, preview: number): { rows: string[][]; openQuoteRow?: number } {
  // Files typed by hand have a space after each delimiter, which would hide an opening quotation mark.
  const spacedQuote = new RegExp(`(^|\\u{${delimiter.charCodeAt(0).toString(16)}}) +(?="[^"\\n]+")`, 'gmu')
  const { data, errors } = Papa.parse<string[]>(text.replace(spacedQuote, '$1'), { delimiter, newline: '\n', preview })
  return {
    rows: data.map((row) => row.map(cleanCell)),
    openQuoteRow: errors.find(({ type }) => type === 'Quotes')?.row
  }
}
