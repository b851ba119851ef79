/**
 * Empties a pool of copies into sheets that are already full. Each attempt puts one copy from the pool on one sheet,
 * sends a few others from that sheet to the pool, and asks the separator whether what is left fits. An exchange must
 * lower the pool's weighted area. When none is found the weights of the pool's items grow, so that awkward parts push
 * their way in and easier ones come out (the ejection pool of Nagata and Bräysy 2009).
 */
import type { Budget } from '../../budget'
import { CollisionEngine } from '../../kernel/collision/engine'
import { OverlapEvaluator } from '../../kernel/collision/evaluator'
import { fittingTurns } from '../../kernel/container'
import { areaOf, type Item, type PlacedItem } from '../../kernel/item'
import type { Packing } from '../../kernel/packing'
import type { Random } from '../../random'
import { Sampler } from '../search/sampler'
import { Separator } from '../search/separator'
import type { ShapeTuning } from '../tuning'
import type { Demand } from './demand'
import { itemsBySheet } from './sheet-order'

interface Exchange {
  readonly sheet: number
  readonly entering: Item
  readonly staying: readonly PlacedItem[]
  /** The share of the sheet that would be filled, in `FILL_BINS`. */
  readonly bin: number
  readonly key: number
  readonly promise: number
}

const FILL_BINS = 50

export class Exchanger {
  /** The packings at the time when the pool's area was least. */
  best: readonly Packing[]
  private packings: Packing[]
  private poolArea = 0
  private leastPoolArea = 0
  private readonly weights = new Map<Item, number>()
  /** By fill: how many attempts there were, and how many succeeded. */
  private readonly attempts = new Float64Array(FILL_BINS + 1)
  private readonly successes = new Float64Array(FILL_BINS + 1)
  /** By the key of a sheet's contents: how often they would not fit, or how they did. */
  private readonly outcomes = new Map<number, number | readonly PlacedItem[]>()
  private readonly codes: Float64Array
  private idle = 0

  /** The pool is what `demand` has left of `items`, and only those items leave a sheet. `isAllowed` may veto a plan. */
  constructor(
    packings: readonly Packing[],
    private readonly demand: Demand,
    private readonly items: readonly Item[],
    private readonly random: Random,
    private readonly tuning: ShapeTuning,
    private readonly isAllowed: (sheets: Item[][]) => boolean = () => true
  ) {
    this.best = packings
    this.packings = [...packings]
    this.codes = Float64Array.from(
      demand.book.problem.items,
      () => random.below(2 ** 20) * 2 ** 18 + random.below(2 ** 18)
    )
  }

  /** Runs until the budget is spent or the pool is empty, and says whether it is. */
  run(budget: Budget): boolean {
    for (let pool = this.pool(); pool.length > 0; pool = this.pool()) {
      if (budget.exhausted()) return false
      budget.step()
      const exchange = this.choose(pool)
      const placed = exchange && this.attempt(exchange, budget)
      if (exchange && placed) this.apply(exchange, placed)
      else this.idle++
      if (this.idle > this.tuning.exchangeIdle + this.packings.length) {
        this.idle = 0
        for (const item of pool) this.weights.set(item, this.weight(item) + this.tuning.exchangeGrowth)
      }
    }
    return true
  }

  private pool(): Item[] {
    return this.items.filter((item) => this.demand.left(item) > 0)
  }

  private weight(item: Item): number {
    return this.weights.get(item) ?? 1
  }

  /** Of a few random exchanges, the one with the most gain to expect. */
  private choose(pool: readonly Item[]): Exchange | undefined {
    const exchanges: Exchange[] = []
    for (let drawn = 0; drawn < this.tuning.exchangeDraws; drawn++) {
      const exchange = this.draw(this.random.below(this.packings.length), this.random.pick(pool))
      if (exchange) exchanges.push(exchange)
    }
    return exchanges.sort((a, b) => b.promise - a.promise).find((exchange) => this.keepsOrder(exchange, pool))
  }

  private draw(sheet: number, entering: Item): Exchange | undefined {
    const { random, tuning } = this
    const { container, placed, isArray } = this.packings[sheet]
    if (isArray) return undefined
    const staying = [...placed]
    const before = areaOf(placed)
    const limit = Math.min(
      container.area * (1 + 1e-9),
      before + (random.next() < 0.3 ? Infinity : random.next() * entering.area)
    )
    let area = before + entering.area
    let gain = entering.area * this.weight(entering)
    let last: PlacedItem | undefined
    while (area > limit && gain > 0) {
      const at = this.pickLeaving(staying, entering, last)
      if (at < 0) return undefined
      ;[last] = staying.splice(at, 1)
      area -= last.turn.item.area
      gain -= last.turn.item.area * this.weight(last.turn.item)
    }
    if (gain <= 1e-9 * entering.area) return undefined
    const key = staying.reduce(
      (sum, { turn }) => sum + this.codes[turn.item.index],
      this.codes[entering.index] + container.index
    )
    const bin = Math.floor((FILL_BINS * area) / container.area)
    const outcome = this.outcomes.get(key) ?? 0
    const chance =
      typeof outcome === 'number' ? (this.successes[bin] + 0.3) / (this.attempts[bin] + 1) / (1 + outcome) ** 3 : 1
    // A large entering copy, or a large gain, is harder to make room for than the fill alone tells.
    return {
      sheet,
      entering,
      staying,
      bin,
      key,
      promise: chance * (gain / entering.area) ** tuning.exchangeGreed * random.next()
    }
  }

  /** After the first, copies leave from near the one before, so that the gap that they leave is in one place. */
  private pickLeaving(staying: readonly PlacedItem[], entering: Item, last: PlacedItem | undefined): number {
    let best = -1
    let least = Infinity
    for (let tries = last ? 4 : 1; tries > 0 && staying.length > 0; tries--) {
      const at = this.random.below(staying.length)
      const { turn, x, y } = staying[at]
      const distance = last ? Math.hypot(x - last.x, y - last.y) : 0
      if (turn.item !== entering && turn.item.optional === entering.optional && distance < least) {
        best = at
        least = distance
      }
    }
    return best
  }

  private keepsOrder({ sheet, entering, staying }: Exchange, pool: readonly Item[]): boolean {
    const { chains, hasSoftOrder } = this.demand.book
    if (entering.optional || (!chains.isBinding && !hasSoftOrder)) return true
    const packing = this.packings[sheet]
    if (packing.repeat > 1) return false
    const entered = { turn: entering.turns[0], x: 0, y: 0 }
    const leaving = packing.placed
      .filter((placedItem) => !staying.includes(placedItem))
      .map((placedItem) => placedItem.turn.item)
    const waiting = pool.flatMap((item) => Array<Item>(this.demand.left(item) - (item === entering ? 1 : 0)).fill(item))
    return this.isAllowed([
      ...itemsBySheet(this.packings.with(sheet, { ...packing, placed: [...staying, entered] })),
      [...waiting, ...leaving]
    ])
  }

  private attempt({ sheet, entering, staying, bin, key }: Exchange, budget: Budget): readonly PlacedItem[] | undefined {
    const { container } = this.packings[sheet]
    const outcome = this.outcomes.get(key) ?? 0
    if (typeof outcome !== 'number') return outcome
    const { collider, tolerance } = this.demand.book.problem
    let placed: PlacedItem[] | undefined
    if (fittingTurns(entering, container.bounds, tolerance).length > 0) {
      const engine = new CollisionEngine(collider, container, container.bounds, staying, 1)
      const evaluator = new OverlapEvaluator(engine)
      const sampler = new Sampler(evaluator, this.random, this.tuning)
      evaluator.take(entering, -1)
      const placedItem = sampler.find(entering)
      if (placedItem) {
        engine.add(placedItem)
        const effort = { patience: this.tuning.exchangePatience * (1 + outcome), strikes: 1 }
        const overlap = new Separator(engine, this.random, budget, this.tuning).separate(effort)
        if (overlap === 0) placed = engine.placed()
      }
    }
    this.attempts[bin]++
    if (placed) this.successes[bin]++
    if (this.outcomes.size > this.tuning.maxOutcomes) this.outcomes.clear()
    this.outcomes.set(key, placed ?? outcome + 1)
    return placed
  }

  /** A repeated layout changes on as many of its sheets as the pool has copies for. */
  private apply({ sheet, entering }: Exchange, placed: readonly PlacedItem[]): void {
    const old = this.packings[sheet]
    const repeat = Math.min(old.repeat, this.demand.left(entering))
    this.demand.takePlacedItems(old.placed, -repeat)
    this.demand.takePlacedItems(placed, repeat)
    const unchanged = repeat < old.repeat ? [{ ...old, repeat: old.repeat - repeat }] : []
    this.packings.splice(sheet, 1, { container: old.container, placed, repeat }, ...unchanged)
    this.idle = 0
    this.poolArea += repeat * (areaOf(old.placed) - areaOf(placed))
    if (this.poolArea < this.leastPoolArea || this.pool().length === 0) {
      this.leastPoolArea = this.poolArea
      this.best = [...this.packings]
    }
  }
}
