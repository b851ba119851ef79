import { boxHeight, boxOfPoints, boxWidth } from '../../../geometry/box'
import type { Summand } from '../../../geometry/no-fit'
import { placeVertices } from '../../../geometry/pose'
import type { KernelTuning } from '../tuning'
import { CONTACT_SLOTS, OFFSET_X, OFFSET_Y, PUSH_X, PUSH_Y } from './contact'
import { DirectTest } from './direct-test'
import { NoFitMaps } from './no-fit-maps'
import { RoundTest } from './round-test'
import type { Outline, Silhouette } from './silhouette'

/**
 * The overlap of two silhouettes, by either measure. A pair of outlines at a relative angle is tested directly until
 * those tests have cost about as much as its no-fit polygon would, and through that polygon from then on. Few outlines
 * thus soon run on no-fit polygons alone, while many outlines or free rotation pay only for the pairs that keep
 * meeting.
 */
export class Collider {
  /** See `contact.ts`. */
  readonly contact = new Float64Array(CONTACT_SLOTS)
  private readonly direct: DirectTest
  private readonly round: RoundTest
  private readonly maps: NoFitMaps
  /** Per pair and relative step: a map's handle, or less than 1 to count the direct tests. Empty if too large. */
  private readonly table: Int32Array
  private readonly summands = new Map<number, Summand>()

  /** A full turn has `steps` steps. An overlap no deeper than `tolerance` is a touch. */
  constructor(
    outlineCount: number,
    private readonly steps: number,
    readonly tolerance: number,
    readonly tuning: KernelTuning
  ) {
    const pairs = ((outlineCount * (outlineCount + 1)) / 2) * steps
    const few = pairs <= tuning.fewPairs
    this.table = new Int32Array(pairs <= tuning.maxPairs ? pairs : 0)
    this.direct = new DirectTest(this.contact, tolerance)
    this.round = new RoundTest(this.contact, tolerance)
    this.maps = new NoFitMaps(this.contact, tolerance, few ? tuning.gridFew : tuning.gridMany)
  }

  /** Reads the offset from `contact` and writes the answer there. A `rough` answer may be a cell off, with no push. */
  overlaps(fixed: Silhouette, moving: Silhouette, rough: boolean): boolean {
    if (fixed.isDisc || moving.isDisc) {
      const verdict = this.round.overlaps(fixed, moving)
      if (verdict !== undefined) return verdict
    }
    const swapped = fixed.outlineIndex > moving.outlineIndex
    const first = swapped ? moving : fixed
    const second = swapped ? fixed : moving
    const map = this.mapOf(first, second)
    if (map <= 0) return this.direct.overlaps(fixed, moving)
    // The map has its first outline unturned, at the origin.
    const contact = this.contact
    const cosine = swapped ? -first.cosine : first.cosine
    const sine = swapped ? -first.sine : first.sine
    const x = contact[OFFSET_X]
    const y = contact[OFFSET_Y]
    contact[OFFSET_X] = x * cosine + y * sine
    contact[OFFSET_Y] = y * cosine - x * sine
    if (rough) return this.maps.overlapsRoughly(map)
    if (!this.maps.overlaps(map)) return false
    const pushX = contact[PUSH_X]
    const pushY = contact[PUSH_Y]
    contact[PUSH_X] = pushX * cosine - pushY * sine
    contact[PUSH_Y] = pushX * sine + pushY * cosine
    return true
  }

  private mapOf(first: Silhouette, second: Silhouette): number {
    const { table, steps } = this
    if ((first.step | second.step) < 0 || table.length === 0) return 0
    const turned = second.step - first.step
    const step = turned < 0 ? turned + steps : turned
    const entry = (((second.outlineIndex * (second.outlineIndex + 1)) >> 1) + first.outlineIndex) * steps + step
    const map = table[entry]
    if (map > 0) return map
    const isDue = -map >= patienceWith(first.outline, second.outline, this.tuning)
    table[entry] = isDue ? this.build(first.outline, second.outline, step) : map - 1
    return table[entry]
  }

  /** Gives 0, which starts the count again, when memory, the outlines' size or an exact fit rules a map out. */
  private build(first: Outline, second: Outline, step: number): number {
    if (
      this.maps.bytes > this.tuning.maxMapBytes ||
      first.parts.length * second.parts.length > this.tuning.maxConvexPairs ||
      fillsHole(first, second, (360 * step) / this.steps, this.tolerance) ||
      fillsHole(second, first, (-360 * step) / this.steps, this.tolerance)
    )
      return 0
    return this.maps.add(this.summand(first, 0), this.summand(second, 2 * step + this.steps))
  }

  private summand(outline: Outline, halfSteps: number): Summand {
    const key = outline.index * 3 * this.steps + halfSteps
    let summand = this.summands.get(key)
    if (!summand) {
      if (this.summands.size >= this.tuning.maxSummands) this.summands.clear()
      summand = outline.summand((180 * halfSteps) / this.steps)
      this.summands.set(key, summand)
    }
    return summand
  }
}

/** How many direct tests cost about as much as the pair's no-fit polygon. */
function patienceWith(first: Outline, second: Outline, tuning: KernelTuning): number {
  return Math.min(tuning.mostDirectTests, tuning.directTestsPerCornerPair * first.vertexCount * second.vertexCount)
}

/** Whether the turned guest is just as wide and as high as a hole. Its one free position is no edge of a map. */
function fillsHole(host: Outline, guest: Outline, rotation: number, tolerance: number): boolean {
  if (host.polygon.length === 1) return false
  const own = boxOfPoints(placeVertices(guest.hull, { x: 0, y: 0, rotation }))
  return host.polygon
    .slice(1)
    .map(boxOfPoints)
    .some(
      (hole) => Math.abs(boxWidth(hole) - boxWidth(own)) + Math.abs(boxHeight(hole) - boxHeight(own)) <= 4 * tolerance
    )
}
