import { type DecimalMark, numberReadings, splitQuantity } from '../../model/units'

export interface TypedNumber {
  readonly text: string
  /** A reading above this is impossible. */
  readonly largest: number
}

/** The mark that all the telling numbers use, if they agree. */
export function decimalMarkOf(cells: readonly TypedNumber[]): DecimalMark | undefined {
  const marks = new Set<string>()
  for (const { text, largest } of cells) {
    const possible = Object.entries(numberReadings(splitQuantity(text).number)).filter(([, value]) => value <= largest)
    if (possible.length === 1) marks.add(possible[0][0])
  }
  return marks.size === 1 ? ([...marks][0] as DecimalMark) : undefined
}
