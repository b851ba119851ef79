export type DecimalMark = '.' | ','

/** What a number means if its decimal mark is a point, and if it is a comma. Often only one makes sense. */
export type Readings = Partial<Record<DecimalMark, number>>

const DECIMAL_MARKS = ['.', ','] as const
const GROUPED = { '.': /^[1-9]\d{0,2}([, '’]\d{3})+(\.\d*)?$/, ',': /^[1-9]\d{0,2}([. '’]\d{3})+(,\d*)?$/ }
const PLAIN = { '.': /^(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i, ',': /^(\d+(,\d*)?|,\d+)(e[+-]?\d+)?$/i }
const FRACTION = /^(?:(\d+)(?: | ?- ?))?(\d+)[/⁄]([1-9]\d*)$/

/** Of "1.5", "1.250,5", "3/16" or "1 1/2". */
export function numberReadings(text: string): Readings {
  const digits = text.replace(/^[+\-−]/, '')
  const sign = /^[-−]/.test(text) ? -1 : 1
  const fraction = FRACTION.exec(digits)
  const readings: Readings = {}
  for (const mark of DECIMAL_MARKS) {
    if (fraction) readings[mark] = sign * (Number(fraction[1] ?? 0) + Number(fraction[2]) / Number(fraction[3]))
    else if (PLAIN[mark].test(digits)) readings[mark] = sign * Number(digits.replace(',', '.'))
    else if (GROUPED[mark].test(digits)) {
      const groups = digits.split(mark).map((group) => group.replace(/\D/g, ''))
      readings[mark] = sign * Number(groups.join('.'))
    }
  }
  return readings
}

export function mapReadings(readings: Readings, change: (value: number) => number): Readings {
  return Object.fromEntries(Object.entries(readings).map(([mark, value]) => [mark, change(value)]))
}

/** Parts "12,5 mm" into its number and what follows. */
export function splitQuantity(text: string): { number: string; suffix: string } {
  const plain = text
    .replace(/(\d)([¼½¾⅛-⅞])/, '$1 $2')
    .normalize('NFKC')
    .trim()
    .replace(/^'/, '')
  const end = plain.search(/\d\D*$/) + 1
  return { number: plain.slice(0, end), suffix: plain.slice(end).replace(/^[.,]/, '').trim() }
}

/**
 * The reading of a value that a person typed. A point is a decimal point. "1,500" could mean two things and "1e3" is
 * likelier a slip, so both are NaN.
 */
export function soleReading(text: string, readings: Readings): number {
  const point = readings['.']
  const comma = readings[',']
  const inDoubt = point !== undefined && comma !== undefined && point !== comma && text.includes(',')
  const value = point ?? comma ?? NaN
  return inDoubt || /\de/i.test(text) || !Number.isFinite(value) ? NaN : value
}

/** NaN for what is not a number. */
export function parseNumber(text: string): number {
  const { number, suffix } = splitQuantity(text)
  return suffix === '' ? soleReading(number, numberReadings(number)) : NaN
}
