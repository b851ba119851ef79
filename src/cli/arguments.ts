/** Parsers for option values. What they throw, commander reports as wrong usage. */
import { InvalidArgumentError } from 'commander'

function numberWhere(holds: (value: number) => boolean, wanted: string): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text)
    if (!Number.isFinite(value) || !holds(value)) throw new InvalidArgumentError(`Give ${wanted}.`)
    return value
  }
}

export const positiveNumber = numberWhere((value) => value > 0, 'a number above 0')
export const nonNegativeNumber = numberWhere((value) => value >= 0, 'a number, 0 or more')
export const share = numberWhere((value) => value >= 0 && value <= 1, 'a number from 0 to 1')
export const wholeNumber = numberWhere((value) => Number.isInteger(value) && value >= 0, 'a whole number, 0 or more')
export const positiveWholeNumber = numberWhere(
  (value) => Number.isInteger(value) && value > 0,
  'a whole number, 1 or more'
)

export interface SheetSize {
  readonly width: number
  readonly height: number
}

export function sheetSizes(text: string, earlier: readonly SheetSize[] = []): SheetSize[] {
  const sides = text.split(/[x×]/i)
  if (sides.length !== 2) throw new InvalidArgumentError('Give width and height in mm, as in 3000x1500.')
  return [...earlier, { width: positiveNumber(sides[0]), height: positiveNumber(sides[1]) }]
}

export function listOf<Choice extends string>(choices: readonly Choice[]): (text: string) => Choice[] {
  return (text) =>
    text.split(',').map((word) => {
      const choice = choices.find((candidate) => candidate === word.trim().toLowerCase())
      if (!choice) throw new InvalidArgumentError(`Choose from ${choices.join(', ')}.`)
      return choice
    })
}
