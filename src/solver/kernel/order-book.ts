import { hasOrderRules } from '../../model/cut-order-state'
import type { Layout } from '../../model/plan'
import { inCutOrder } from '../order/cut-order'
import { contradictedParts, levelSpans } from '../order/kit-lanes'
import { PrecedenceChains } from '../order/precedence-chains'
import type { Random } from '../random'
import type { Container } from './container'
import { type Item, placementOf } from './item'
import { engineFor, type Packing } from './packing'
import { Placer } from './placement/placer'
import type { ShapeProblem } from './problem'

/** How hard an empty sheet is searched before a part is said not to fit it. */
const FIT_SAMPLES = [0, 2000]

/** What is to be made, from what, and in which order: the fixed facts that every plan is built against. */
export class OrderBook {
  /** The items that fit some stock and whose order can be kept, largest first. */
  readonly compulsory: readonly Item[]
  readonly optional: readonly Item[]
  readonly chains: PrecedenceChains<Item>
  /** Whether parts have precedence levels that are not all hard. */
  readonly hasSoftOrder: boolean

  constructor(
    readonly problem: ShapeProblem,
    random: Random
  ) {
    const inStock = problem.containers.filter(({ stock }) => stock.kind === 'coil' || stock.quantity !== 0)
    const fits = (item: Item, container: Container, samples: number): boolean =>
      new Placer(engineFor(problem, container, [], new Map([[item, 1]])), random).place(item, samples) !== undefined
    const items = problem.items
      .filter((item) => FIT_SAMPLES.some((samples) => inStock.some((container) => fits(item, container, samples))))
      .sort((a, b) => b.size - a.size)
    const compulsory = items.filter((item) => !item.optional)
    const { batch } = problem
    const leftOut = contradictedParts(batch, new Set(compulsory.map((item) => item.part)))
    this.compulsory = compulsory.filter((item) => !leftOut.has(item.part))
    const parts = this.compulsory.map((item) => item.part)
    this.chains = new PrecedenceChains(batch, this.compulsory, levelSpans(batch, parts), problem.items.length)
    this.optional = items.filter((item) => item.optional)
    this.hasSoftOrder = compulsory.some(({ part }) => part.precedence?.hard === false)
  }

  /** As a plan lists them, or undefined if no cut order is found. */
  layoutsOf(packings: readonly Packing[]): Layout[] | undefined {
    const { batch, catalogue, items } = this.problem
    const layouts = packings
      .map(({ container, placed, repeat }) => ({
        stock: container.stock.id,
        repeat,
        placements: [...container.pinned, ...placed.map(placementOf)]
      }))
      .filter(({ placements }) => placements.some((placement) => !placement.optional))
    if (!hasOrderRules(batch)) return layouts
    const ranks = new Map(items.filter((item) => !item.optional).map((item) => [item.part.id, this.chains.rank(item)]))
    for (const { placements } of layouts) placements.sort((a, b) => (ranks.get(a.part) ?? 0) - (ranks.get(b.part) ?? 0))
    return inCutOrder(catalogue, batch, layouts)
  }
}
