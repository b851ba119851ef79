/** Figures in a shop's units. Each comes in the model's own: millimetres, square millimetres, kilograms, mm/min. */
import type { OutputUnits } from '../cutting-profile'
import { gaugeOf } from '../materials/gauges'
import { metalOf } from '../materials/lookup'
import { MILLIMETRES_PER_FOOT, MILLIMETRES_PER_INCH } from './length-units'

export const KILOGRAMS_PER_POUND = 0.45359237

/** The finest mark on a steel rule that is still read as a fraction. */
const FINEST_FRACTION = 32
/** In inches. Only what was meant as a fraction is shown as one: 0.063 is not 1/16. */
const FRACTION_TOLERANCE = 0.00006

/** For the heads of columns whose cells hold `lengthText`, `areaIn`, `weightIn` and the like. */
export const UNIT_LABELS = {
  mm: { length: 'mm', distance: 'm', area: 'm²', weight: 'kg', feed: 'mm/min', density: 'kg/m³' },
  in: { length: 'in', distance: 'ft', area: 'ft²', weight: 'lb', feed: 'in/min', density: 'lb/in³' }
} as const

/** Without trailing zeros or thousands separators, so that it can be typed back. */
export function formatNumber(value: number, decimals = 2): string {
  return String(Number(value.toFixed(decimals)) + 0)
}

/** The bare decimal number, for a field or a column. */
export function lengthText(millimetres: number, units: OutputUnits = 'mm'): string {
  return units === 'mm' ? formatNumber(millimetres, 2) : formatNumber(millimetres / MILLIMETRES_PER_INCH, 3)
}

/** "12.5 mm", "12 1/2 in", "0.06 in". */
export function formatLength(millimetres: number, units: OutputUnits = 'mm'): string {
  return `${units === 'mm' ? lengthText(millimetres) : inchText(millimetres)} ${units}`
}

/** Without the unit: "600 × 412.5" to a tenth of a millimetre, or "24 × 12 1/2". */
export function sizeText(width: number, height: number, units: OutputUnits = 'mm'): string {
  return [width, height].map((side) => (units === 'mm' ? formatNumber(side, 1) : inchText(side))).join(' × ')
}

export function formatSize(width: number, height: number, units: OutputUnits = 'mm'): string {
  return `${sizeText(width, height, units)} ${units}`
}

/** "1.5 mm", "1/4 in", or "16 ga (0.06 in)" if that is a gauge of the material. */
export function formatThickness(millimetres: number, units: OutputUnits = 'mm', material?: string): string {
  if (units === 'mm') return `${formatNumber(millimetres, 3)} mm`
  const metal = metalOf(material)
  const gauge = metal || !material ? gaugeOf(millimetres, metal) : undefined
  return gauge === undefined ? formatLength(millimetres, units) : `${gauge} ga (${lengthText(millimetres, units)} in)`
}

/** In metres or feet: for the length of a cut or of a coil. */
export function distanceIn(millimetres: number, units: OutputUnits = 'mm'): number {
  return millimetres / (units === 'mm' ? 1000 : MILLIMETRES_PER_FOOT)
}

export function formatDistance(millimetres: number, units: OutputUnits = 'mm'): string {
  return `${distanceIn(millimetres, units).toFixed(1)} ${UNIT_LABELS[units].distance}`
}

/** In square metres or square feet. */
export function areaIn(squareMillimetres: number, units: OutputUnits = 'mm'): number {
  return distanceIn(distanceIn(squareMillimetres, units), units)
}

export function formatArea(squareMillimetres: number, units: OutputUnits = 'mm'): string {
  const area = areaIn(squareMillimetres, units)
  return `${area.toFixed(area < 1 ? 3 : 2)} ${UNIT_LABELS[units].area}`
}

/** In kilograms or pounds. */
export function weightIn(kilograms: number, units: OutputUnits = 'mm'): number {
  return units === 'mm' ? kilograms : kilograms / KILOGRAMS_PER_POUND
}

export function formatWeight(kilograms: number, units: OutputUnits = 'mm'): string {
  const weight = weightIn(kilograms, units)
  return `${weight.toFixed(weight < 10 ? 2 : 1)} ${UNIT_LABELS[units].weight}`
}

/** In kg/m³ or lb/in³. */
export function densityIn(kilogramsPerCubicMetre: number, units: OutputUnits = 'mm'): number {
  return units === 'mm'
    ? kilogramsPerCubicMetre
    : weightIn(kilogramsPerCubicMetre, units) * (MILLIMETRES_PER_INCH / 1000) ** 3
}

export function formatFeed(millimetresPerMinute: number, units: OutputUnits = 'mm'): string {
  const feed = units === 'mm' ? millimetresPerMinute : millimetresPerMinute / MILLIMETRES_PER_INCH
  return `${formatNumber(feed, 1)} ${UNIT_LABELS[units].feed}`
}

/** A fraction where the length is one, else decimals. */
function inchText(millimetres: number): string {
  const inches = Math.abs(millimetres) / MILLIMETRES_PER_INCH
  const steps = Math.round(inches * FINEST_FRACTION)
  let numerator = steps % FINEST_FRACTION
  if (numerator === 0 || Math.abs(inches - steps / FINEST_FRACTION) > FRACTION_TOLERANCE) {
    return lengthText(millimetres, 'in')
  }
  let denominator = FINEST_FRACTION
  while (numerator % 2 === 0) {
    numerator /= 2
    denominator /= 2
  }
  const whole = Math.floor(steps / FINEST_FRACTION)
  return `${millimetres < 0 ? '-' : ''}${whole > 0 ? `${whole} ` : ''}${numerator}/${denominator}`
}
