import { z } from 'zod'

/** Reads "2027-03-04" and "4.3.2027" as an ISO date. "3/4/2027" could mean two days, so it is not read. */
export function parseDate(text: string): string | undefined {
  const fields = (
    /^(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)$/.exec(text.trim()) ??
    /^(?<day>\d\d?)\. ?(?<month>\d\d?)\. ?(?<year>\d{4})$/.exec(text.trim())
  )?.groups
  const date = fields && `${fields.year}-${fields.month.padStart(2, '0')}-${fields.day.padStart(2, '0')}`
  return z.iso.date().safeParse(date).data
}

export function checkDate(text: string): string | undefined {
  return text.trim() === '' || parseDate(text) ? undefined : 'Type a date such as 2027-03-24 or 24.3.2027.'
}
