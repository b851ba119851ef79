import { type Box, boxHeight, boxOfPoints, boxWidth } from './box'
import { flatten } from './contour'
import type { Point } from './point'
import type { Shape } from './shape'

/** Heights at which room is looked for, as shares of the shape's own; the middle first, so that it wins a tie. */
const LEVELS = [0.501, 0.381, 0.621, 0.261, 0.741, 0.141, 0.861, 0.061, 0.941]
const FLATNESS = 0.2
/** A label is this much wider than high, so more height than that is of no use to it. */
const LABEL_ASPECT = 4

/** A wide box whose two middle lines lie on the metal: a place for the part's name. */
export function labelSpot({ outline, holes }: Shape): Box {
  const rings = [outline, ...holes].map((contour) => flatten(contour, FLATNESS))
  const bounds = boxOfPoints(rings[0])
  let [best, bestRoom] = [bounds, 0]
  for (const level of LEVELS) {
    const y = bounds.minY + level * boxHeight(bounds)
    const [minX, maxX] = spans(rings, 'y', y).reduce((a, b) => (b[1] - b[0] > a[1] - a[0] ? b : a), [0, 0])
    const [low, high] = spans(rings, 'x', (minX + maxX) / 2).find(([from, to]) => from <= y && y <= to) ?? [y, y]
    const half = Math.min(y - low, high - y)
    const spot = { minX, maxX, minY: y - half, maxY: y + half }
    const room = Math.min(boxWidth(spot), LABEL_ASPECT * boxHeight(spot))
    if (room > bestRoom * 1.1) [best, bestRoom] = [spot, room]
  }
  return best
}

/** The stretches on the metal of the line on which `axis` equals `value`. */
function spans(rings: readonly Point[][], axis: 'x' | 'y', value: number): [number, number][] {
  const along = axis === 'x' ? 'y' : 'x'
  const stops: number[] = []
  for (const ring of rings) {
    ring.forEach((from, index) => {
      const to = ring[(index + 1) % ring.length]
      if (from[axis] > value === to[axis] > value) return
      stops.push(from[along] + ((value - from[axis]) / (to[axis] - from[axis])) * (to[along] - from[along]))
    })
  }
  stops.sort((a, b) => a - b)
  return stops.flatMap((stop, index): [number, number][] => (index % 2 === 1 ? [[stops[index - 1], stop]] : []))
}
