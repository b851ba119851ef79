/**
 * Moves all copies at once, as if they were elastic and the end of the sheet were a piston: it minimises the squared
 * depths (Imamichi et al. 2009) plus a pressure times the length. As the pressure falls, the layout tends to the
 * shortest one with its present arrangement and no overlap. Moving one copy at a time takes long to pass slack down a
 * chain of contacts; this passes it down all chains together.
 */
import { boxHeight } from '../../../geometry/box'
import { withRoom } from '../../../geometry/grow'
import { DEPTH, OFFSET_X, OFFSET_Y, PUSH_X, PUSH_Y } from '../../kernel/collision/contact'
import type { CollisionEngine } from '../../kernel/collision/engine'
import { keepWithin, roomFor } from '../../kernel/container'
import type { ShapeTuning } from '../tuning'
import { Lbfgs } from './lbfgs'

/** Pairs are listed while their boxes are within this share of the typical copy's size. */
const SKIN_SHARE = 0.2

export class ElasticCompaction {
  private readonly solver: Lbfgs
  /** The engine's positions, and then the piston's x. */
  private readonly point: Float64Array
  /** Per entry: the least and greatest x and y of its centre, and how far it reaches beyond that along x. */
  private readonly limits: Float64Array
  private readonly listedAt: Float64Array
  private pairs = new Int32Array(256)
  private pairsEnd = 0
  private readonly size: number
  /** With none, the piston stands still. */
  private pressure = 0

  constructor(
    private readonly engine: CollisionEngine,
    private readonly tuning: ShapeTuning
  ) {
    this.point = new Float64Array(2 * engine.end + 1)
    this.listedAt = new Float64Array(2 * engine.end)
    this.limits = new Float64Array(5 * engine.end)
    this.solver = new Lbfgs(this.point.length)
    this.size = Math.sqrt(
      engine.placed().reduce((sum, { turn }) => sum + turn.item.size ** 2, 0) / (engine.end - engine.first)
    )
  }

  /**
   * Says whether the engine's arrangement promises to end before `toBeat`. If so the engine is left at that length,
   * with next to no overlap; if not it is left as it was.
   */
  compact(toBeat: number): boolean {
    const { engine, point, size, tuning } = this
    const piston = point.length - 1
    this.load()
    const rows = Math.max(1, boxHeight(engine.bounds) / size)
    let end = toBeat
    for (
      let depth = tuning.compactionFirst * size;
      depth >= tuning.compactionLast * size;
      depth /= tuning.compactionFall
    ) {
      const pressure = rows * depth
      this.pressure = pressure
      const energy = this.solver.minimise(this.energy, point, {
        steps: tuning.compactionSteps,
        reach: SKIN_SHARE * size,
        slope: 0.02 * depth
      })
      // At a minimum the energy per pressure is less than the length that this arrangement has without overlap.
      if (energy / pressure >= toBeat) return false
      end = (2 * energy) / pressure - point[piston]
    }
    end += tuning.compactionSlack * size
    if (end >= toBeat) return false
    point[piston] = end
    this.pressure = 0
    this.solver.minimise(this.energy, point, {
      steps: 2 * tuning.compactionSteps,
      reach: SKIN_SHARE * size,
      slope: engine.collider.tolerance / 4
    })
    engine.bounds = { ...engine.bounds, maxX: end }
    engine.restore(
      engine.placed().map(({ turn }, at) => {
        const index = engine.first + at
        return keepWithin(
          { turn, x: point[2 * index], y: point[2 * index + 1] },
          engine.bounds,
          engine.collider.tolerance
        )
      })
    )
    return true
  }

  private load(): void {
    const { engine, point, limits } = this
    point.set(engine.positions.subarray(0, 2 * engine.end))
    point[2 * engine.end] = engine.bounds.maxX
    for (let index = engine.first; index < engine.end; index++) {
      const { item, reach } = engine.turns[index]
      const room = roomFor(item, engine.container.bounds)
      limits.set(
        [room.minX - reach.minX, room.minY - reach.minY, room.maxX - reach.maxX, room.maxY - reach.maxY, reach.maxX],
        5 * index
      )
    }
    this.listPairs(point)
  }

  /** A sweep along x. */
  private listPairs(point: Float64Array): void {
    const { silhouettes, first, end, turns, container } = this.engine
    const skin = SKIN_SHARE * this.size
    const left = (index: number): number => point[2 * index] + silhouettes[index].minX
    const order = Array.from({ length: end }, (_, index) => index).sort((a, b) => left(a) - left(b))
    this.pairsEnd = 0
    order.forEach((one, place) => {
      const { minY, maxX, maxY } = silhouettes[one]
      for (let next = place + 1; next < end && left(order[next]) < point[2 * one] + maxX + skin; next++) {
        const other = order[next]
        const rise = point[2 * other + 1] - point[2 * one + 1]
        if (rise + silhouettes[other].minY > maxY + skin || rise + silhouettes[other].maxY < minY - skin) continue
        const [lower, higher] = one < other ? [one, other] : [other, one]
        if (higher < first || (lower < first && !container.obstacles[lower].blocks(turns[higher].item))) continue
        this.pairs = withRoom(this.pairs, this.pairsEnd + 2)
        this.pairs[this.pairsEnd++] = lower
        this.pairs[this.pairsEnd++] = higher
      }
    })
    this.listedAt.set(point.subarray(0, 2 * end))
  }

  private readonly energy = (point: Float64Array, gradient: Float64Array): number => {
    const { limits, listedAt, pressure } = this
    const { collider, silhouettes, first, end } = this.engine
    const { contact } = collider
    const piston = 2 * end
    let squares = 0
    let drift = 0
    gradient.fill(0)
    for (let index = first; index < end; index++) {
      for (let axis = 0; axis < 2; axis++) {
        const at = point[2 * index + axis]
        const least = limits[5 * index + axis]
        const most = limits[5 * index + 2 + axis]
        const beyond = at < least ? at - least : at > most ? at - most : 0
        squares += beyond * beyond
        gradient[2 * index + axis] = beyond
        drift = Math.max(drift, Math.abs(at - listedAt[2 * index + axis]))
      }
      const pushed = Math.max(0, point[2 * index] + limits[5 * index + 4] - point[piston])
      squares += pushed * pushed
      gradient[2 * index] += pushed
      gradient[piston] -= pushed
    }
    if (2 * drift > SKIN_SHARE * this.size) this.listPairs(point)
    const { pairs, pairsEnd } = this
    for (let pair = 0; pair < pairsEnd; pair += 2) {
      const fixed = pairs[pair]
      const moving = pairs[pair + 1]
      contact[OFFSET_X] = point[2 * moving] - point[2 * fixed]
      contact[OFFSET_Y] = point[2 * moving + 1] - point[2 * fixed + 1]
      if (!collider.overlaps(silhouettes[fixed], silhouettes[moving], false)) continue
      const depth = contact[DEPTH]
      squares += depth * depth
      gradient[2 * moving] -= depth * contact[PUSH_X]
      gradient[2 * moving + 1] -= depth * contact[PUSH_Y]
      if (fixed < first) continue
      gradient[2 * fixed] += depth * contact[PUSH_X]
      gradient[2 * fixed + 1] += depth * contact[PUSH_Y]
    }
    gradient[piston] = pressure > 0 ? gradient[piston] + pressure : 0
    return squares / 2 + pressure * point[piston]
  }
}
