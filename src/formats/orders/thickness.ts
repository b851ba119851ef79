/** A row's thickness, from its own column, a gauge or the third of three sizes. */
import {
  type Gauge,
  gaugeIn,
  gaugeThickness,
  type Metal,
  METAL_NAMES,
  PLAUSIBLE_THICKNESS
} from '../../model/materials'
import { formatLength, MILLIMETRES_PER_INCH, readLength } from '../../model/units'
import { remarkOf } from './headings'
import type { RowReader } from './row-reader'
import { BadValue, type Cell, LARGEST, positiveLengthIn } from './values'

/** A gauge and a thickness in one row may differ by this share, since mills and tables do. */
const GAUGE_TOLERANCE = 0.1

export interface Blank {
  readonly metal: Metal | undefined
  /** Of a rectangle. */
  readonly shorterSide?: number
  /** From a size with three figures. */
  readonly thickness?: number
}

export function readThickness(reader: RowReader, blank: Blank): number | undefined {
  const typed = reader.value('thickness', (cell) => thicknessIn(reader, cell, blank))
  const gauged = reader.value('gauge', (cell) => {
    const header = reader.table.rows[reader.mapping.headerRow]?.[reader.mapping.columns.indexOf('gauge')] ?? ''
    const british = /^swg$/i.test(header) || /^swg$/i.test(remarkOf(header))
    if (/^\d+$/.test(cell.text)) return fromGauge(reader, { number: Number(cell.text), british }, blank)
    // Plate has no gauge, and stands in the same column in inches.
    return thicknessIn(reader, { ...cell, units: 'in' }, blank)
  })
  const [thickness, ...others] = [typed, gauged, blank.thickness].filter((each) => each !== undefined)
  if (others.some((other) => Math.abs(other - thickness) > GAUGE_TOLERANCE * thickness)) {
    reader.refuse(typed === undefined ? 'gauge' : 'thickness', 'the row gives two different thicknesses')
  }
  if (typed === undefined && gauged === undefined && thickness > PLAUSIBLE_THICKNESS.thickest) {
    reader.refuse(
      'size',
      'the smallest of the three sizes is too large to be a thickness; give the size of the flat blank'
    )
  }
  return thickness
}

function thicknessIn(reader: RowReader, cell: Cell, blank: Blank): number {
  const gauge = gaugeIn(cell.text)
  if (gauge) return fromGauge(reader, gauge, blank)
  const hasOwnUnit = readLength(cell.text, cell.units)?.stated !== undefined
  if (
    !hasOwnUnit &&
    cell.units === 'in' &&
    /^\d\d?$/.test(cell.text) &&
    Number(cell.text) * MILLIMETRES_PER_INCH > PLAUSIBLE_THICKNESS.thickest
  ) {
    throw new BadValue(
      `is too thick to be inches; write "${cell.text} ga" or "${cell.text} mm", or say that the column holds gauges`
    )
  }
  const thickness = positiveLengthIn(cell, LARGEST.thickness)
  const doubt = hasOwnUnit ? undefined : doubtAbout(thickness, cell, blank)
  if (doubt) throw new BadValue(`${doubt}; write its unit after it`)
  return thickness
}

function doubtAbout(
  thickness: number,
  { units, unitsStated }: Cell,
  { shorterSide = Infinity }: Blank
): string | undefined {
  const shown = formatLength(thickness, units === 'in' ? 'in' : 'mm')
  if (thickness > PLAUSIBLE_THICKNESS.thickest) return `would be ${shown}, which is no sheet`
  if (thickness > shorterSide) return `would be ${shown}, which is more than the part is wide`
  if (units !== 'mm' || unitsStated) return undefined
  // 0.375 and 0.3125 are inches. 0.25, 0.5 and 0.75 are sold in millimetres too.
  const isSixteenths = thickness < 1 && Number.isInteger(16 * thickness) && !Number.isInteger(4 * thickness)
  return thickness < PLAUSIBLE_THICKNESS.thinnest || isSixteenths ? 'is likelier inches than millimetres' : undefined
}

function fromGauge(reader: RowReader, gauge: Gauge, { metal }: Blank): number {
  const thickness = gaugeThickness(gauge, metal)
  if (thickness === undefined) {
    throw new BadValue(`is no known gauge of ${METAL_NAMES[metal ?? 'steel'].toLowerCase()}; give the thickness`)
  }
  if (!metal && !gauge.british) reader.notes.push('the metal is not known, so the gauge is read as that of steel')
  return thickness
}
