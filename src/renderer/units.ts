/** Figures as the planner reads them. Lengths come in millimetres and follow `lengthUnit`, reactively. */
import { MILLIMETRES_PER_INCH } from './controls/typed-numbers'
import { lengthUnit } from './preferences'

const SQUARE_MILLIMETRES_PER_SQUARE_FOOT = (12 * MILLIMETRES_PER_INCH) ** 2

/** Without trailing zeros or thousands separators, so that it can be typed back. */
export function formatNumber(value: number, decimals = 2): string {
  return String(Number(value.toFixed(decimals)) + 0)
}

/** The bare number in the current unit. */
export function lengthText(millimetres: number): string {
  return lengthUnit.value === 'mm' ? formatNumber(millimetres, 2) : formatNumber(millimetres / MILLIMETRES_PER_INCH, 3)
}

export function formatLength(millimetres: number): string {
  return `${lengthText(millimetres)} ${lengthUnit.value}`
}

/** To a tenth of a millimetre, without the unit: "600 × 412.5". */
export function sizeText(width: number, height: number): string {
  const side = (length: number): string => (lengthUnit.value === 'mm' ? formatNumber(length, 1) : lengthText(length))
  return `${side(width)} × ${side(height)}`
}

export function formatSize(width: number, height: number): string {
  return `${sizeText(width, height)} ${lengthUnit.value}`
}

export function formatArea(squareMillimetres: number): string {
  const [value, unit] =
    lengthUnit.value === 'mm'
      ? [squareMillimetres / 1e6, 'm²']
      : [squareMillimetres / SQUARE_MILLIMETRES_PER_SQUARE_FOOT, 'ft²']
  return `${value.toFixed(value < 1 ? 3 : 2)} ${unit}`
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
export function materialText({ material, thickness }: { material?: string; thickness?: number }): string {
  return [thickness && formatLength(thickness), material].filter(Boolean).join(' ')
}

/** From milliseconds since the epoch, in the system's own manner. */
export function formatTime(time: number): string {
  return new Date(time).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' })
}
