/** Figures as the planner reads them. Lengths come in millimetres and follow `lengthUnit`, reactively. */
import { materialLabel } from '../model/batches'
import { gaugeOf, type MadeOf, metalOf } from '../model/materials'
import * as units from '../model/units'
import { lengthUnit } from './preferences'
import { shopMaterials } from './shop-materials'

export { formatNumber } from '../model/units'

/** The bare number in the current unit. */
export function lengthText(millimetres: number): string {
  return units.lengthText(millimetres, lengthUnit.value)
}

/** As `lengthText`, but "16 ga" where an inch shop would say so. */
export function thicknessText(millimetres: number, material: string | undefined): string {
  const metal = metalOf(material, shopMaterials.value)
  const gauge = lengthUnit.value === 'in' && (metal || !material) ? gaugeOf(millimetres, metal) : undefined
  return gauge === undefined ? lengthText(millimetres) : `${gauge} ga`
}

export function formatLength(millimetres: number): string {
  return units.formatLength(millimetres, lengthUnit.value)
}

/** Without the unit: "600 × 412.5". */
export function sizeText(width: number, height: number): string {
  return units.sizeText(width, height, lengthUnit.value)
}

export function formatSize(width: number, height: number): string {
  return units.formatSize(width, height, lengthUnit.value)
}

export function formatDistance(millimetres: number): string {
  return units.formatDistance(millimetres, lengthUnit.value)
}

export function formatArea(squareMillimetres: number): string {
  return units.formatArea(squareMillimetres, lengthUnit.value)
}

export function formatWeight(kilograms: number): string {
  return units.formatWeight(kilograms, lengthUnit.value)
}

/** From a share between 0 and 1. */
export function formatPercent(share: number): string {
  return `${(100 * share).toFixed(1)}%`
}

/** Prices carry no currency: they are in whatever the shop typed. */
export function formatMoney(amount: number): string {
  return amount.toLocaleString('en', { minimumFractionDigits: 2, maximumFractionDigits: 2 })
}

export function formatDuration(seconds: number): string {
  const whole = Math.round(seconds)
  if (whole < 60) return `${whole} s`
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`
  return `${Math.floor(whole / 3600)} h ${Math.floor((whole % 3600) / 60)} min`
}

/** "1 sheet", "12 sheets". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? one : many}`
}

/** "1.5 mm DC01", or what is known of it. */
export function materialText(madeOf: MadeOf): string {
  return materialLabel(madeOf, lengthUnit.value)
}

/** From milliseconds since the epoch, in the system's own manner. */
export function formatTime(time: number): string {
  return new Date(time).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' })
}
