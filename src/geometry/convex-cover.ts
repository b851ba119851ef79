import type { ConvexPart } from './convex-parts'

/** A part is its box (least x, least y, greatest x, greatest y), then where its corners start and end. */
export const PART_STRIDE = 6
/** A corner is x, y, then the outward unit normal of the edge that leaves it, then 1 if that edge is exposed. */
export const CORNER_STRIDE = 5

/** A polygon's convex parts at one rotation, laid out flat for the collision kernels. */
export class ConvexCover {
  readonly parts: Float64Array
  readonly corners: Float64Array

  constructor(convex: readonly ConvexPart[], cosine: number, sine: number) {
    const parts = (this.parts = new Float64Array(PART_STRIDE * convex.length))
    const corners = (this.corners = new Float64Array(
      CORNER_STRIDE * convex.reduce((sum, part) => sum + part.points.length, 0)
    ))
    let at = 0
    convex.forEach(({ points, exposed }, index) => {
      const part = PART_STRIDE * index
      parts[part] = parts[part + 1] = Infinity
      parts[part + 2] = parts[part + 3] = -Infinity
      parts[part + 4] = at
      for (let corner = 0; corner < points.length; corner++, at += CORNER_STRIDE) {
        const from = points[corner]
        const to = points[(corner + 1) % points.length]
        const length = Math.sqrt((to.x - from.x) ** 2 + (to.y - from.y) ** 2)
        const normalX = (to.y - from.y) / length
        const normalY = (from.x - to.x) / length
        const x = (corners[at] = from.x * cosine - from.y * sine)
        const y = (corners[at + 1] = from.x * sine + from.y * cosine)
        corners[at + 2] = normalX * cosine - normalY * sine
        corners[at + 3] = normalX * sine + normalY * cosine
        corners[at + 4] = exposed[corner] ? 1 : 0
        parts[part] = Math.min(parts[part], x)
        parts[part + 1] = Math.min(parts[part + 1], y)
        parts[part + 2] = Math.max(parts[part + 2], x)
        parts[part + 3] = Math.max(parts[part + 3], y)
      }
      parts[part + 5] = at
    })
  }
}
