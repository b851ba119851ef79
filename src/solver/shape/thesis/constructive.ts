/**
 * The constructive methods of Turbian (2024, chapter 7), one sheet after another: the greedy algorithm, the beam search
 * with local evaluation, and the beam search that judges a node by its greedy completion. Both beams widen by double
 * search effort until the time is up. They stay several points below `auto`, and are here to be compared with.
 */
import { beamSearch, type BeamTree, doubleSearchEffort } from '../../beam'
import type { Search } from '../../method'
import { areaOf, type Piece } from '../kind'
import { lowerBoundOf } from '../plan/bounds'
import { Builder, CAREFUL, HASTY, QUICK_COPIES } from '../plan/builder'
import { Demand } from '../plan/demand'
import { endOf, type Nest } from '../plan/nest'
import { OrderBook } from '../plan/order-book'
import { ShapeIncumbent } from '../plan/showcase'
import { Workshop } from '../workshop'
import { Clusters } from './clusters'
import { byCost, PartialLayout, type Tools } from './partial-layout'

export type Variant = 'greedy' | 'beam' | 'beam-global'

/** The filter keeps this many children for each allowed turn (Bennell and Song 2010). */
const FILTER_PER_TURN = 5

interface Node {
  readonly pieces: readonly Piece[]
  readonly demand: Demand
  /** The local costs of its pieces, added up. */
  readonly cost: number
}

export function construct(search: Search, variant: Variant): void {
  if (search.batch.stock.length === 0) return void search.offer([])
  const construction = new Construction(search)
  construction.plan((tools, demand) => new PartialLayout(tools, [], demand).complete(construction.kinds))
  if (variant === 'greedy') return
  const pass = (beamWidth: number): { narrowed: boolean } => {
    let narrowed = false
    construction.plan((tools, demand) => {
      const result = construction.searchSheet(tools, demand, variant === 'beam-global', beamWidth)
      narrowed ||= result.narrowed
      return result.pieces
    })
    return { narrowed }
  }
  doubleSearchEffort(search.budget, pass, search.peers)
}

class Construction {
  /** By precedence level, and then largest first. */
  readonly kinds: OrderBook['compulsory']
  private readonly book: OrderBook
  private readonly builder: Builder
  private readonly showcase: ShapeIncumbent
  private readonly clusters: Clusters

  constructor(private readonly search: Search) {
    const workshop = new Workshop(search.catalogue)
    this.book = new OrderBook(workshop, search.random)
    this.builder = new Builder(this.book, search.random, search.budget)
    this.showcase = new ShapeIncumbent(search, this.book)
    this.clusters = new Clusters(workshop.collider)
    this.kinds = this.builder.inOrder({ ...CAREFUL, byLevel: true })
    search.prove({ lowerBound: lowerBoundOf(this.book) })
    // A plan to fall back on, should the time end within the first sheet.
    if (this.kinds.reduce((copies, kind) => copies + kind.quantity, 0) > QUICK_COPIES) this.finish([])
  }

  /** `fill` lays out one sheet, and may use up the demand that it is given. */
  plan(fill: (tools: Tools, demand: Demand) => readonly Piece[]): void {
    const demand = new Demand(this.book)
    const nests: Nest[] = []
    while (!this.search.budget.exhausted()) {
      const container = this.builder.nextSheet(this.kinds, demand, HASTY)?.container
      const pieces = container
        ? fill({ container, clusters: this.clusters, random: this.search.random }, demand.clone())
        : []
      if (!container || pieces.length === 0) break
      const nest = { container, pieces, repeat: Math.min(demand.repeatsOf(pieces), demand.sheetsLeft(container.stock)) }
      demand.cut(nest)
      nests.push(nest)
    }
    this.finish(nests)
  }

  searchSheet(
    tools: Tools,
    demand: Demand,
    isGlobal: boolean,
    beamWidth: number
  ): { pieces: readonly Piece[]; narrowed: boolean } {
    const { container } = tools
    // Area placed comes first, and length breaks ties: no length is worth a whole part.
    const smallest = this.kinds.reduce((least, kind) => Math.min(least, kind.area), Infinity)
    const worth = (pieces: readonly Piece[]): number =>
      Math.atan(endOf(container, pieces) / container.stock.height) - 2 * (areaOf(pieces) / smallest)
    let best: readonly Piece[] = []
    const completed = (node: Node): number => {
      const pieces = new PartialLayout(tools, node.pieces, node.demand.clone()).complete(this.kinds)
      if (best.length === 0 || worth(pieces) < worth(best)) best = pieces
      return worth(pieces)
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
    const filterWidth = FILTER_PER_TURN * Math.max(...this.kinds.map((kind) => kind.turns.length))
    const result = beamSearch(tree, { pieces: [], demand, cost: 0 }, { filterWidth, beamWidth }, this.search.budget)
    if (best.length === 0) completed(result.best)
    return { pieces: best, narrowed: result.narrowed }
  }

  /** With global evaluation the filter is the local cost; without, it is the part's area. */
  private children(tools: Tools, { pieces, demand, cost }: Node, isGlobal: boolean, filterWidth: number): Node[] {
    const layout = new PartialLayout(tools, pieces, demand)
    const options = this.kinds.filter((kind) => demand.isDue(kind)).flatMap((kind) => layout.options(kind))
    options.sort((a, b) => (isGlobal ? 0 : b.piece.turn.kind.area - a.piece.turn.kind.area) || byCost(a, b))
    return options.slice(0, filterWidth).map((option) => {
      const left = demand.clone()
      left.take(option.piece.turn.kind)
      return { pieces: [...pieces, option.piece], demand: left, cost: cost + option.cost }
    })
  }

  /** Whatever the nests still lack goes on further sheets, quickly. */
  private finish(nests: readonly Nest[]): void {
    const rest = this.builder.complete([], Demand.after(this.book, nests), HASTY)
    this.showcase.consider(this.builder.withFillers([...nests, ...rest], CAREFUL))
    this.showcase.publish()
  }
}
