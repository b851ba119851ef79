/** Divides the loose lines of a large drawing into lots that can be healed one after another, in little memory. */
import { type Box, growBox } from '../../../geometry/box'
import { chainBox } from '../../../geometry/chain'
import { segmentsOf } from '../../../geometry/contour'
import type { Path } from '../entities/paths'

/** A lot is divided no further once it has so few paths, or has been divided so often. */
const SMALL_LOT = 64
const MAX_DEPTH = 8

type Axis = readonly [keyof Box, keyof Box]
const AXES: readonly Axis[] = [
  ['minX', 'maxX'],
  ['minY', 'maxY']
]

/** Paths of different lots lie more than `reach` apart. The drawing is cut along the lanes that run right through it. */
export function clustersOf(paths: readonly Path[], reach: number): (readonly Path[])[] {
  if (paths.length <= SMALL_LOT) return [paths]
  const lows = AXES.map(() => new Float64Array(paths.length))
  const highs = AXES.map(() => new Float64Array(paths.length))
  paths.forEach(({ vertices, closed }, index) => {
    const box = growBox(chainBox(segmentsOf(vertices, closed)), reach / 2)
    AXES.forEach(([low, high], axis) => {
      lows[axis][index] = box[low]
      highs[axis][index] = box[high]
    })
  })
  const divide = (lot: number[], depth: number): number[][] => {
    if (lot.length <= SMALL_LOT || depth === MAX_DEPTH) return [lot]
    const bands = bandsOf(lot, lows[depth % 2], highs[depth % 2])
    return bands.length === 1 && depth > 0 ? bands : bands.flatMap((band) => divide(band, depth + 1))
  }
  return divide([...paths.keys()], 0).map((lot) => lot.map((index) => paths[index]))
}

/** Each band keeps the order of `lot`. Sorted apart, the ends still show each lane: as many have closed there as opened. */
function bandsOf(lot: readonly number[], lows: Float64Array, highs: Float64Array): number[][] {
  const opens = new Float64Array(lot.map((index) => lows[index])).sort()
  const closes = new Float64Array(lot.map((index) => highs[index])).sort()
  const starts = opens.filter((low, at) => at === 0 || low > closes[at - 1])
  const bands = Array.from(starts, (): number[] => [])
  for (const index of lot) bands[lastAtMost(starts, lows[index])].push(index)
  return bands
}

function lastAtMost(sorted: Float64Array, value: number): number {
  let low = 0
  let high = sorted.length - 1
  while (low < high) {
    const middle = (low + high + 1) >> 1
    if (sorted[middle] <= value) low = middle
    else high = middle - 1
  }
  return low
}
