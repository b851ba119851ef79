import type { Path } from './paths'
import { cross, dot, norm, objectSpace, ORIGIN, plus, times, type Transform, unit, type Vector } from './transform'

/** In millimetres. Smaller differences in height are rounding. */
const FLATNESS = 0.01

/** Entities at different heights are still flat; one that rises along its own length is not. */
export function slopes({ spanning }: Path): boolean {
  return spanning.some(({ z }) => Math.abs(z - spanning[0].z) > FLATNESS)
}

/** If all the paths lie in one tilted plane, the turn that lays that plane flat. */
export function layingFlat(paths: readonly Path[]): Transform | undefined {
  const points = paths.flatMap(({ spanning, vertices }) =>
    spanning.length > 0 ? spanning : vertices.map(({ x, y }) => ({ x, y, z: 0 }))
  )
  const offsets = points.map((point) => plus(point, points[0], -1))
  const along = longest(offsets)
  const square = longest(offsets.map((offset) => cross(along, offset)))
  if (norm(square) === 0) return undefined
  const normal = unit(square)
  if (offsets.some((offset) => Math.abs(dot(offset, normal)) > FLATNESS)) return undefined
  const { xAxis, yAxis, zAxis } = objectSpace(facingViewer(normal))
  const [x, y, z] = (['x', 'y', 'z'] as const).map((axis) => ({ x: xAxis[axis], y: yAxis[axis], z: zAxis[axis] }))
  return { origin: ORIGIN, xAxis: x, yAxis: y, zAxis: z }
}

/** As in CAD's standard views: from above, else from the front, else from the right. */
function facingViewer(normal: Vector): Vector {
  const towards = [normal.z, -normal.y, normal.x].find((share) => Math.abs(share) > 1e-6) ?? 1
  return times(normal, Math.sign(towards))
}

function longest(vectors: readonly Vector[]): Vector {
  return vectors.reduce((best, vector) => (dot(vector, vector) > dot(best, best) ? vector : best), ORIGIN)
}
