/**
 * The constructive methods of Turbian (2024, chapter 7), one sheet after another: the greedy algorithm, the beam search
 * with local evaluation, and the beam search that judges a node by its greedy completion. Both beams widen by double
 * search effort until the time is up. They stay several points below `auto`, and are here to be compared with.
 */
import { beamSearch, type BeamTree, doubleSearchEffort } from '../../beam'
import { lowerBoundOf } from '../../kernel/bounds'
import { areaOf, type PlacedItem } from '../../kernel/item'
import { OrderBook } from '../../kernel/order-book'
import { endOf, type Packing } from '../../kernel/packing'
import { ShapeProblem } from '../../kernel/problem'
import type { Search } from '../../method'
import { ShapeIncumbent } from '../incumbent'
import { Builder, CAREFUL, HASTY, QUICK_COPIES } from '../plan/builder'
import { Demand } from '../plan/demand'
import { SHAPE_TUNING, type ShapeTuning } from '../tuning'
import { Clusters } from './clusters'
import { byCost, PartialLayout, type Tools } from './partial-layout'

export type Variant = 'greedy' | 'beam' | 'beam-global'

/** The filter keeps this many children for each allowed turn (Bennell and Song 2010). */
const FILTER_PER_TURN = 5

interface Node {
  readonly placed: readonly PlacedItem[]
  readonly demand: Demand
  /** The local costs of its copies, added up. */
  readonly cost: number
}

export function construct(search: Search, variant: Variant, tuning = SHAPE_TUNING): void {
  if (search.batch.stock.length === 0) return void search.offer([])
  const construction = new Construction(search, tuning)
  construction.plan((tools, demand) => new PartialLayout(tools, [], demand).complete(construction.items))
  if (variant === 'greedy') return
  const pass = (beamWidth: number): { narrowed: boolean } => {
    let narrowed = false
    construction.plan((tools, demand) => {
      const result = construction.searchSheet(tools, demand, variant === 'beam-global', beamWidth)
      narrowed ||= result.narrowed
      return result.placed
    })
    return { narrowed }
  }
  doubleSearchEffort(search.budget, pass, search.peers)
}

class Construction {
  /** By precedence level, and then largest first. */
  readonly items: OrderBook['compulsory']
  private readonly book: OrderBook
  private readonly builder: Builder
  private readonly incumbent: ShapeIncumbent
  private readonly clusters: Clusters

  constructor(
    private readonly search: Search,
    tuning: ShapeTuning
  ) {
    const problem = new ShapeProblem(search.catalogue, [], tuning.kernel)
    this.book = new OrderBook(problem, search.random)
    this.builder = new Builder(this.book, search.random, search.budget, tuning)
    this.incumbent = new ShapeIncumbent(search, this.book)
    this.clusters = new Clusters(problem.collider)
    this.items = this.builder.inOrder({ ...CAREFUL, byLevel: true })
    search.prove({ lowerBound: lowerBoundOf(this.book) })
    // A plan to fall back on, should the time end within the first sheet.
    if (this.items.reduce((copies, item) => copies + item.quantity, 0) > QUICK_COPIES) this.finish([])
  }

  /** `fill` lays out one sheet, and may use up the demand that it is given. */
  plan(fill: (tools: Tools, demand: Demand) => readonly PlacedItem[]): void {
    const demand = new Demand(this.book)
    const packings: Packing[] = []
    while (!this.search.budget.exhausted()) {
      const container = this.builder.nextSheet(this.items, demand, HASTY)?.container
      const placed = container
        ? fill({ container, clusters: this.clusters, random: this.search.random }, demand.clone())
        : []
      if (!container || placed.length === 0) break
      const packing = {
        container,
        placed,
        repeat: Math.min(demand.repeatsOf(placed), demand.sheetsLeft(container.stock))
      }
      demand.cut(packing)
      packings.push(packing)
    }
    this.finish(packings)
  }

  searchSheet(
    tools: Tools,
    demand: Demand,
    isGlobal: boolean,
    beamWidth: number
  ): { placed: readonly PlacedItem[]; narrowed: boolean } {
    const { container } = tools
    // Area placed comes first, and length breaks ties: no length is worth a whole part.
    const smallest = this.items.reduce((least, item) => Math.min(least, item.area), Infinity)
    const worth = (placed: readonly PlacedItem[]): number =>
      Math.atan(endOf(container, placed) / container.stock.height) - 2 * (areaOf(placed) / smallest)
    let best: readonly PlacedItem[] = []
    const completed = (node: Node): number => {
      const placed = new PartialLayout(tools, node.placed, node.demand.clone()).complete(this.items)
      if (best.length === 0 || worth(placed) < worth(best)) best = placed
      return worth(placed)
    }
    const leaves = new Set<Node>()
    const tree: BeamTree<Node> = {
      children: (node, filterWidth) => {
        const children = this.children(tools, node, isGlobal, filterWidth)
        if (children.length === 0) leaves.add(node)
        return children
      },
      evaluate: (node) => (isGlobal || leaves.has(node) ? completed(node) : node.cost)
    }
    const filterWidth = FILTER_PER_TURN * Math.max(...this.items.map((item) => item.turns.length))
    const result = beamSearch(tree, { placed: [], demand, cost: 0 }, { filterWidth, beamWidth }, this.search.budget)
    if (best.length === 0) completed(result.best)
    return { placed: best, narrowed: result.narrowed }
  }

  /** With global evaluation the filter is the local cost; without, it is the part's area. */
  private children(tools: Tools, { placed, demand, cost }: Node, isGlobal: boolean, filterWidth: number): Node[] {
    const layout = new PartialLayout(tools, placed, demand)
    const options = this.items.filter((item) => demand.isDue(item)).flatMap((item) => layout.options(item))
    options.sort((a, b) => (isGlobal ? 0 : b.placedItem.turn.item.area - a.placedItem.turn.item.area) || byCost(a, b))
    return options.slice(0, filterWidth).map((option) => {
      const left = demand.clone()
      left.take(option.placedItem.turn.item)
      return { placed: [...placed, option.placedItem], demand: left, cost: cost + option.cost }
    })
  }

  /** Whatever the packings still lack goes on further sheets, quickly. */
  private finish(packings: readonly Packing[]): void {
    const rest = this.builder.complete([], Demand.after(this.book, packings), HASTY)
    this.incumbent.consider(this.builder.withFillers([...packings, ...rest], CAREFUL))
    this.incumbent.publish()
  }
}
