import { boxHeight, boxWidth } from '../../../geometry/box'
import type { Proof } from '../../method'
import { type Container, fittingTurns, roomFor } from '../container'
import type { Kind } from '../kind'
import { isCoil } from './nest'
import type { OrderBook } from './order-book'

/** No layout of these copies ends before this, by their area and by the narrowest allowed turn of each. */
export function leastEnd(container: Container, copies: ReadonlyMap<Kind, number>, tolerance: number): number {
  const { bounds } = container
  let [area, end] = [0, container.pinnedEnd]
  for (const [kind, count] of copies) {
    area += count * kind.area
    const turns = kind.freelyTurning ? [] : fittingTurns(kind, bounds, tolerance)
    if (turns.length > 0)
      end = Math.max(end, roomFor(kind, bounds).minX + Math.min(...turns.map(({ reach }) => boxWidth(reach))))
  }
  return Math.max(end, bounds.minX + area / boxHeight(bounds))
}

/** The area bound, where the batch has one kind of stock and no fillers. It is weak, but always true. */
export function lowerBoundOf({ workshop, compulsory, optional }: OrderBook): Proof['lowerBound'] {
  if (workshop.containers.length !== 1 || optional.length > 0) return undefined
  const [container] = workshop.containers
  const copies = new Map(compulsory.map((kind) => [kind, kind.quantity]))
  if (isCoil(container)) return leastEnd(container, copies, workshop.tolerance) + workshop.batch.edgeGap
  const area = compulsory.reduce((sum, kind) => sum + kind.area * kind.quantity, 0)
  return Math.max(0, Math.ceil(area / container.area - 1e-6) * container.area - area)
}
