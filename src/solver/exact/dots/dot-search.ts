/**
 * Looks for a layout of a given length on the board by guided local search (Umetani et al. 2009). Copies may overlap.
 * Each in turn moves to the best of all its spots, and the pairs that go on overlapping weigh ever more.
 */
import type { Budget } from '../../budget'
import type { PlacedItem } from '../../kernel/item'
import type { Random } from '../../random'
import type { Board } from './board'

export class DotSearch {
  /** By copy. */
  private readonly lots: Int32Array
  private readonly spots: Int32Array
  private readonly order: Int32Array
  /** By pair of copies. */
  private readonly overlaps: Float32Array
  private readonly weights: Float32Array
  /** By spot. */
  private readonly costs: Float32Array
  /** By lot: one past the last spot in use. */
  private limits: number[] = []
  private readonly touchCost: number

  constructor(
    private readonly board: Board,
    private readonly random: Random
  ) {
    const { lots, tuning } = board.strip
    this.lots = Int32Array.from(lots.flatMap(({ copies }, lot) => new Array<number>(copies).fill(lot)))
    const count = this.lots.length
    this.spots = new Int32Array(count)
    this.order = this.lots.map((_, copy) => copy)
    this.overlaps = new Float32Array(count * count)
    this.weights = new Float32Array(count * count)
    this.costs = new Float32Array(board.spots.length)
    this.touchCost =
      (tuning.dotSearch.touchCost * lots.reduce((sum, { item, copies }) => sum + copies * item.size, 0)) / count
  }

  /**
   * One attempt, from `start`, which may be too long, off the mesh or incomplete. Each round is a step of the budget.
   */
  attempt(start: readonly PlacedItem[], length: number, budget: Budget): PlacedItem[] | undefined {
    const { board, order } = this
    this.limits = board.strip.lots.map((_, lot) => board.limit(lot, length))
    budget.step()
    if (this.limits.some((limit, lot) => limit === board.firsts[lot])) return undefined
    this.compress(start, length)
    this.weights.fill(1)
    let least = Infinity
    for (let idle = 0; idle < this.board.strip.tuning.dotSearch.patience && !budget.exhausted(); idle++) {
      this.random.shuffle(order)
      for (const copy of order) if (this.isOverlapping(copy)) this.put(copy, this.bestSpot(copy))
      const overlap = this.reweigh()
      if (overlap === 0) return Array.from(this.spots, (spot) => board.spots[spot])
      if (overlap < least) {
        least = overlap
        idle = 0
      }
      budget.step()
    }
    return undefined
  }

  /** Takes the excess length out at a random place, and puts each copy on the nearest spot. */
  private compress(start: readonly PlacedItem[], length: number): void {
    const { board, random } = this
    const excess = start.reduce((most, { turn, x }) => Math.max(most, x + turn.reach.maxX - length), 0)
    const cut = random.between(board.strip.container.bounds.minX, length)
    const byLot = board.strip.lots.map(({ item }) => start.filter(({ turn }) => turn.item === item))
    this.lots.forEach((lot, copy) => {
      const placedItem = byLot[lot].pop()
      this.spots[copy] = placedItem
        ? this.nearestSpot(lot, placedItem.x > cut ? { ...placedItem, x: placedItem.x - excess } : placedItem)
        : board.firsts[lot] + random.below(this.limits[lot] - board.firsts[lot])
    })
    this.spots.forEach((spot, copy) => this.put(copy, spot))
  }

  private nearestSpot(lot: number, { turn, x, y }: PlacedItem): number {
    let nearest = 0
    let least = Infinity
    for (let spot = this.board.firsts[lot]; spot < this.limits[lot]; spot++) {
      const other = this.board.spots[spot]
      const away = Math.abs(other.x - x) + Math.abs(other.y - y) + (other.turn === turn ? 0 : turn.item.size)
      if (away < least) {
        nearest = spot
        least = away
      }
    }
    return nearest
  }

  private isOverlapping(copy: number): boolean {
    const count = this.spots.length
    for (let pair = copy * count; pair < (copy + 1) * count; pair++) if (this.overlaps[pair] > 0) return true
    return false
  }

  private bestSpot(copy: number): number {
    const { board, costs, spots, touchCost } = this
    const lot = this.lots[copy]
    const first = board.firsts[lot]
    const limit = this.limits[lot]
    costs.fill(0, first, limit)
    for (let other = 0; other < spots.length; other++) {
      if (other === copy) continue
      const weight = this.weights[copy * spots.length + other]
      const { spots: clashing, depths } = board.clashes(spots[other], lot)
      for (let at = 0; at < clashing.length && clashing[at] < limit; at++)
        costs[clashing[at]] += weight * (depths[at] + touchCost)
    }
    let best = first
    let least = Infinity
    let ties = 0
    for (let spot = first; spot < limit; spot++) {
      const cost = costs[spot]
      if (cost > least) continue
      ties = cost < least ? 1 : ties + 1
      least = cost
      if (ties === 1 || this.random.below(ties) === 0) best = spot
    }
    return best
  }

  private put(copy: number, spot: number): void {
    const { spots, overlaps } = this
    const count = spots.length
    spots[copy] = spot
    for (let other = 0; other < count; other++) {
      const depth = other === copy ? 0 : this.board.depth(spots[other], spot)
      overlaps[copy * count + other] = overlaps[other * count + copy] = depth > 0 ? depth + this.touchCost : 0
    }
  }

  /** Returns the total overlap. */
  private reweigh(): number {
    const { tuning } = this.board.strip
    const { overlaps, weights } = this
    let total = 0
    for (let pair = 0; pair < overlaps.length; pair++) {
      total += overlaps[pair]
      if (overlaps[pair] > 0) weights[pair] += tuning.dotSearch.growth
      else weights[pair] = 1 + (weights[pair] - 1) * tuning.dotSearch.decay
    }
    return total
  }
}
