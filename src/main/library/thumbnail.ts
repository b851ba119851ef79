import { boxHeight, boxWidth } from '../../geometry/box'
import { type Contour, contourBox, flatten, signedArea } from '../../geometry/contour'
import type { Shape } from '../../geometry/shape'

/** In the units of the picture, which is 100 square. */
const SIDE = 100
const BORDER = 2
const CHORD_TOLERANCE = 0.15
const SHORTEST_EDGE = 0.3
/** A perforated panel reads as one long before all of its holes are drawn. */
const MAX_HOLES = 150

/** SVG path data of the shape, centred and upright. */
export function thumbnailOf({ outline, holes }: Shape): string {
  const box = contourBox(outline)
  const scale = (SIDE - 2 * BORDER) / Math.max(boxWidth(box), boxHeight(box))
  const loop = (contour: Contour): string => {
    const points: [number, number][] = []
    for (const point of flatten(contour, CHORD_TOLERANCE / scale)) {
      const x = SIDE / 2 + scale * (point.x - (box.minX + box.maxX) / 2)
      const y = SIDE / 2 - scale * (point.y - (box.minY + box.maxY) / 2)
      const last = points.at(-1)
      if (!last || Math.hypot(x - last[0], y - last[1]) >= SHORTEST_EDGE) points.push([x, y])
    }
    const numbers = points.flat().map((value) => Math.round(value * 10) / 10)
    return points.length > 1 ? `M${numbers.join(' ')}Z` : ''
  }
  const largest = holes.toSorted((a, b) => Math.abs(signedArea(b)) - Math.abs(signedArea(a))).slice(0, MAX_HOLES)
  return [outline, ...largest].map(loop).join('')
}
