export type DecimalMark = '.' | ','

/** What a number means if its decimal mark is a point, and if it is a comma. Often only one makes sense. */
export type Readings = Partial<Record<DecimalMark, number>>

const GROUPED = { '.': /^[1-9]\d{0,2}([, '’]\d{3})+(\.\d*)?$/, ',': /^[1-9]\d{0,2}([. '’]\d{3})+(,\d*)?$/ }
const PLAIN = { '.': /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i, ',': /^(\d+,?\d*|,\d+)(e[+-]?\d+)?$/i }

/** Inch sizes such as "3/4" and "12 1/2". Other denominators are likelier a date. */
const FRACTION = /^(?:(\d+)[ -])?(\d+)[/⁄](2|4|8|16|32|64)$/

export function readingsOf(text: string): Readings {
  const digits = text.replace(/^[+\-−]/, '')
  const sign = /^[-−]/.test(text) ? -1 : 1
  const readings: Readings = {}
  for (const mark of ['.', ','] as const) {
    if (PLAIN[mark].test(digits)) readings[mark] = sign * Number(digits.replace(',', '.'))
    else if (GROUPED[mark].test(digits)) {
      readings[mark] =
        sign *
        Number(
          digits
            .split(mark)
            .map((part) => part.replace(/\D/g, ''))
            .join('.')
        )
    }
  }
  return readings
}

export function fractionOf(text: string): number | undefined {
  const [, whole = '0', numerator, denominator] = FRACTION.exec(text) ?? []
  return Number(numerator) < Number(denominator) ? Number(whole) + Number(numerator) / Number(denominator) : undefined
}

/** Parts "12,5 mm" into its number and what follows. */
export function splitQuantity(text: string): { number: string; suffix: string } {
  const plain = text
    .replace(/(\d)([¼½¾⅛-⅞])/, '$1 $2')
    .normalize('NFKC')
    .replace(/^'/, '')
  const end = plain.search(/\d\D*$/) + 1
  return { number: plain.slice(0, end), suffix: plain.slice(end).replace(/^[.,]/, '').trim() }
}

export interface TypedNumber {
  readonly text: string
  /** A reading above this is impossible. */
  readonly largest: number
}

/** The mark that all the telling numbers use, if they agree. */
export function decimalMarkOf(cells: readonly TypedNumber[]): DecimalMark | undefined {
  const marks = new Set<string>()
  for (const { text, largest } of cells) {
    const possible = Object.entries(readingsOf(splitQuantity(text).number)).filter(([, value]) => value <= largest)
    if (possible.length === 1) marks.add(possible[0][0])
  }
  return marks.size === 1 ? ([...marks][0] as DecimalMark) : undefined
}
