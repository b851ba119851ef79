/** The one reader of a typed date. It gives ISO dates, as an order's `due` holds them. */
import { z } from 'zod'

export const DATE_ORDERS = ['day-first', 'month-first'] as const
export type DateOrder = (typeof DATE_ORDERS)[number]

/** What a date means in either order. Only one such as "3/4/2027" has two different readings. */
export type DateReadings = Partial<Record<DateOrder, string>>

const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'nl', 'pt']
const SHORTEST_MONTH = 3
const TIME_OF_DAY = /[ T]\d\d?:\d\d[\d:.+\-Z]*( ?[ap]m)?$/i

let monthNames: string[][] | undefined

function plain(word: string): string {
  return word.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase()
}

/** From 1, or 0 if the word begins the name of no month, or of two. */
function monthNamed(word: string): number {
  monthNames ??= Array.from({ length: 12 }, (_, month) =>
    LANGUAGES.map((language) => plain(new Date(2000, month, 15).toLocaleString(language, { month: 'long' })))
  )
  const months = monthNames.flatMap((names, month) => (names.some((name) => name.startsWith(word)) ? month + 1 : []))
  return word.length >= SHORTEST_MONTH && months.length === 1 ? months[0] : 0
}

function isoDate(year: string, month: string | number, day: string): string | undefined {
  const pair = (value: string | number): string => String(value).padStart(2, '0')
  return z.iso.date().safeParse(`${year.length === 2 ? `20${year}` : year}-${pair(month)}-${pair(day)}`).data
}

export function dateReadings(typed: string): DateReadings {
  const text = plain(typed.trim().replace(TIME_OF_DAY, ''))
  const either = (date: string | undefined): DateReadings => ({ 'day-first': date, 'month-first': date })
  const yearFirst = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/.exec(text) ?? /^(20\d\d)(\d\d)(\d\d)$/.exec(text)
  if (yearFirst) return either(isoDate(yearFirst[1], yearFirst[2], yearFirst[3]))
  const dayFirst = /^(\d\d?)(?:st|nd|rd|th)?[-/. ]+([a-z]+)[-/., ]+(\d\d|\d{4})$/.exec(text)
  if (dayFirst) return either(isoDate(dayFirst[3], monthNamed(dayFirst[2]), dayFirst[1]))
  const monthFirst = /^([a-z]+)[. ]+(\d\d?)(?:st|nd|rd|th)?[, ]+(\d{4})$/.exec(text)
  if (monthFirst) return either(isoDate(monthFirst[3], monthNamed(monthFirst[1]), monthFirst[2]))
  const figures = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d\d|\d{4})$/.exec(text)
  if (!figures) return {}
  const [, first, separator, second, year] = figures
  // Where points part the figures, the day comes first.
  if (separator === '.') return either(isoDate(year, second, first))
  return { 'day-first': isoDate(year, second, first), 'month-first': isoDate(year, first, second) }
}

/** Undefined for what is no date, or could be two and has no `order` to settle it. */
export function parseDate(text: string, order?: DateOrder): string | undefined {
  const readings = dateReadings(text)
  const dates = new Set(Object.values(readings).filter(Boolean))
  return dates.size === 1 ? [...dates][0] : order && readings[order]
}

/** The order that all the telling dates use, if they agree. */
export function dateOrderOf(texts: readonly string[]): DateOrder | undefined {
  const possible = texts.map(dateReadings).map((readings) => DATE_ORDERS.filter((order) => readings[order]))
  const orders = new Set(possible.filter((each) => each.length === 1).flat())
  return orders.size === 1 ? [...orders][0] : undefined
}
