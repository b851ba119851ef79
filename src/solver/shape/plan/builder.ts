/** Builds plans greedily, one sheet after another: the largest parts first, each as near the start as it will go. */
import { boxArea, boxHeight } from '../../../geometry/box'
import type { Budget } from '../../budget'
import type { CollisionEngine } from '../../kernel/collision/engine'
import type { Container } from '../../kernel/container'
import { areaOf, type Item, type PlacedItem } from '../../kernel/item'
import type { OrderBook } from '../../kernel/order-book'
import { endOf, engineFor, isCoil, type Packing } from '../../kernel/packing'
import { Placer } from '../../kernel/placement/placer'
import type { Random } from '../../random'
import type { ShapeTuning } from '../tuning'
import { Arrays } from './arrays'
import { Demand } from './demand'

export interface BuildStyle {
  /** Uniform trials per copy. With none the build is as quick as can be: it tries only corners. */
  readonly samples: number
  /** Lower precedence levels first, and only then larger parts. */
  readonly byLevel?: boolean
  /** How far the order of sizes is shaken, as a share of each size. */
  readonly noise?: number
  /** Whether each part of many copies starts as an array. */
  readonly inBlocks?: boolean
}

export const CAREFUL: BuildStyle = { samples: 30 }
export const HASTY: BuildStyle = { samples: 0, byLevel: true }

/** With more copies than this, a plan made in haste is shown first. */
export const QUICK_COPIES = 200

export class Builder {
  private readonly arrays: Arrays

  /** Once `budget` is spent, a build goes on in haste. */
  constructor(
    private readonly book: OrderBook,
    private readonly random: Random,
    private readonly budget: Budget,
    private readonly tuning: ShapeTuning
  ) {
    this.arrays = new Arrays(book.problem.collider, tuning)
  }

  /**
   * Tops up the `open` packings, which `demand` has counted, then adds sheets until it is met or the stock has run out.
   */
  complete(open: readonly Packing[], demand: Demand, wanted: BuildStyle): Packing[] {
    const items = this.inOrder(wanted)
    const style = (): BuildStyle => (this.budget.exhausted() ? HASTY : wanted)
    const packings = open.map((packing) => this.topUp(packing, items, demand, style()))
    for (;;) {
      const packing = this.nextSheet(items, demand, style())
      if (!packing) return packings
      demand.cut(packing)
      packings.push(packing)
    }
  }

  /** Adds optional copies wherever they fit without moving anything. */
  withFillers(packings: readonly Packing[], style: BuildStyle): Packing[] {
    const { book } = this
    if (book.optional.length === 0) return [...packings]
    const demand = Demand.after(book, packings)
    return packings.map((packing) =>
      this.topUp(cutToLength(packing), book.optional, demand, this.budget.exhausted() ? HASTY : style)
    )
  }

  /** Takes the copies that it adds from `demand`. */
  private topUp(packing: Packing, items: readonly Item[], demand: Demand, style: BuildStyle): Packing {
    const { placed } = this.fill(packing, items, demand, style)
    return placed.length === packing.placed.length ? packing : { ...packing, placed }
  }

  inOrder({ byLevel, noise = 0 }: BuildStyle): Item[] {
    const keyed = this.book.compulsory.map((item) => ({ item, size: item.size * (1 + noise * this.random.next()) }))
    const level = (item: Item): number => (byLevel ? (item.part.precedence?.level ?? Infinity) : 0)
    return keyed.sort((a, b) => level(a.item) - level(b.item) || b.size - a.size).map(({ item }) => item)
  }

  /** The sheet that promises the least charge for all that is left. */
  nextSheet(items: readonly Item[], demand: Demand, style: BuildStyle): Packing | undefined {
    const toPlace = demand.compulsoryArea
    if (toPlace === 0) return undefined
    const containers = this.book.problem.containers.filter(({ stock }) => demand.sheetsLeft(stock) > 0)
    this.random.shuffle(containers)
    containers.sort((a, b) => a.chargeRate - b.chargeRate)
    const leastCharge = Math.min(
      ...containers.map((container) => (isCoil(container) ? 0 : container.chargeRate * container.area))
    )
    let best: { packing: Packing; charge: number } | undefined
    for (const [tried, container] of containers.entries()) {
      if (best && tried >= (style.samples === 0 ? 1 : this.tuning.stockTrials)) break
      const packing = this.bestFilling(container, items, demand, style)
      const area = areaOf(packing.placed)
      if (area === 0) continue
      const own =
        container.chargeRate *
        (isCoil(container) ? endOf(container, packing.placed) * container.stock.height : container.area)
      const rest = area < toPlace * (1 - 1e-9) ? Math.max(leastCharge, ((toPlace - area) * own) / area) : 0
      if (!best || own + rest < best.charge) best = { packing, charge: own + rest }
    }
    if (!best)
      return style.samples < LAST_RESORT.samples && containers.length > 0
        ? this.nextSheet(items, demand, LAST_RESORT)
        : undefined
    const { container, placed } = best.packing
    return { ...best.packing, repeat: Math.min(demand.repeatsOf(placed), demand.sheetsLeft(container.stock)) }
  }

  /** A plain filling, or one in blocks of arrays if that is as good. */
  private bestFilling(container: Container, items: readonly Item[], demand: Demand, style: BuildStyle): Packing {
    const empty = { container, placed: [], repeat: 1 }
    const inHaste = style.samples === 0 && this.book.compulsory.length > this.tuning.hastyArrayItems
    if (inHaste || items.every((item) => demand.left(item) < this.tuning.arrayCopies))
      return this.topUp(empty, items, demand.clone(), style)
    const { placed, inArrays } = this.fill(empty, items, demand.clone(), { ...style, inBlocks: true })
    const isArray = inArrays.length >= this.tuning.keptArrayCopies && 2 * areaOf(inArrays) > areaOf(placed)
    const arrayed = { ...empty, placed }
    if (inArrays.length === 0 || inArrays.length >= this.tuning.sureArrayCopies) return { ...arrayed, isArray }
    const plain = this.topUp(empty, items, demand.clone(), style)
    const favour = isArray ? this.tuning.arrayFavour : 1
    const toPlace = demand.compulsoryArea * (1 - 1e-9)
    // A sheet that finishes the order is judged by its length, and any other by what it holds.
    const isBetter =
      areaOf(plain.placed) >= toPlace || isCoil(container)
        ? arrayed.placed.length >= plain.placed.length &&
          endOf(container, arrayed.placed) <= favour * endOf(container, plain.placed)
        : favour * areaOf(arrayed.placed) >= areaOf(plain.placed)
    return isBetter ? { ...arrayed, isArray } : plain
  }

  private fill(
    { container, placed, repeat }: Packing,
    items: readonly Item[],
    demand: Demand,
    { samples, inBlocks }: BuildStyle
  ): { placed: PlacedItem[]; inArrays: PlacedItem[] } {
    const engine = engineFor(this.book.problem, container, placed, demand.leftOf(items))
    const placer = new Placer(engine, this.random)
    let room = container.area - areaOf(placed)
    let misses = 0
    const missed = new Set<Item>()
    const inArrays: PlacedItem[] = []
    // Finishing one item can make an earlier one in the list due.
    for (let again = true; again;) {
      again = false
      for (const item of items) {
        if (
          missed.has(item) ||
          !demand.isDue(item) ||
          (misses > this.tuning.misses + samples && engine.end > engine.first)
        )
          continue
        for (const placedItem of inBlocks ? this.addBlock(item, placer, demand.left(item)) : []) {
          inArrays.push(placedItem)
          demand.take(item)
          room -= item.area
          again = this.book.chains.isBinding
        }
        while (demand.left(item) >= repeat && item.area <= room * (1 + 1e-9) && !missed.has(item)) {
          const placedItem = this.place(item, placer, samples)
          this.budget.step(BUILD_STEPS)
          misses = placedItem ? 0 : misses + 1
          if (placedItem) {
            engine.add(placedItem)
            demand.take(item, repeat)
            room -= item.area
            again = this.book.chains.isBinding
          } else missed.add(item)
        }
      }
    }
    return { placed: engine.placed(), inArrays }
  }

  /** A small copy on a large sheet has more gaps to try before it is given up. */
  private place(item: Item, placer: Placer, samples: number): PlacedItem | undefined {
    const { perArea, most } = this.tuning.gapSamples
    const wanted = samples === 0 ? 0 : Math.min(most, (perArea * boxArea(placer.engine.bounds)) / item.size ** 2)
    let placedItem = placer.place(item, samples)
    for (let tried = samples; !placedItem && tried < wanted; tried += samples) placedItem = placer.place(item, samples)
    return placedItem
  }

  /** Adds an array at the open end of the sheet, if there are copies and room enough for one. */
  private addBlock(item: Item, placer: Placer, copies: number): PlacedItem[] {
    const { arrayCopies, blockColumns } = this.tuning
    if (copies < arrayCopies) return []
    const { engine } = placer
    const start = openEndFor(item, engine)
    const length = Math.min(engine.bounds.maxX - start, (copies * item.size ** 2) / boxHeight(engine.bounds))
    if (engine.end > engine.first && length < blockColumns * item.size) return []
    const added: PlacedItem[] = []
    for (const isPatch of engine.end > engine.first ? [true, false] : [false]) {
      const block = this.arrays.best(item, placer, start, copies - added.length, isPatch)
      for (const placedItem of block) engine.add(placedItem)
      added.push(...block)
    }
    return added
  }
}

/** Before a part that once fitted an empty sheet is given up. */
const LAST_RESORT: BuildStyle = { samples: 2000 }

/** What placing one copy counts in an iteration limit, against one round of the separator. */
const BUILD_STEPS = 0.1

/** From where on along x an exact outline of the item is clear of all the engine's copies. */
function openEndFor({ turns }: Item, engine: CollisionEngine): number {
  const rim = Math.max(...turns.map(({ reach, silhouette }) => reach.minX - silhouette.minX))
  let end = engine.bounds.minX
  for (let index = engine.first; index < engine.end; index++) end = Math.max(end, engine.boxes[4 * index + 2] + rim)
  return end
}

/** Fillers may not lengthen a coil. */
function cutToLength(packing: Packing): Packing {
  const { container, placed } = packing
  if (!isCoil(container)) return packing
  const maxX = endOf(container, placed)
  return {
    ...packing,
    container: { ...container, bounds: { ...container.bounds, maxX }, area: maxX * container.stock.height }
  }
}
