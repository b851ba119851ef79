import { boxHeight, boxWidth } from '../../geometry/box'
import type { Proof } from '../method'
import { type Container, fittingTurns, roomFor } from './container'
import type { Item } from './item'
import type { OrderBook } from './order-book'
import { isCoil } from './packing'

/** No layout of these copies ends before this, by their area and by the narrowest allowed turn of each. */
export function leastEnd(container: Container, copies: ReadonlyMap<Item, number>, tolerance: number): number {
  const { bounds } = container
  let area = 0
  let end = container.pinnedEnd
  for (const [item, count] of copies) {
    area += count * item.area
    const turns = item.freelyTurning ? [] : fittingTurns(item, bounds, tolerance)
    if (turns.length > 0)
      end = Math.max(end, roomFor(item, bounds).minX + Math.min(...turns.map(({ reach }) => boxWidth(reach))))
  }
  return Math.max(end, bounds.minX + area / boxHeight(bounds))
}

/** The area bound, where the batch has one kind of stock and no fillers. It is weak, but always true. */
export function lowerBoundOf({ problem, compulsory, optional }: OrderBook): Proof['lowerBound'] {
  if (problem.containers.length !== 1 || optional.length > 0) return undefined
  const [container] = problem.containers
  const copies = new Map(compulsory.map((item) => [item, item.quantity]))
  if (isCoil(container)) return leastEnd(container, copies, problem.tolerance) + problem.batch.edgeGap
  const area = compulsory.reduce((sum, item) => sum + item.area * item.quantity, 0)
  return Math.max(0, Math.ceil(area / container.area - 1e-6) * container.area - area)
}
