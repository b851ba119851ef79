import { allowsRotation } from '../../../model/part-rules'
import type { Layout } from '../../../model/plan'
import type { OrderBook } from '../../kernel/order-book'
import { engineFor, type Packing } from '../../kernel/packing'
import { Placer } from '../../kernel/placement/placer'
import type { Random } from '../../random'
import { Demand } from './demand'

/** The sheets of the plan to continue from that have pinned parts, with nothing else on them. */
export function pinnedPackings({ problem }: OrderBook, startFrom: readonly Layout[]): Packing[] {
  return startFrom.flatMap(({ repeat }, index) => {
    const container = problem.startContainers[index]
    return container && container.pinned.length > 0 ? [{ container, placed: [], repeat }] : []
  })
}

/** The plan to continue from, less whatever breaks a rule or is no longer ordered. A near miss is nudged clear. */
export function resumedPackings(book: OrderBook, startFrom: readonly Layout[], random: Random): Packing[] {
  const { problem } = book
  const itemOf = new Map(book.compulsory.map((item) => [item.part.id, item]))
  const demand = Demand.after(book, pinnedPackings(book, startFrom))
  return startFrom.flatMap(({ placements, repeat }, index) => {
    const container = problem.startContainers[index]
    const isPinned = container !== undefined && container.pinned.length > 0
    if (!container || (!isPinned && demand.sheetsLeft(container.stock) < repeat)) return []
    if (!isPinned) demand.cut({ container, placed: [], repeat })
    const placer = new Placer(engineFor(problem, container, [], demand.leftOf(book.compulsory)), random)
    for (const placement of placements) {
      const item = placement.pinned || placement.optional ? undefined : itemOf.get(placement.part)
      if (!item || demand.left(item) < repeat) continue
      if (
        !allowsRotation(item.source.rules.rotations, placement.rotation) ||
        (placement.mirrored && !item.part.mayMirror)
      )
        continue
      const { turn, x, y } = item.placedItemOf(placement)
      const placedItem = placer.pushClear(turn, x, y)
      if (!placedItem) continue
      placer.engine.add(placedItem)
      demand.take(item, repeat)
    }
    return [{ container, placed: placer.engine.placed(), repeat }]
  })
}
