import { MILLIMETRES_PER_INCH } from '../units/length-units'

/** In millimetres. Shims thinner than this are sold in steps finer than a thousandth of an inch. */
const THINNEST_SHEET = 0.25

/** In millimetres. Outside these, a number without its unit is likelier in other units, or a gauge. */
export const PLAUSIBLE_THICKNESS = { thinnest: 0.2, thickest: 75 } as const

/** In thousandths of an inch. 1/16, 3/32, 10 and 9 gauge, 3/16 and so on are as often cut short as rounded up. */
const CUT_SHORT = new Set([62, 93, 134, 149, 187, 218, 312, 437, 562, 687, 812, 937])

/**
 * Equal for two ways to write one thickness, such as 0.0598 in, 0.06 in and 1.52 mm, but not 1.5 mm. It is the
 * thickness in thousandths of an inch, which is finer than any mill rolls.
 */
export function thicknessKey(millimetres: number | undefined): number | undefined {
  if (millimetres === undefined) return undefined
  const exact = Number(((1000 * millimetres) / MILLIMETRES_PER_INCH).toFixed(3))
  if (millimetres < THINNEST_SHEET) return exact
  const rounded = Math.round(exact)
  return CUT_SHORT.has(rounded) ? rounded + 1 : rounded
}

export function sameThickness(a: number | undefined, b: number | undefined): boolean {
  return thicknessKey(a) === thicknessKey(b)
}
