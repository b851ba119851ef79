import { type Box, boxHeight, boxWidth } from '../../geometry/box'
import { type Contour, contourLength, signedArea } from '../../geometry/contour'
import { MILLIMETRES_PER, UNIT_NAMES, type Units } from '../../model/units'
import { longerSide } from './contours/pieces'
import type { DxfPart, DxfUnits } from './reading'

export interface Scale extends DxfUnits {
  /** For each unit of the file. */
  readonly millimetres: number
}

/** By the value of `$INSUNITS`. */
const HEADER_UNITS: Readonly<Record<number, readonly [string, number]>> = {
  1: [UNIT_NAMES.in, MILLIMETRES_PER.in],
  2: ['feet', 304.8],
  3: ['miles', 1_609_344],
  4: [UNIT_NAMES.mm, MILLIMETRES_PER.mm],
  5: [UNIT_NAMES.cm, MILLIMETRES_PER.cm],
  6: [UNIT_NAMES.m, MILLIMETRES_PER.m],
  7: ['kilometres', 1e6],
  8: ['microinches', 25.4e-6],
  9: ['mils', 0.0254],
  10: ['yards', 914.4],
  13: ['micrometres', 0.001],
  14: ['decimetres', 100],
  21: ['US survey feet', 1_200_000 / 3937]
}

export function scaleOf(unitCode: number, override: Units | undefined): Scale {
  if (override) return { name: UNIT_NAMES[override], millimetres: MILLIMETRES_PER[override], source: 'override' }
  if (!(unitCode in HEADER_UNITS)) return { name: UNIT_NAMES.mm, millimetres: 1, source: 'assumed' }
  const [name, millimetres] = HEADER_UNITS[unitCode]
  return { name, millimetres, source: 'header' }
}

/** In millimetres: what fits a large sheet, and what fits the largest plate. */
const SHEET = { long: 4100, short: 2100 }
const PLATE = { long: 13_000, short: 4100 }

/** A file's largest part is seldom shorter. Where the file names no units, inches are suspected sooner. */
const SMALLEST = { stated: 5, assumed: 20 }

/** The likeliest mix-ups first. */
const CANDIDATES: readonly Units[] = ['mm', 'in', 'm', 'cm']

/** Judges the units by the box of the largest part. `units` is left out when no others would be better. */
export function doubtAbout(scale: Scale, box: Box): { units?: Units; message: string } | undefined {
  const long = longerSide(box)
  const short = Math.min(boxWidth(box), boxHeight(box))
  const largest = scale.millimetres === 1 ? PLATE : SHEET
  const tooLarge = long > largest.long || short > largest.short
  const smallest = scale.source === 'assumed' ? SMALLEST.assumed : SMALLEST.stated
  if (!tooLarge && long >= smallest) return undefined
  const factorOf = (units: Units): number => MILLIMETRES_PER[units] / scale.millimetres
  const units = CANDIDATES.find((candidate) => {
    const factor = factorOf(candidate)
    return factor !== 1 && long * factor >= SMALLEST.assumed && long * factor <= SHEET.long
  })
  const finding = `Read in ${scale.name} it measures ${sizeOf(box, 1)}, which is unusually ${tooLarge ? 'large' : 'small'}`
  return {
    units,
    message: units ? `${finding}; in ${UNIT_NAMES[units]} it would be ${sizeOf(box, factorOf(units))}` : finding
  }
}

/** In the file's own numbers: the holes for metric screws from M2 to M12, of which an inch plate seldom has only such. */
const METRIC_HOLES = { least: 2, most: 14 }

/** In millimetres: a part that is smaller than this even in inches has not been blown up. */
const LEAST_BLOWN_UP = 250

/** Enough to judge by. */
const HOLES_TRIED = 200

/** Judges the units of a part of plausible size by its round holes, which come in the sizes of drills. */
export function doubtByHoles(
  scale: Scale,
  box: Box,
  parts: readonly DxfPart[]
): { units: Units; message: string } | undefined {
  const holes = parts.slice(0, HOLES_TRIED).flatMap(({ drawing }) => drawing.holes.slice(-HOLES_TRIED))
  const numbers = holes.flatMap((hole) => diameterOf(hole) ?? []).map((diameter) => diameter / scale.millimetres)
  if (numbers.length === 0 || scale.source === 'override') return undefined
  const smallest = numbers.reduce((a, b) => Math.min(a, b))
  const isMultiple = (step: number) => (number: number) => Math.abs(number - step * Math.round(number / step)) < 0.002
  const looksMetric =
    scale.millimetres === MILLIMETRES_PER.in &&
    longerSide(box) >= LEAST_BLOWN_UP &&
    smallest >= METRIC_HOLES.least - 0.002 &&
    numbers.every(isMultiple(0.05)) &&
    (!numbers.every(isMultiple(0.25)) || (numbers.length > 1 && smallest <= METRIC_HOLES.most))
  const looksImperial =
    scale.millimetres === 1 &&
    longerSide(box) * MILLIMETRES_PER.in <= SHEET.long &&
    smallest < 0.8 &&
    numbers.every(isMultiple(1 / 64)) &&
    !numbers.every(isMultiple(0.1))
  if (!looksMetric && !looksImperial) return undefined
  const units = looksMetric ? 'mm' : 'in'
  const factor = MILLIMETRES_PER[units] / scale.millimetres
  const message =
    `Read in ${scale.name} it measures ${sizeOf(box, 1)} and its smallest round hole ${rounded(smallest * scale.millimetres)} mm, ` +
    `but its holes have sizes that are usual in ${UNIT_NAMES[units]}; then it would be ${sizeOf(box, factor)}`
  return { units, message }
}

/** Undefined unless the hole is round. */
function diameterOf(hole: Contour): number | undefined {
  const byLength = contourLength(hole) / Math.PI
  const byArea = 2 * Math.sqrt(Math.abs(signedArea(hole)) / Math.PI)
  return byArea >= 0.9995 * byLength ? byArea : undefined
}

function sizeOf(box: Box, factor: number): string {
  return `${rounded(boxWidth(box) * factor)} × ${rounded(boxHeight(box) * factor)} mm`
}

function rounded(length: number): number {
  return Number(length.toPrecision(5))
}
