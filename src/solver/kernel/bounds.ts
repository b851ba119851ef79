import { boxArea, boxHeight, boxWidth } from '../../geometry/box'
import type { Proof } from '../method'
import { type Container, fittingTurns, roomFor } from './container'
import type { Item } from './item'
import type { OrderBook } from './order-book'
import { countItems, endOf, isCoil, type Packing } from './packing'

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

/**
 * Whether a whole plan on the only stock is proved best: it has the fewest sheets that the area allows, and its last
 * sheet is as short as any can be, since that holds at least one part and all the area that the others cannot.
 */
export function meetsBounds({ problem, compulsory, optional }: OrderBook, packings: readonly Packing[]): boolean {
  const last = packings.at(-1)
  if (!last || problem.containers.length !== 1 || optional.length > 0) return false
  if (packings.some(({ container }) => container.pinned.length > 0)) return false
  const { container, placed } = last
  const { tolerance } = problem
  const end = endOf(container, placed) - 2 * tolerance
  const full = packings.reduce((sheets, { repeat }) => sheets + repeat, -1)
  if (full === 0) return end <= leastEnd(container, countItems(placed), tolerance)
  const { bounds } = container
  const room = full * boxArea(bounds)
  const spilled = compulsory.reduce((area, item) => area + item.area * item.quantity, -room)
  if (!(spilled > AREA_ROUNDING * room)) return false
  const narrowest = compulsory.reduce(
    (least, item) => Math.min(least, leastEnd(container, new Map([[item, 1]]), tolerance)),
    Infinity
  )
  return end <= Math.max(narrowest, bounds.minX + spilled / boxHeight(bounds))
}

/** More than the overlap that is forgiven can add up to, as a share of the sheets' area. */
const AREA_ROUNDING = 1e-5
