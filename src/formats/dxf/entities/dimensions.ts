/** What a dimension says about the scale of its view. */
import { distance, type Point } from '../../../geometry/point'
import { cosineAndSine } from '../../../geometry/pose'
import type { Entity } from '../file/entity'
import { mapPoint, type Transform } from './transform'

export interface Dimension {
  /** A point on what it measures. */
  readonly place: Point
  /** The length that it shows, over the length that is drawn. */
  readonly factor: number
}

/** The low bits of group 70. */
const KIND = { mask: 7, rotated: 0, aligned: 1, diameter: 3, radius: 4 }

/** The group of DIMLFAC in a style, and its number among the overrides in a dimension's extended data. */
const LENGTH_FACTOR = 144

/** Other factors convert units, or come from a figure that was typed over a drawing that is not to scale. */
const REDUCTIONS = [1, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 7.5, 8, 10, 12, 15, 16, 20, 24, 25, 30, 32, 40, 48, 50, 100]
const SCALES = [...REDUCTIONS, ...REDUCTIONS.map((factor) => 1 / factor)]

export function dimensionOf(entity: Entity, styles: readonly Entity[], transform: Transform): Dimension | undefined {
  const kind = entity.number(70, 0) & KIND.mask
  const isLinear = kind === KIND.rotated || kind === KIND.aligned
  if (!isLinear && kind !== KIND.diameter && kind !== KIND.radius) return undefined
  const text = entity.text(1)
  const isTyped = text !== '' && !text.includes('<>')
  const shown = isTyped
    ? isLinear
      ? Number(text.replace(',', '.')) / drawnLength(entity, kind)
      : NaN
    : lengthFactor(entity, styles)
  const factor = SCALES.find((scale) => Math.abs(shown / scale - 1) < 0.01)
  return factor ? { place: mapPoint(transform, entity.optionalPoint(isLinear ? 13 : 15)), factor } : undefined
}

function drawnLength(entity: Entity, kind: number): number {
  const from = entity.optionalPoint(13)
  const to = entity.optionalPoint(14)
  if (kind === KIND.aligned) return distance(from, to)
  const [cosine, sine] = cosineAndSine(entity.number(50, 0))
  return Math.abs((to.x - from.x) * cosine + (to.y - from.y) * sine)
}

/** A negative factor holds only in paper space. */
function lengthFactor(entity: Entity, styles: readonly Entity[]): number {
  const groups = entity.groups()
  const override = groups.findIndex(
    ({ code, value }, index) => code === 1070 && value === LENGTH_FACTOR && groups.at(index + 1)?.code === 1040
  )
  const style = styles.find((each) => each.text(2).toUpperCase() === entity.text(3, 'Standard').toUpperCase())
  const factor = override >= 0 ? Number(groups[override + 1].value) : (style?.number(LENGTH_FACTOR, 1) ?? 1)
  return factor > 0 ? factor : 1
}
