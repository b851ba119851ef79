/** The one reader of a length, whether it is typed in the window, on the command line or in an order list. */
import { gaugeIn, gaugeThickness } from '../materials/gauges'
import type { Metal } from '../materials/metals'
import { MILLIMETRES_PER, MILLIMETRES_PER_FOOT, namesFeet, type Units, unitsNamed } from './length-units'
import { mapReadings, numberReadings, type Readings, soleReading, splitQuantity } from './typed-number'

export interface TypedLength {
  /** In millimetres. Empty if the digits make no number. */
  readonly readings: Readings
  /** The units that the text itself names. Feet count as inches. */
  readonly stated?: Units
}

/** 4' 6", 4'-6 1/2" and 4 ft 6 in. Three digits after an apostrophe are Swiss thousands. */
const FEET_AND_INCHES = /^(\d+) ?(?:ft\.?|feet|foot|['’′])[ -]*(?!\d{3})(\d.*|[¼½¾⅛-⅞].*)$/i

/** Undefined when what follows the number is no unit. `units` holds if the text names none. */
export function readLength(text: string, units: Units | 'ft'): TypedLength | undefined {
  const compound = FEET_AND_INCHES.exec(text.trim())
  const feet = Number(compound?.[1] ?? 0)
  const { number, suffix } = splitQuantity(compound?.[2] ?? text)
  const named = namesFeet(suffix) ? 'ft' : unitsNamed(suffix)
  if ((suffix !== '' && !named) || (compound && named && named !== 'in')) return undefined
  const own = compound ? 'in' : named
  const unit = own ?? units
  const scale = unit === 'ft' ? MILLIMETRES_PER_FOOT : MILLIMETRES_PER[unit]
  // Rounded, so that one length typed in two ways is one number.
  const inMillimetres = (value: number): number => Number((feet * MILLIMETRES_PER_FOOT + value * scale).toFixed(6))
  return { readings: mapReadings(numberReadings(number), inMillimetres), stated: own === 'ft' ? 'in' : own }
}

/** In millimetres, or NaN. A unit typed after the number overrides `units`. */
export function parseLength(text: string, units: Units): number {
  return soleReading(text, readLength(text, units)?.readings ?? {})
}

/** As `parseLength`, or a gauge of that metal such as "16 ga". */
export function parseThickness(text: string, units: Units, metal: Metal | undefined): number {
  const gauge = gaugeIn(text)
  return gauge ? (gaugeThickness(gauge, metal) ?? NaN) : parseLength(text, units)
}
