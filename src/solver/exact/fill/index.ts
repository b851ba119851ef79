/**
 * "Fill the gaps": adds unplaced and optional copies to a plan and moves nothing. Greedy filling comes first and is the
 * plan to beat. Then the grid model guides a second filling, and the added copies are exchanged until the time is up.
 */
import { boxHeight } from '../../../geometry/box'
import { placedArea } from '../../../model/figures'
import type { Layout } from '../../../model/plan'
import { hasOrderRules } from '../../../model/cut-order-state'
import { Verifier } from '../../../model/verify'
import type { Budget } from '../../budget'
import { refusal, type Search } from '../../method'
import { inCutOrder } from '../../order/cut-order'
import { auto } from '../../shape/auto'
import type { Container } from '../../shape/container'
import { areaOf, type Kind, type Piece, placementOf } from '../../shape/kind'
import { Demand } from '../../shape/plan/demand'
import { Exchanger } from '../../shape/plan/exchanger'
import { isCoil, type Nest } from '../../shape/plan/nest'
import { OrderBook } from '../../shape/plan/order-book'
import { lateness } from '../../shape/search/placer'
import { Workshop } from '../../shape/workshop'
import { batchFaults } from '../../batch-faults'
import { Filler } from './filler'
import { gapsOf } from './gaps'
import { advise, groupGaps } from './grid-model'

/** Of the time that is left: for the first filling, for unplaced copies when optional ones follow, and for the grids. */
const SHARE = { first: 0.7, unplaced: 0.6, guided: 0.3 }
/** One grid serves the parts that are at least this share of the size of the largest among them. */
const SIZE_CLASS = 0.6
/** The exchange offers its best plan this many times. */
const OFFERS = 12

type SheetFilling = (nest: Nest, demand: Demand) => Piece[] | Promise<Piece[]>

export async function fillGaps(search: Search): Promise<void> {
  if (search.startFrom.length === 0) return auto(search)
  const [fault] = batchFaults(new Verifier(search.batch), search.startFrom)
  if (fault) throw refusal(`only a valid plan can be filled; mend it or nest again. ${fault.message}`)
  search.offer(search.startFrom)
  await new GapFilling(search).run()
}

class GapFilling {
  private readonly book: OrderBook
  /** The plan's layouts, each as a container in which its parts are obstacles. */
  private readonly layouts = new Map<Container, Layout>()

  constructor(private readonly search: Search) {
    const pinned = search.startFrom.map((layout) => ({
      ...layout,
      placements: layout.placements.map((placement) => ({ ...placement, pinned: true }))
    }))
    const workshop = new Workshop(search.catalogue, pinned)
    this.book = new OrderBook(workshop, search.random)
    search.startFrom.forEach((layout, index) => {
      const container = workshop.startContainers[index]
      if (container) this.layouts.set(whatIsLeft(container, placedArea(search.catalogue, layout)), layout)
    })
  }

  async run(): Promise<void> {
    const { book, search } = this
    let nests: readonly Nest[] = [...this.layouts].map(([container, { repeat }]) => ({ container, pieces: [], repeat }))
    const demand = Demand.after(book, nests)
    const inKits = new Set(search.batch.kits.flatMap((kit) => kit.parts))
    // A part that must come off in its turn cannot go on just any sheet.
    const unordered = book.compulsory.filter(({ part }) => !part.precedence?.hard && !inKits.has(part.id))
    const stages = [unordered, book.optional]
      .map((kinds) => [...demand.leftOf(kinds).keys()])
      .filter((kinds) => kinds.length > 0)
    const first = search.budget.portion(SHARE.first)
    this.offer(await this.fillEach(nests, (nest, left) => this.greedy(nest, stages.flat(), left, first)))
    for (const kinds of stages) {
      const budget = search.budget.portion(kinds === stages.at(-1) ? 1 : SHARE.unplaced)
      const guiding = budget.portion(SHARE.guided)
      nests = await this.fillEach(nests, async (nest, left) => {
        const greedy = this.greedy(nest, kinds, left.clone(), budget)
        const guided = guiding.exhausted() ? [] : await this.guided(nest, kinds, left, budget, guiding)
        return areaOf(guided) > areaOf(greedy) ? guided : greedy
      })
      this.offer(nests)
      nests = this.exchange(nests, kinds, budget)
    }
  }

  /** A repeated layout is filled alike for as many sheets as the copies last. */
  private async fillEach(nests: readonly Nest[], fill: SheetFilling): Promise<Nest[]> {
    const demand = Demand.after(this.book, nests)
    const filled: Nest[] = []
    for (const nest of nests) {
      for (let left = nest.repeat; left > 0;) {
        const pieces = this.search.budget.exhausted() ? nest.pieces : await fill(nest, demand.clone())
        const added = pieces.slice(nest.pieces.length)
        const repeat = Math.min(left, demand.repeatsOf(added))
        demand.takePieces(added, repeat)
        filled.push({ ...nest, pieces, repeat })
        left -= repeat
      }
    }
    return filled
  }

  private greedy(nest: Nest, kinds: readonly Kind[], demand: Demand, budget: Budget): Piece[] {
    const filler = new Filler(nest, kinds, demand, this.search.random, budget)
    filler.addGreedily(kinds)
    return filler.pieces()
  }

  /** Larger parts before smaller ones, as Fischetti and Luzzi advise. Once `guiding` is spent it goes on greedily. */
  private async guided(
    nest: Nest,
    kinds: readonly Kind[],
    demand: Demand,
    budget: Budget,
    guiding: Budget
  ): Promise<Piece[]> {
    const filler = new Filler(nest, kinds, demand, this.search.random, budget)
    for (let rest = kinds; rest.length > 0;) {
      const alike = rest.filter(({ size }) => size >= SIZE_CLASS * rest[0].size)
      rest = rest.filter((kind) => !alike.includes(kind))
      for (const gaps of groupGaps(gapsOf(alike.flatMap((kind) => filler.vacancies(kind))))) {
        const advice = await advise(gaps, (kind) => demand.left(kind), guiding)
        for (const piece of advice.sort((a, b) => lateness(a) - lateness(b))) filler.addNear(piece)
      }
      filler.addGreedily(alike)
    }
    return filler.pieces()
  }

  private exchange(nests: readonly Nest[], kinds: readonly Kind[], budget: Budget): readonly Nest[] {
    const exchanger = new Exchanger(nests, Demand.after(this.book, nests), kinds, this.search.random, () => true)
    for (let [left, isDone] = [OFFERS, false]; left > 0 && !isDone; left--) {
      isDone = exchanger.run(budget.portion(1 / left))
      this.offer(exchanger.best)
    }
    return exchanger.best
  }

  private offer(nests: readonly Nest[]): void {
    const { batch, catalogue } = this.search
    const layouts = nests.map(({ container, pieces, repeat }) => ({
      stock: container.stock.id,
      repeat,
      placements: [...(this.layouts.get(container)?.placements ?? []), ...pieces.map(placementOf)]
    }))
    const ordered = hasOrderRules(batch) ? inCutOrder(catalogue, batch, layouts) : layouts
    if (ordered) this.search.offer(ordered)
  }
}

/** Fillers may not lengthen a coil. */
function whatIsLeft(container: Container, placed: number): Container {
  if (!isCoil(container)) return { ...container, area: container.area - placed }
  const bounds = { ...container.bounds, maxX: container.pinnedEnd }
  return { ...container, bounds, area: bounds.maxX * boxHeight(bounds) - placed }
}
