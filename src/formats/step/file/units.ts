import { STEP_LIMITS } from '../limits'
import type { StepRecord } from './record'

/** What one unit of a representation is worth. `millimetres` is missing where the file does not say. */
export interface ModelUnits {
  readonly millimetres?: number
  readonly radians: number
}

const PREFIXES: Readonly<Record<string, number>> = {
  '': 1,
  KILO: 1e3,
  HECTO: 100,
  DECA: 10,
  DECI: 0.1,
  CENTI: 0.01,
  MILLI: 1e-3,
  MICRO: 1e-6,
  NANO: 1e-9
}

export function unitsOf(context: StepRecord | undefined): ModelUnits {
  const assigned = context?.is('GLOBAL_UNIT_ASSIGNED_CONTEXT')
  const units = context && assigned ? context.own('GLOBAL_UNIT_ASSIGNED_CONTEXT', 2).records(0) : []
  const length = units.find((unit) => unit.is('LENGTH_UNIT'))
  const angle = units.find((unit) => unit.is('PLANE_ANGLE_UNIT'))
  return { millimetres: length && 1000 * sizeOf(length), radians: angle ? sizeOf(angle) : 1 }
}

/** In metres or radians. */
function sizeOf(unit: StepRecord, depth = 0): number {
  if (depth > STEP_LIMITS.depth) throw unit.refusal('is defined by itself')
  if (unit.is('SI_UNIT')) {
    const prefix = unit.own('SI_UNIT', 1).word(0)
    if (!(prefix in PREFIXES)) throw unit.refusal(`has the unknown prefix ${prefix}`)
    return PREFIXES[prefix]
  }
  const measure = unit.as('CONVERSION_BASED_UNIT').record(1).own('MEASURE_WITH_UNIT', 0)
  if (measure.number(0) <= 0) throw unit.refusal('has no size')
  return measure.number(0) * sizeOf(measure.record(1), depth + 1)
}
