import { boxArea } from '../../../geometry/box'
import { type Contour, contourBox, segmentsOf, type Vertex, vertexAt } from '../../../geometry/contour'
import { bearing } from '../../../geometry/point'
import { placeVertices, toDegrees } from '../../../geometry/pose'
import { segmentLength } from '../../../geometry/segment'

const EDGES_TRIED = 12

/** A turn must shrink the box to this share. Without it, rounding would turn parts that are already square. */
const WORTH_TURNING = 0.9999

/** Moves a flat pattern to the origin, with a long edge along an axis if that makes its blank smaller. */
export function squaringUp(outline: Contour): (vertices: readonly Vertex[]) => Vertex[] {
  const lines = segmentsOf(outline).filter(({ kind }) => kind === 'line')
  const longest = lines.sort((a, b) => segmentLength(b) - segmentLength(a)).slice(0, EDGES_TRIED)
  const rotations = [0, ...longest.map(({ start, end }) => -toDegrees(bearing(start, end)) % 90)]
  const { rotation, box } = rotations
    .map((rotation) => ({ rotation, box: contourBox(placeVertices(outline, { x: 0, y: 0, rotation })) }))
    .reduce((best, each) => (boxArea(each.box) < WORTH_TURNING * boxArea(best.box) ? each : best))
  const rounded = (value: number): number => Math.round(value * 1e7) / 1e7 + 0
  return (vertices) =>
    placeVertices(vertices, { x: -box.minX, y: -box.minY, rotation }).map(({ x, y, bulge }) =>
      vertexAt({ x: rounded(x), y: rounded(y) }, bulge)
    )
}
