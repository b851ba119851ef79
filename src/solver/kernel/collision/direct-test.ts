/**
 * Overlap without a no-fit polygon: separating axes between the convex parts of two silhouettes. It needs nothing
 * prepared per pair, so it serves many outlines and free rotation. The depth is that of the two parts which overlap
 * most, and so can be less than the silhouettes' own.
 */
import { type ConvexCover, CORNER_STRIDE, PART_STRIDE } from '../../../geometry/convex-cover'
import { DEPTH, OFFSET_X, OFFSET_Y, PUSH_X, PUSH_Y } from './contact'
import type { Silhouette } from './silhouette'

/** Corners whose heights differ by less than this share of the tolerance are level. */
const LEVEL_SHARE = 1e-4

export class DirectTest {
  /** The least depth over the exposed edges tried so far, with its push; then the same over the cuts between parts. */
  private readonly least = new Float64Array(6)

  constructor(
    private readonly contact: Float64Array,
    private readonly tolerance: number
  ) {}

  overlaps(fixed: Silhouette, moving: Silhouette): boolean {
    const { contact, least } = this
    const a = fixed.cover
    const b = moving.cover
    const partsA = a.parts
    const partsB = b.parts
    const x = contact[OFFSET_X]
    const y = contact[OFFSET_Y]
    contact[DEPTH] = 0
    for (let i = 0; i < partsA.length; i += PART_STRIDE) {
      const minX = partsA[i] - x
      const minY = partsA[i + 1] - y
      const maxX = partsA[i + 2] - x
      const maxY = partsA[i + 3] - y
      if (minX >= moving.maxX || maxX <= moving.minX || minY >= moving.maxY || maxY <= moving.minY) continue
      for (let j = 0; j < partsB.length; j += PART_STRIDE) {
        if (minX >= partsB[j + 2] || maxX <= partsB[j] || minY >= partsB[j + 3] || maxY <= partsB[j + 1]) continue
        least[0] = least[3] = Infinity
        if (!this.allSidesCut(a, i, b, j, 1) || !this.allSidesCut(b, j, a, i, -1)) continue
        // A push across a cut only leads into the next part, so it is the last resort.
        const best = least[0] < Infinity ? 0 : 3
        if (least[best] <= contact[DEPTH]) continue
        contact[DEPTH] = least[best]
        contact[PUSH_X] = least[best + 1]
        contact[PUSH_Y] = least[best + 2]
      }
    }
    return contact[DEPTH] > 0
  }

  /**
   * Whether the other part reaches past every side of this one, and deeper than the contact found so far. Its deepest
   * corner only moves forwards as the sides go round, so the walk is linear. `sign` is -1 when this part is the mover.
   */
  private allSidesCut(own: ConvexCover, part: number, other: ConvexCover, otherPart: number, sign: number): boolean {
    const { contact, least, tolerance } = this
    const corners = own.corners
    const others = other.corners
    const start = own.parts[part + 4] | 0
    const end = own.parts[part + 5] | 0
    const otherStart = other.parts[otherPart + 4] | 0
    const otherEnd = other.parts[otherPart + 5] | 0
    const x = sign * contact[OFFSET_X]
    const y = sign * contact[OFFSET_Y]
    let deepest = otherStart
    let lowest = Infinity
    for (let at = otherStart; at < otherEnd; at += CORNER_STRIDE) {
      const along = others[at] * corners[start + 2] + others[at + 1] * corners[start + 3]
      if (along < lowest) {
        lowest = along
        deepest = at
      }
    }
    for (let corner = start; corner < end; corner += CORNER_STRIDE) {
      const normalX = corners[corner + 2]
      const normalY = corners[corner + 3]
      lowest = others[deepest] * normalX + others[deepest + 1] * normalY
      for (let walked = otherStart; walked < otherEnd; walked += CORNER_STRIDE) {
        const next = deepest + CORNER_STRIDE === otherEnd ? otherStart : deepest + CORNER_STRIDE
        const along = others[next] * normalX + others[next + 1] * normalY
        // Level corners are walked over, or rounding could halt the walk at a straight corner.
        if (along > lowest + tolerance * LEVEL_SHARE) break
        lowest = along
        deepest = next
      }
      const depth = (corners[corner] - x) * normalX + (corners[corner + 1] - y) * normalY - lowest
      const exposed = corners[corner + 4] === 1
      if (depth <= tolerance || (exposed && depth <= contact[DEPTH])) return false
      const slot = exposed ? 0 : 3
      if (depth < least[slot]) {
        least[slot] = depth
        least[slot + 1] = sign * normalX
        least[slot + 2] = sign * normalY
      }
    }
    return true
  }
}
