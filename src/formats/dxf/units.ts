import { type Box, boxHeight, boxWidth } from '../../geometry/box'
import { MILLIMETRES_PER, UNIT_NAMES, type Units } from '../length-units'
import type { DxfUnits } from './reading'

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
  const [width, height] = [boxWidth(box), boxHeight(box)]
  const [long, short] = [Math.max(width, height), Math.min(width, height)]
  const largest = scale.millimetres === 1 ? PLATE : SHEET
  const tooLarge = long > largest.long || short > largest.short
  const smallest = scale.source === 'assumed' ? SMALLEST.assumed : SMALLEST.stated
  if (!tooLarge && long >= smallest) return undefined
  const factorOf = (units: Units): number => MILLIMETRES_PER[units] / scale.millimetres
  const units = CANDIDATES.find((candidate) => {
    const factor = factorOf(candidate)
    return factor !== 1 && long * factor >= SMALLEST.assumed && long * factor <= SHEET.long
  })
  const size = (factor: number): string => `${rounded(width * factor)} × ${rounded(height * factor)} mm`
  const finding = `Read in ${scale.name} it measures ${size(1)}, which is unusually ${tooLarge ? 'large' : 'small'}`
  return {
    units,
    message: units ? `${finding}; in ${UNIT_NAMES[units]} it would be ${size(factorOf(units))}` : finding
  }
}

function rounded(length: number): number {
  return Number(length.toPrecision(5))
}
