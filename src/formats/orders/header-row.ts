import { headingOf } from './headings'
import type { Meaning } from './vocabulary'

/** Title rows above the header are few. */
const MAX_HEADER_ROW = 100

/** These stand in title rows as often as in the header. */
const TITLE_WORDS: readonly Meaning[] = ['order', 'customer', 'due', 'position']

/** The row that names the most fields, and their number. -1 when none names any. */
export function findHeaderRow(rows: readonly (readonly string[])[]): { index: number; fields: number } {
  let best = { index: -1, fields: 0 }
  const first = Math.max(0, rows.findIndex(isFilled))
  rows.slice(first, first + MAX_HEADER_ROW).forEach((row, offset) => {
    const meanings = row.flatMap((cell) => headingOf(cell)?.meaning ?? [])
    const fields = new Set(meanings.filter((meaning) => !TITLE_WORDS.includes(meaning))).size
    // A part called "B" or "Top" does not make its row a header.
    const isData = fields === 1 && row.some((cell) => /^\d/.test(cell))
    if (fields > best.fields && !isData) best = { index: first + offset, fields }
  })
  return best
}

/** How lists say "nothing". */
export function isBlank(cell: string): boolean {
  return /^([-–—]*|n\/a|null)$/i.test(cell)
}

export function isFilled(row: readonly string[]): boolean {
  return !row.every(isBlank)
}
