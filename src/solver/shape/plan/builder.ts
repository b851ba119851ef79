/** Builds plans greedily, one sheet after another: the largest parts first, each as near the start as it will go. */
import type { Budget } from '../../budget'
import type { Random } from '../../random'
import type { Container } from '../container'
import { areaOf, type Kind, type Piece } from '../kind'
import { Placer } from '../search/placer'
import { Arrays } from './arrays'
import { Demand } from './demand'
import { arenaFor, endOf, isCoil, type Nest } from './nest'
import type { OrderBook } from './order-book'

export interface BuildStyle {
  /** Uniform trials per copy. With none the build is as quick as can be: it tries only corners. */
  readonly samples: number
  /** Lower precedence levels first, and only then larger parts. */
  readonly byLevel?: boolean
  /** How far the order of sizes is shaken, as a share of each size. */
  readonly noise?: number
}

export const CAREFUL: BuildStyle = { samples: 30 }
export const HASTY: BuildStyle = { samples: 0, byLevel: true }

/** With more copies than this, a plan made in haste is shown first. */
export const QUICK_COPIES = 200

/** A sheet is closed when this many kinds in a row, and one more for each sample, have found no place on it. */
const MISSES = 12

/** Fewer copies than this are left to the search. */
const ARRAY_COPIES = 12
/** A hasty build looks for arrays only in an order of so few kinds, since each kind's lattices take time to find. */
const HASTY_ARRAY_KINDS = 3
/** From this many copies on a sheet, an array is kept as it is. */
const KEPT_ARRAY_COPIES = 24

/** With more kinds of stock than this, each sheet is chosen from a sample of them. */
const STOCK_TRIALS = 6

export class Builder {
  private readonly arrays: Arrays

  /** Once `budget` is spent, a build goes on in haste. */
  constructor(
    private readonly book: OrderBook,
    private readonly random: Random,
    private readonly budget: Budget
  ) {
    this.arrays = new Arrays(book.workshop.collider)
  }

  /** Tops up the `open` nests, which `demand` has counted, then adds sheets until it is met or the stock has run out. */
  complete(open: readonly Nest[], demand: Demand, wanted: BuildStyle): Nest[] {
    const kinds = this.inOrder(wanted)
    const style = (): BuildStyle => (this.budget.exhausted() ? HASTY : wanted)
    const nests = open.map((nest) => this.topUp(nest, kinds, demand, style()))
    for (;;) {
      const nest = this.nextSheet(kinds, demand, style())
      if (!nest) return nests
      demand.cut(nest)
      nests.push(nest)
    }
  }

  /** Adds optional copies wherever they fit without moving anything. */
  withFillers(nests: readonly Nest[], style: BuildStyle): Nest[] {
    const { book } = this
    if (book.optional.length === 0) return [...nests]
    const demand = Demand.after(book, nests)
    return nests.map((nest) =>
      this.topUp(cutToLength(nest), book.optional, demand, this.budget.exhausted() ? HASTY : style)
    )
  }

  /** Takes the copies that it adds from `demand`. */
  private topUp(nest: Nest, kinds: readonly Kind[], demand: Demand, style: BuildStyle): Nest {
    const pieces = this.fill(nest, kinds, demand, style)
    return pieces.length === nest.pieces.length ? nest : { ...nest, pieces }
  }

  inOrder({ byLevel, noise = 0 }: BuildStyle): Kind[] {
    const keyed = this.book.compulsory.map((kind) => ({ kind, size: kind.size * (1 + noise * this.random.next()) }))
    const level = (kind: Kind): number => (byLevel ? (kind.part.precedence?.level ?? Infinity) : 0)
    return keyed.sort((a, b) => level(a.kind) - level(b.kind) || b.size - a.size).map(({ kind }) => kind)
  }

  /** The sheet that promises the least charge for all that is left. */
  nextSheet(kinds: readonly Kind[], demand: Demand, style: BuildStyle): Nest | undefined {
    const toPlace = demand.compulsoryArea
    if (toPlace === 0) return undefined
    const containers = this.book.workshop.containers.filter(({ stock }) => demand.sheetsLeft(stock) > 0)
    this.random.shuffle(containers)
    containers.sort((a, b) => a.chargeRate - b.chargeRate)
    const leastCharge = Math.min(
      ...containers.map((container) => (isCoil(container) ? 0 : container.chargeRate * container.area))
    )
    let best: { nest: Nest; charge: number } | undefined
    for (const [tried, container] of containers.entries()) {
      if (best && tried >= (style.samples === 0 ? 1 : STOCK_TRIALS)) break
      const nest = this.bestFilling(container, kinds, demand, style)
      const placed = areaOf(nest.pieces)
      if (placed === 0) continue
      const own =
        container.chargeRate *
        (isCoil(container) ? endOf(container, nest.pieces) * container.stock.height : container.area)
      const rest = placed < toPlace * (1 - 1e-9) ? Math.max(leastCharge, ((toPlace - placed) * own) / placed) : 0
      if (!best || own + rest < best.charge) best = { nest, charge: own + rest }
    }
    if (!best)
      return style.samples < LAST_RESORT.samples && containers.length > 0
        ? this.nextSheet(kinds, demand, LAST_RESORT)
        : undefined
    const { container, pieces } = best.nest
    return { ...best.nest, repeat: Math.min(demand.repeatsOf(pieces), demand.sheetsLeft(container.stock)) }
  }

  /** A plain filling, or one that starts with an array of the first part if that is as good. */
  private bestFilling(container: Container, kinds: readonly Kind[], demand: Demand, style: BuildStyle): Nest {
    const plain = this.topUp({ container, pieces: [], repeat: 1 }, kinds, demand.clone(), style)
    const first = plain.pieces.at(0)?.turn.kind
    const inHaste = style.samples === 0 && this.book.compulsory.length > HASTY_ARRAY_KINDS
    if (!first || inHaste || demand.left(first) < ARRAY_COPIES) return plain
    const end = isCoil(container) ? endOf(container, plain.pieces) : container.bounds.maxX
    const placer = new Placer(arenaFor(this.book.workshop, container, [], new Map([[first, 1]])), this.random)
    const array = this.arrays
      .best(first, { ...container.bounds, maxX: end }, demand.left(first))
      .filter((piece) => placer.isFree(piece))
    const rest = demand.clone()
    rest.takePieces(array)
    const arrayed = this.topUp({ container, pieces: array, repeat: 1 }, kinds, rest, style)
    const isArray = array.length >= KEPT_ARRAY_COPIES && 2 * areaOf(array) > areaOf(arrayed.pieces)
    const favour = isArray ? ARRAY_FAVOUR : 1
    const toPlace = demand.compulsoryArea * (1 - 1e-9)
    // A sheet that finishes the order is judged by its length, and any other by what it holds.
    const isBetter =
      areaOf(plain.pieces) >= toPlace || isCoil(container)
        ? arrayed.pieces.length >= plain.pieces.length &&
          endOf(container, arrayed.pieces) <= favour * endOf(container, plain.pieces)
        : favour * areaOf(arrayed.pieces) >= areaOf(plain.pieces)
    return isBetter ? { ...arrayed, isArray } : plain
  }

  private fill(
    { container, pieces, repeat }: Nest,
    kinds: readonly Kind[],
    demand: Demand,
    { samples }: BuildStyle
  ): Piece[] {
    const arena = arenaFor(this.book.workshop, container, pieces, demand.leftOf(kinds))
    const placer = new Placer(arena, this.random)
    let room = container.area - areaOf(pieces)
    let misses = 0
    const missed = new Set<Kind>()
    // Finishing one kind can make an earlier one in the list due.
    for (let again = true; again;) {
      again = false
      for (const kind of kinds) {
        if (missed.has(kind) || !demand.isDue(kind) || (misses > MISSES + samples && arena.end > arena.first)) continue
        while (demand.left(kind) >= repeat && kind.area <= room * (1 + 1e-9) && !missed.has(kind)) {
          const piece = placer.place(kind, samples)
          this.budget.step(BUILD_STEPS)
          misses = piece ? 0 : misses + 1
          if (piece) {
            arena.add(piece)
            demand.take(kind, repeat)
            room -= kind.area
            again = this.book.sequence.isBinding
          } else missed.add(kind)
        }
      }
    }
    return arena.pieces()
  }
}

/** Before a part that once fitted an empty sheet is given up. */
const LAST_RESORT: BuildStyle = { samples: 2000 }

/** An array is preferred until it takes this much more material. */
const ARRAY_FAVOUR = 1.01

/** What placing one copy counts in an iteration limit, against one round of the separator. */
const BUILD_STEPS = 0.1

/** Fillers may not lengthen a coil. */
function cutToLength(nest: Nest): Nest {
  const { container, pieces } = nest
  if (!isCoil(container)) return nest
  const maxX = endOf(container, pieces)
  return {
    ...nest,
    container: { ...container, bounds: { ...container.bounds, maxX }, area: maxX * container.stock.height }
  }
}
