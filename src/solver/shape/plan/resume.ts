import type { Layout } from '../../../model/plan'
import { allowsRotation } from '../../../model/part-rules'
import type { Random } from '../../random'
import { Placer } from '../search/placer'
import { Demand } from './demand'
import { arenaFor, type Nest } from './nest'
import type { OrderBook } from './order-book'

/** The sheets of the plan to continue from that have pinned parts, with nothing else on them. */
export function pinnedNests({ workshop }: OrderBook, startFrom: readonly Layout[]): Nest[] {
  return startFrom.flatMap(({ repeat }, index) => {
    const container = workshop.startContainers[index]
    return container && container.pinned.length > 0 ? [{ container, pieces: [], repeat }] : []
  })
}

/** The plan to continue from, less whatever breaks a rule or is no longer ordered. A near miss is nudged clear. */
export function resumedNests(book: OrderBook, startFrom: readonly Layout[], random: Random): Nest[] {
  const { workshop } = book
  const kindOf = new Map(book.compulsory.map((kind) => [kind.part.id, kind]))
  const demand = Demand.after(book, pinnedNests(book, startFrom))
  return startFrom.flatMap(({ placements, repeat }, index) => {
    const container = workshop.startContainers[index]
    const isPinned = container !== undefined && container.pinned.length > 0
    if (!container || (!isPinned && demand.sheetsLeft(container.stock) < repeat)) return []
    if (!isPinned) demand.cut({ container, pieces: [], repeat })
    const placer = new Placer(arenaFor(workshop, container, [], demand.leftOf(book.compulsory)), random)
    for (const placement of placements) {
      const kind = placement.pinned || placement.optional ? undefined : kindOf.get(placement.part)
      if (!kind || demand.left(kind) < repeat) continue
      if (
        !allowsRotation(kind.source.rules.rotations, placement.rotation) ||
        (placement.mirrored && !kind.part.mayMirror)
      )
        continue
      const { turn, x, y } = kind.pieceOf(placement)
      const piece = placer.redeem(turn, x, y)
      if (!piece) continue
      placer.arena.add(piece)
      demand.take(kind, repeat)
    }
    return [{ container, pieces: placer.arena.pieces(), repeat }]
  })
}
