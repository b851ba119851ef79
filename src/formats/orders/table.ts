import Papa from 'papaparse'
import { InputError } from '../../model/input-error'
import { rankCodePages } from '../code-page-guess'
import { describeForeignFile, isWorkbook, MAX_FILE_BYTES, TOO_LARGE } from '../file-kind'
import { decodeText, decodeUnicode, headOf } from '../text'
import { cleanCell, indentsOf, MAX_COLUMNS, MAX_ROWS, type OrderTable } from './cells'
import { findHeaderRow, isFilled } from './header-row'
import { withUnitsInHeader } from './units-row'

export type { OrderTable }

const DELIMITERS = ['\t', ';', ',', '|']
const TRIAL_ROWS = 200
const TRIAL_LENGTH = 16_384

/** In a legacy code page few pairs of bytes are valid UTF-8 by chance. */
const STRAY_BYTE_RATIO = 2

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
  const { text, encoding } = decodeByGuess(bytes)
  const warning = `The file is not valid Unicode and was read as ${encoding}; if names look wrong, save it as UTF-8`
  return { ...tableOfText(text, file), warnings: [warning] }
}

/** The code page in which most headers make sense, and among those the one whose letters look most like words. */
function decodeByGuess(bytes: Uint8Array): { text: string; encoding: string } {
  const lenient = new TextDecoder().decode(bytes)
  const count = (pattern: RegExp): number => lenient.match(pattern)?.length ?? 0
  if (count(/[\u0080-\ufffc]/g) > STRAY_BYTE_RATIO * count(/\ufffd/g))
    return { text: lenient, encoding: 'damaged UTF-8' }
  const fieldsIn = (page: string): number => bestDialect(decodeText(bytes, page).slice(0, TRIAL_LENGTH)).fields
  const encoding = rankCodePages(bytes)
    .map((page) => ({ page, fields: fieldsIn(page) }))
    .sort((a, b) => b.fields - a.fields)[0].page
  return { text: decodeText(bytes, encoding), encoding }
}

/** Reads CSV, or cells pasted from a spreadsheet. */
export function tableOfText(raw: string, file: string): OrderTable {
  const binary = raw.search(/\0[^\0]/)
  if (binary >= 0) {
    const place = `line ${raw.slice(0, binary).split('\n').length}`
    throw new InputError(file, place, 'a zero byte shows that this is no DXF file, order list or job, or is damaged')
  }
  const lines = raw.replace(/^\ufeff/, '').replace(/\r+\n|\r/g, '\n')
  const stated = /^"?sep=([^"\n])"?[^\n]*/i.exec(lines)
  const text = lines.slice(stated?.[0].length ?? 0)
  const { rows, indents, openQuoteRow } = split(text, stated?.[1] ?? bestDialect(text).delimiter, MAX_ROWS + 1)
  if (openQuoteRow !== undefined) {
    throw new InputError(file, `row ${openQuoteRow + 1}`, 'a quotation mark is not closed, or has text after it')
  }
  if (rows.length > MAX_ROWS) throw new InputError(file, undefined, `an order list may have up to ${MAX_ROWS} rows`)
  if (rows.some((row) => isFilled(row.slice(MAX_COLUMNS)))) {
    throw new InputError(file, undefined, `an order list may have up to ${MAX_COLUMNS} columns`)
  }
  if (!rows.some(isFilled)) throw new InputError(file, undefined, 'the list is empty')
  return { file, rows: withUnitsInHeader(rows.map((row) => row.slice(0, MAX_COLUMNS))), indents, warnings: [] }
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

interface Split extends Pick<OrderTable, 'indents'> {
  readonly rows: string[][]
  readonly openQuoteRow?: number
}

function split(text: string, delimiter: string, preview: number): Split {
  // Files typed by hand have a space after each delimiter, which would hide an opening quotation mark.
  const spacedQuote = new RegExp(`(^|\\u{${delimiter.charCodeAt(0).toString(16)}}) +(?="[^"\\n]+")`, 'gmu')
  const { data, errors } = Papa.parse<string[]>(text.replace(spacedQuote, '$1'), { delimiter, newline: '\n', preview })
  return {
    rows: data.map((row) => row.map(cleanCell)),
    indents: indentsOf(data),
    openQuoteRow: errors.find(({ type }) => type === 'Quotes')?.row
  }
}
