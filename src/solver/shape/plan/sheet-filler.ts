/** Fills one sheet greedily: the items in a given order, each copy as near the start as it will go. */
import { boxArea, boxHeight } from '../../../geometry/box'
import type { Budget } from '../../budget'
import type { CollisionEngine } from '../../kernel/collision/engine'
import { fittingTurns } from '../../kernel/container'
import { areaOf, type Item, type PlacedItem } from '../../kernel/item'
import type { OrderBook } from '../../kernel/order-book'
import { engineFor, type Packing } from '../../kernel/packing'
import { Placer } from '../../kernel/placement/placer'
import type { Random } from '../../random'
import type { ShapeTuning } from '../tuning'
import { Arrays } from './arrays'
import type { Demand } from './demand'

export interface FillStyle {
  /** Uniform trials per copy, on a sheet that is not scanned. With none, only corners are tried. */
  readonly samples: number
  /** Samples and slides even where the sheet could be scanned. That is slower, but finds fits with no play. */
  readonly isExact?: boolean
  /** On a scanned sheet, how much height counts against length. */
  readonly heightShare?: number
  /** Whether an item starts as an array. */
  readonly inBlocks?: (item: Item) => boolean
}

export interface Filling {
  readonly placed: PlacedItem[]
  readonly inArrays: PlacedItem[]
}

/** What placing one copy counts in an iteration limit, against one round of the separator. */
const BUILD_STEPS = 0.1

export class SheetFiller {
  private readonly arrays: Arrays

  constructor(
    private readonly book: OrderBook,
    private readonly random: Random,
    private readonly budget: Budget,
    private readonly tuning: ShapeTuning
  ) {
    const { usual, brief, briefSeconds } = tuning.arrayEffort
    const { fine, coarse, fewItems } = tuning.latticeSampling
    const isBrief = budget.secondsLeft() < briefSeconds
    const hasManyArrays = book.compulsory.filter((item) => item.quantity >= tuning.arrayCopies).length > fewItems
    this.arrays = new Arrays(book.problem.collider, isBrief ? brief : usual, isBrief && hasManyArrays ? coarse : fine)
  }

  /** Takes the copies that it adds from `demand`, once for each time that the packing is cut. */
  fill(
    packing: Packing,
    items: readonly Item[],
    demand: Demand,
    { samples, isExact, heightShare, inBlocks }: FillStyle
  ): Filling {
    const { container, placed, repeat } = packing
    const { problem, chains } = this.book
    const engine = engineFor(problem, container, placed, demand.leftOf(items))
    const placer = new Placer(engine, this.random)
    const scanner =
      !isExact && items.length > 0 && problem.scanner.suits(container, engine.bounds) ? problem.scanner : undefined
    scanner?.open(container, engine.bounds, placed)
    let room = container.area - areaOf(placed)
    let misses = 0
    const missed = new Set<Item>()
    const inArrays: PlacedItem[] = []
    // Finishing one item can make an earlier one in the list due.
    let again = true
    const take = (placedItem: PlacedItem): void => {
      scanner?.add(placedItem)
      demand.take(placedItem.turn.item, repeat)
      room -= placedItem.turn.item.area
      again = chains.isBinding
    }
    while (again) {
      again = false
      for (const item of items) {
        const isClosed = !scanner && misses > this.tuning.misses + samples && engine.end > engine.first
        if (isClosed || missed.has(item) || !demand.isDue(item)) continue
        const block = inBlocks?.(item) ? this.addBlock(item, placer, Math.floor(demand.left(item) / repeat)) : []
        for (const placedItem of block) inArrays.push(placedItem)
        block.forEach(take)
        const turns = fittingTurns(item, engine.bounds, problem.tolerance)
        while (demand.left(item) >= repeat && item.area <= room * (1 + 1e-9) && !missed.has(item)) {
          const placedItem = scanner ? scanner.place(turns, heightShare) : this.sample(item, placer, samples)
          this.budget.step(BUILD_STEPS)
          misses = placedItem ? 0 : misses + 1
          if (placedItem) {
            engine.add(placedItem)
            take(placedItem)
          } else missed.add(item)
        }
      }
    }
    return { placed: engine.placed(), inArrays }
  }

  /** A small copy on a large sheet has more gaps to try before it is given up. */
  private sample(item: Item, placer: Placer, samples: number): PlacedItem | undefined {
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

/** From where on along x an exact outline of the item is clear of all the engine's copies. */
function openEndFor({ turns }: Item, engine: CollisionEngine): number {
  const rim = Math.max(...turns.map(({ reach, silhouette }) => reach.minX - silhouette.minX))
  return engine.openEnd() + (engine.end > engine.first ? rim : 0)
}
