import { type Box, boxHeight, boxOfPoints } from './box'
import { flatten } from './contour'
import type { Point } from './point'
import type { Shape } from './shape'

/** Heights at which room is looked for, as shares of the shape's own; the middle first, so that it wins a tie. */
const LEVELS = [0.501, 0.441, 0.561, 0.381, 0.621, 0.321, 0.681, 0.261, 0.741, 0.201, 0.801, 0.141, 0.861, 0.061, 0.941]
/** At each level, bands of these shares of the greatest height that the shape's box allows. */
const BANDS = [0.98, 0.7, 0.5, 0.35, 0.25, 0.17, 0.1, 0.05, 0.02]
const FLATNESS = 0.2
/** A label is this much wider than high, so more height than that is of no use to it. */
const LABEL_ASPECT = 4

type Span = readonly [from: number, to: number]
type Edge = readonly [from: Point, to: Point]

/** A wide box that lies wholly on the metal, so that the part's name in it hides no hole. */
export function labelSpot({ outline, holes }: Shape, aspect = LABEL_ASPECT): Box {
  const rings = [outline, ...holes].map((contour) => flatten(contour, FLATNESS))
  const edges = rings.flatMap((ring) => ring.map((from, index): Edge => [from, ring[(index + 1) % ring.length]]))
  const bounds = boxOfPoints(rings[0])
  let best = bounds
  let bestRoom = 0
  for (const level of LEVELS) {
    const y = bounds.minY + level * boxHeight(bounds)
    let near = edges
    for (const band of BANDS) {
      const half = band * Math.min(y - bounds.minY, bounds.maxY - y)
      if (2 * half * aspect <= bestRoom) break
      near = near.filter(([from, to]) => Math.max(from.y, to.y) >= y - half && Math.min(from.y, to.y) <= y + half)
      const [minX, maxX] = widestSpan(near, y, half)
      const room = Math.min(maxX - minX, 2 * half * aspect)
      if (room <= bestRoom * 1.1) continue
      best = { minX, maxX, minY: y - half, maxY: y + half }
      bestRoom = room
    }
  }
  return best
}

/** The widest stretch of metal in a band that none of the `edges`, all of which reach into the band, crosses. */
function widestSpan(edges: readonly Edge[], y: number, half: number): Span {
  const obstacles = edges
    .map(([from, to]) => {
      const xAt = (level: number): number =>
        from.x + (to.x - from.x) * Math.min(1, Math.max(0, (level - from.y) / (to.y - from.y)))
      const ends = from.y === to.y ? [from.x, to.x] : [xAt(y - half), xAt(y + half)]
      return { from: Math.min(...ends), to: Math.max(...ends), crosses: from.y > y !== to.y > y }
    })
    .sort((a, b) => a.from - b.from)
  let widest: Span = [0, 0]
  let end = -Infinity
  let onMetal = false
  for (const { from, to, crosses } of obstacles) {
    if (onMetal && from - end > widest[1] - widest[0]) widest = [end, from]
    end = Math.max(end, to)
    if (crosses) onMetal = !onMetal
  }
  return widest
}
