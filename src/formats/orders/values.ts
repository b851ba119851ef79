/** Reads one cell as one kind of value, or throws a `BadValue` that says what is wrong with it. */
import {
  type DecimalMark,
  formatLength,
  numberReadings,
  type Readings,
  readLength,
  splitQuantity,
  type Units,
  unitsNamed
} from '../../model/units'

export class BadValue extends Error {}

export interface Cell {
  readonly text: string
  /** For a length that names none. */
  readonly units: Units | 'ft'
  /** Whether the header or the row names those units, so that they are no mere default. */
  readonly unitsStated: boolean
  readonly decimalMark: DecimalMark | undefined
}

/** In millimetres. Beyond these a value is a slip, and of two readings it is the wrong one. */
export const LARGEST = { side: 30_000, thickness: 500, margin: 1000 } as const

const PIECES = /^(x|×|pcs?|pieces?|ea|each|ul|oe|off|nos?|st|stk|stück|pz|uds?|szt|шт|個)?\.?$/i
const YES = /^(yes|y|true|1|x|ja|j|wahr|oui|vrai|s[iìí]|vero|tak|да|✓)$/i
const NO = /^(no|n|false|0|nein|falsch|non|faux|falso|nie|нет)$/i

/** Any other is likelier a date. */
const INCH_FRACTION = /(^|\D)(\d+)\/(2|4|8|16|32|64)(\D|$)/

export function lengthIn(cell: Cell, largest: number): number {
  // OpenCutList marks a rounded length with a tilde.
  const typed = readLength(cell.text.replace(/^[~≈] ?/, ''), cell.units)
  if (!typed) throw new BadValue('is not a length; write a number, with mm, cm, m, in or ft if you wish')
  const inInches = ['in', 'ft'].includes(typed.stated ?? cell.units)
  if (cell.text.includes('/')) {
    const [, , numerator, denominator] = INCH_FRACTION.exec(cell.text) ?? []
    if (!(Number(numerator) < Number(denominator))) throw new BadValue('is not a number')
    if (!inInches) throw new BadValue('is a fraction, but not in inches; write "in" after it')
  }
  const length = settle(typed.readings, cell.decimalMark, largest, () =>
    numberReadings(splitQuantity(cell.text).number)
  )
  if (length < 0) throw new BadValue('is negative')
  if (length > largest) throw new BadValue(`is more than ${formatLength(largest, inInches ? 'in' : 'mm')}`)
  return length
}

export function positiveLengthIn(cell: Cell, largest: number): number {
  const length = lengthIn(cell, largest)
  if (length < 0.001) throw new BadValue('must be more than 0')
  return length
}

/** "300 x 200 mm", or with a thickness "300 x 200 x 3" and "PL 3 x 300 x 200". A unit at the end holds for all. */
export function sizeIn(cell: Cell): number[] {
  const sides = cell.text
    .replace(/^(pl|bl|blech|plate|sheet|t[oô]le)\.? ?(?=[\d.])/i, '')
    .split(/[x×*]/i)
    .map((side) => side.trim())
  if (sides.length < 2 || sides.length > 3) throw new BadValue('is not a size; write it as in 300 x 200')
  const units = unitsNamed(splitQuantity(sides[sides.length - 1]).suffix) ?? cell.units
  const lengths = sides.map((text) => positiveLengthIn({ ...cell, text, units }, LARGEST.side))
  if (lengths.length === 2) return lengths
  const thinnest = lengths.lastIndexOf(Math.min(...lengths))
  return [...lengths.toSpliced(thinnest, 1), lengths[thinnest]]
}

export function countIn(cell: Cell, largest: number): number {
  const { number, suffix } = splitQuantity(cell.text)
  const count = PIECES.test(suffix) ? settle(numberReadings(number), cell.decimalMark, Infinity) : NaN
  if (!Number.isInteger(count) || count < 0) throw new BadValue('is not a whole number, 0 or more')
  if (count > largest) throw new BadValue(`is more than ${largest}`)
  return count
}

export function isYes(text: string): boolean {
  return YES.test(text)
}

export function flagIn({ text }: Cell): boolean {
  if (!YES.test(text) && !NO.test(text)) throw new BadValue('is neither yes nor no')
  return YES.test(text)
}

/** Inventor's "Purchased", and OpenCutList's kinds of material that are no sheet. */
export function namesBoughtPart(text: string): boolean {
  return /^(purchased|bought|buy|gekauft|kaufteil|achet[ée]e?|acquistato|comprado|hardware|accessor(y|ies)|accessoire|zubehör)$/i.test(
    text
  )
}

export function unitsIn({ text }: Cell): Units {
  const units = unitsNamed(text)
  if (!units) throw new BadValue('is not one of mm, cm, m and in')
  return units
}

/** Elsewhere a number this small counts the rotations, and one with odd decimals is a list that became a number. */
const SMALLEST_LONE_ANGLE = 13

export function rotationsIn({ text }: Pick<Cell, 'text'>): 'free' | number[] {
  if (/^(free|any|all|frei|libre|libera)$/i.test(text)) return 'free'
  if (/^(none|fixed|locked|fest|keine)$/i.test(text) || NO.test(text)) return [0]
  if (/^(grain|with (the )?grain)$/i.test(text)) return [0, 180]
  if (YES.test(text)) return [0, 90, 180, 270]
  const words = text.split(/(?:[\s,;/|+&°º()[\]]|deg|and|or)+/i).filter(Boolean)
  const angles = words.map((word) => (/^-?\d+(\.[05]0*)?$/.test(word) ? Number(word) : NaN))
  const unclear = (angle: number): boolean => angle > 0 && angle < SMALLEST_LONE_ANGLE && angles.length === 1
  if (angles.length === 0 || angles.some((angle) => !(Math.abs(angle) <= 360) || unclear(angle))) {
    throw new BadValue('is not a list of angles; write them as in "0 90", or "free" or "none"')
  }
  return angles
}

/** `asTyped` gives the readings before any unit is applied, for the message. */
function settle(readings: Readings, mark: DecimalMark | undefined, largest: number, asTyped = () => readings): number {
  const ascending = (each: Readings): number[] => [...new Set(Object.values(each))].sort((a, b) => a - b)
  const values = ascending(readings)
  if (values.length === 0) throw new BadValue('is not a number')
  if (values.length === 1 || values[1] > largest) return values[0]
  const settled = mark && readings[mark]
  if (settled !== undefined) return settled
  const [small, large] = ascending(asTyped())
  throw new BadValue(
    large ? `could mean ${small} or ${large}; write ${large} or ${small.toFixed(4)}` : 'is not a number'
  )
}
