import { parseDate } from '../../model/dates'

export function checkDate(text: string): string | undefined {
  return text.trim() === '' || parseDate(text) ? undefined : 'Type a date such as 2027-03-24 or 24.3.2027.'
}
