/** Parsers for option values. What they throw, commander reports as wrong usage. */
import { InvalidArgumentError } from 'commander'
import { rotationsIn } from '../formats/orders/values'
import { gaugeIn } from '../model/materials'
import { parseLength, splitQuantity } from '../model/units'

function plainNumber(text: string): number {
  return text.trim() === '' ? NaN : Number(text)
}

/** Millimetres, unless a unit follows. */
function length(text: string): number {
  return splitQuantity(text).suffix === '' ? plainNumber(text) : parseLength(text, 'mm')
}

function numberWhere(holds: (value: number) => boolean, wanted: string, read = plainNumber): (text: string) => number {
  return (text) => {
    const value = read(text)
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

export const positiveLength = numberWhere((value) => value > 0, 'a number above 0, in mm or with its unit', length)
export const nonNegativeLength = numberWhere(
  (value) => value >= 0,
  'a number, 0 or more, in mm or with its unit',
  length
)

/** A gauge stays text until the metal is known. */
export function thicknessText(text: string): number | string {
  return gaugeIn(text) ? text : positiveLength(text)
}

/** As in an order list's column. */
export function rotations(text: string): 'free' | number[] {
  try {
    return rotationsIn({ text: text.trim() })
  } catch {
    throw new InvalidArgumentError('Give angles, as in 0,180, or one of free, grain and none.')
  }
}

export interface SheetSize {
  readonly width: number
  readonly height: number
}

export function sheetSizes(text: string, earlier: readonly SheetSize[] = []): SheetSize[] {
  const sides = text.split(/[x×]/i)
  if (sides.length !== 2) throw new InvalidArgumentError('Give width and height in mm, as in 3000x1500.')
  // A unit at the end holds for both sides.
  const width = sides[0] + (splitQuantity(sides[0]).suffix === '' ? splitQuantity(sides[1]).suffix : '')
  return [...earlier, { width: positiveLength(width), height: positiveLength(sides[1]) }]
}

export function listOf<Choice extends string>(choices: readonly Choice[]): (text: string) => Choice[] {
  return (text) =>
    text.split(',').map((word) => {
      const choice = choices.find((candidate) => candidate === word.trim().toLowerCase())
      if (!choice) throw new InvalidArgumentError(`Choose from ${choices.join(', ')}.`)
      return choice
    })
}
