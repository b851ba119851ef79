import { hasOrderRules } from '../../../model/cut-order-state'
import type { Layout } from '../../../model/plan'
import type { Random } from '../../random'
import { inCutOrder } from '../../order/cut-order'
import { contradictedParts, levelSpans } from '../../order/kit-lanes'
import { PrecedenceChains } from '../../order/precedence-chains'
import type { Container } from '../container'
import { type Kind, placementOf } from '../kind'
import { Placer } from '../search/placer'
import type { Workshop } from '../workshop'
import { arenaFor, type Nest } from './nest'

/** How hard an empty sheet is searched before a part is said not to fit it. */
const FIT_SAMPLES = [0, 2000]

/** What is to be made, from what, and in which order: the fixed facts that every plan is built against. */
export class OrderBook {
  /** The kinds that fit some stock and whose order can be kept, largest first. */
  readonly compulsory: readonly Kind[]
  readonly optional: readonly Kind[]
  readonly sequence: PrecedenceChains<Kind>
  /** Whether parts have precedence levels that are not all hard. */
  readonly hasSoftOrder: boolean

  constructor(
    readonly workshop: Workshop,
    random: Random
  ) {
    const inStock = workshop.containers.filter(({ stock }) => stock.kind === 'coil' || stock.quantity !== 0)
    const fits = (kind: Kind, container: Container, samples: number): boolean =>
      new Placer(arenaFor(workshop, container, [], new Map([[kind, 1]])), random).place(kind, samples) !== undefined
    const kinds = workshop.kinds
      .filter((kind) => FIT_SAMPLES.some((samples) => inStock.some((container) => fits(kind, container, samples))))
      .sort((a, b) => b.size - a.size)
    const compulsory = kinds.filter((kind) => !kind.optional)
    const { batch } = workshop
    const leftOut = contradictedParts(batch, new Set(compulsory.map((kind) => kind.part)))
    this.compulsory = compulsory.filter((kind) => !leftOut.has(kind.part))
    const parts = this.compulsory.map((kind) => kind.part)
    this.sequence = new PrecedenceChains(batch, this.compulsory, levelSpans(batch, parts), workshop.kinds.length)
    this.optional = kinds.filter((kind) => kind.optional)
    this.hasSoftOrder = compulsory.some(({ part }) => part.precedence?.hard === false)
  }

  /** As a plan lists them, or undefined if no order of release is found. */
  layoutsOf(nests: readonly Nest[]): Layout[] | undefined {
    const { batch, catalogue, kinds } = this.workshop
    const layouts = nests
      .map(({ container, pieces, repeat }) => ({
        stock: container.stock.id,
        repeat,
        placements: [...container.pinned, ...pieces.map(placementOf)]
      }))
      .filter(({ placements }) => placements.some((placement) => !placement.optional))
    if (!hasOrderRules(batch)) return layouts
    const ranks = new Map(
      kinds.filter((kind) => !kind.optional).map((kind) => [kind.part.id, this.sequence.rank(kind)])
    )
    for (const { placements } of layouts) placements.sort((a, b) => (ranks.get(a.part) ?? 0) - (ranks.get(b.part) ?? 0))
    return inCutOrder(catalogue, batch, layouts)
  }
}
