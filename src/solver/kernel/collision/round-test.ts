/**
 * Discs against discs and round holes, on the true circles. A polygon around a circle is a little too large, and one
 * within a hole too small, which would keep a disc out of a hole that it just fits.
 */
import { type Contour, segmentsOf } from '../../../geometry/contour'
import { distance, type Point } from '../../../geometry/point'
import type { Shape } from '../../../geometry/shape'
import { DEPTH, OFFSET_X, OFFSET_Y, PUSH_X, PUSH_Y } from './contact'

export interface Circle extends Point {
  readonly radius: number
}

/** The circles of an outline, with its share of the gap around it. */
export interface Circles {
  /** Of a disc about the origin, and 0 for any other outline. */
  readonly radius: number
  readonly holes: readonly Circle[]
}

/** What the test needs of a silhouette. */
interface Turned {
  readonly circles: Circles
  readonly cosine: number
  readonly sine: number
}

export const NO_CIRCLES: Circles = { radius: 0, holes: [] }

/** Arcs whose centres and radii differ by less than this share of the radius are one circle. */
const SAME_CIRCLE_SHARE = 1e-8

export function circlesOf({ outline, holes }: Shape, clearance: number): Circles {
  const rim = circleOf(outline)
  const isCentred = rim !== undefined && Math.hypot(rim.x, rim.y) <= SAME_CIRCLE_SHARE * rim.radius
  return {
    radius: isCentred ? rim.radius + clearance : 0,
    holes: holes
      .flatMap((hole) => circleOf(hole) ?? [])
      .map(({ x, y, radius }) => ({ x, y, radius: radius - clearance }))
  }
}

function circleOf(contour: Contour): Circle | undefined {
  const segments = segmentsOf(contour)
  const [first] = segments
  if (first?.kind !== 'arc') return undefined
  const { centre, radius } = first
  const isRound = segments.every(
    (arc) =>
      arc.kind === 'arc' && distance(arc.centre, centre) + Math.abs(arc.radius - radius) <= SAME_CIRCLE_SHARE * radius
  )
  return isRound ? { x: centre.x, y: centre.y, radius } : undefined
}

export class RoundTest {
  constructor(
    private readonly contact: Float64Array,
    private readonly tolerance: number
  ) {}

  /** Undefined where circles do not settle the matter. The offset in `contact` is left as it is. */
  overlaps(fixed: Turned, moving: Turned): boolean | undefined {
    const inHole = this.inHole(fixed, moving.circles.radius, 1) ?? this.inHole(moving, fixed.circles.radius, -1)
    if (inHole !== undefined) return inHole
    const one = fixed.circles.radius
    const other = moving.circles.radius
    if (one === 0 || other === 0) return undefined
    const { contact } = this
    const apart = Math.sqrt(contact[OFFSET_X] ** 2 + contact[OFFSET_Y] ** 2)
    // Any closer, and one may lie in a hole of the other.
    if (apart <= Math.abs(one - other) + this.tolerance) return undefined
    contact[DEPTH] = one + other - apart
    contact[PUSH_X] = contact[OFFSET_X] / apart
    contact[PUSH_Y] = contact[OFFSET_Y] / apart
    return contact[DEPTH] > this.tolerance
  }

  /** For a disc whose centre is in a hole that can take it. `sign` is -1 when the host is the one that moves. */
  private inHole({ circles, cosine, sine }: Turned, radius: number, sign: number): boolean | undefined {
    if (radius === 0) return undefined
    const { contact, tolerance } = this
    for (const hole of circles.holes) {
      if (hole.radius + tolerance < radius) continue
      const x = sign * contact[OFFSET_X] - (hole.x * cosine - hole.y * sine)
      const y = sign * contact[OFFSET_Y] - (hole.x * sine + hole.y * cosine)
      const offCentre = Math.sqrt(x * x + y * y)
      if (offCentre >= hole.radius) continue
      contact[DEPTH] = offCentre + radius - hole.radius
      if (contact[DEPTH] <= tolerance) return false
      contact[PUSH_X] = (-sign * x) / offCentre
      contact[PUSH_Y] = (-sign * y) / offCentre
      return true
    }
    return undefined
  }
}
