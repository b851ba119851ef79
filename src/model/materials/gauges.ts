/** A gauge is another thickness in each metal. The tables are in inches. */
import { MILLIMETRES_PER_INCH } from '../units/length-units'
import type { Metal } from './metals'
import { sameThickness } from './thickness'

export interface Gauge {
  readonly number: number
  /** The British Standard Wire Gauge, which is the same for all metals. */
  readonly british?: boolean
}

type GaugeTable = ReadonlyMap<number, number>

function tableFrom(first: number, inches: readonly number[]): GaugeTable {
  return new Map(inches.map((thickness, index) => [first + index, thickness]))
}

/** The Manufacturers' Standard Gauge. */
const STEEL = tableFrom(
  3,
  [
    0.2391, 0.2242, 0.2092, 0.1943, 0.1793, 0.1644, 0.1495, 0.1345, 0.1196, 0.1046, 0.0897, 0.0747, 0.0673, 0.0598,
    0.0538, 0.0478, 0.0418, 0.0359, 0.0329, 0.0299, 0.0269, 0.0239, 0.0209, 0.0179, 0.0164, 0.0149, 0.0135, 0.012
  ]
)

/** The Galvanized Sheet Gauge, with the zinc. */
const GALVANISED = tableFrom(
  8,
  [
    0.1681, 0.1532, 0.1382, 0.1233, 0.1084, 0.0934, 0.0785, 0.071, 0.0635, 0.0575, 0.0516, 0.0456, 0.0396, 0.0366,
    0.0336, 0.0306, 0.0276, 0.0247, 0.0217, 0.0202, 0.0187, 0.0172, 0.0157
  ]
)

/** The United States Standard Gauge. */
const STAINLESS = tableFrom(
  7,
  [
    0.1875, 0.1719, 0.1563, 0.1406, 0.125, 0.1094, 0.0938, 0.0781, 0.0703, 0.0625, 0.0563, 0.05, 0.0438, 0.0375, 0.0344,
    0.0313, 0.0281, 0.025, 0.0219, 0.0188, 0.0172, 0.0156, 0.0141, 0.0125
  ]
)

/** Brown and Sharpe's gauge is a geometric series, in which 36 is 0.005 in and 39 steps make a factor of 92. */
const BROWN_AND_SHARPE = tableFrom(
  3,
  Array.from({ length: 28 }, (_, index) => Number((0.005 * 92 ** ((33 - index) / 39)).toFixed(4)))
)

const BRITISH = tableFrom(
  3,
  [
    0.252, 0.232, 0.212, 0.192, 0.176, 0.16, 0.144, 0.128, 0.116, 0.104, 0.092, 0.08, 0.072, 0.064, 0.056, 0.048, 0.04,
    0.036, 0.032, 0.028, 0.024, 0.022, 0.02, 0.018, 0.0164, 0.0148, 0.0136, 0.0124
  ]
)

/** Copper and titanium are sold by several gauges or by weight, so none is assumed. */
const TABLES: Readonly<Partial<Record<Metal, GaugeTable>>> = {
  steel: STEEL,
  galvanised: GALVANISED,
  stainless: STAINLESS,
  aluminium: BROWN_AND_SHARPE,
  brass: BROWN_AND_SHARPE
}

/** From this thickness on, in inches, a sheet is called by its fraction. */
const PLATE = 0.187

const GAUGE =
  /^(?:(\d{1,2}) ?-?(g|ga|gge|gau?ge|guage|swg)\.?|(?:#|ga\.?|gau?ge|cal\.?|calibre) ?(\d{1,2}))(?: ?\(.*\))?$/i

/** Of "16 ga", "16GA (0.06)", "#16" or "16 swg". */
export function gaugeIn(text: string): Gauge | undefined {
  const match = GAUGE.exec(text.trim())
  return match ? { number: Number(match[1] ?? match[3]), british: match[2]?.toLowerCase() === 'swg' } : undefined
}

/** In millimetres. Undefined when the metal has no such gauge. */
export function gaugeThickness({ number, british }: Gauge, metal: Metal = 'steel'): number | undefined {
  const inches = (british ? BRITISH : TABLES[metal])?.get(number)
  return inches === undefined ? undefined : Number((inches * MILLIMETRES_PER_INCH).toFixed(6))
}

/** The number by which a shop calls this thickness of the metal, if any. */
export function gaugeOf(millimetres: number, metal: Metal = 'steel'): number | undefined {
  const gauges = [...(TABLES[metal] ?? [])]
  return gauges.find(([, inches]) => inches < PLATE && sameThickness(inches * MILLIMETRES_PER_INCH, millimetres))?.[0]
}
