/**
 * Kits and hard precedences as chains of items that must come off in turn. A limit on open kits becomes that many
 * lanes of kits that follow one another. Any order that keeps the chains keeps the job's rules; other lanes would allow
 * other orders.
 */
import type { Job } from '../../model/job'
import type { Part } from '../../model/part'
import { assignLanes, hardLevel, type KitSpan } from './kit-lanes'

const NO_LANE = -1

/** An item stands for the compulsory copies of its part. */
export class PrecedenceChains<Item extends { readonly index: number; readonly part: Part }> {
  /** The hard items by level, and then each lane. */
  readonly chains: Item[][]
  /** By item. */
  private readonly lanes: Int32Array
  private readonly places: Int32Array
  /** NaN, which is neither before nor after anything, for an item that is not hard. */
  private readonly hardLevels: Float64Array
  private readonly laneStages: Item[][][]
  private knownStages: Item[][][] | undefined
  private readonly predecessors: Item[][] = []
  private readonly ranks: number[] = []

  /** Only `items` are chained, but any item with an index below `count` may be asked about. */
  constructor(batch: Job, items: readonly Item[], spans: readonly KitSpan[], count = items.length) {
    const byPart = new Map(items.map((item) => [item.part.id, item]))
    const stagesOf = ({ kit }: KitSpan): Item[][] => {
      const members = kit.parts.flatMap((id) => byPart.get(id) ?? [])
      return kit.anyOrder && members.length > 0 ? [members] : members.map((item) => [item])
    }
    const lanes = assignLanes(spans, batch.maxOpenKits).map((lane) => lane.flatMap(stagesOf))
    this.lanes = new Int32Array(count).fill(NO_LANE)
    this.places = new Int32Array(count)
    lanes.forEach((stages, lane) =>
      stages.forEach((members, place) => {
        for (const { index } of members) {
          this.lanes[index] = lane
          this.places[index] = place
        }
      })
    )
    this.hardLevels = new Float64Array(count).fill(NaN)
    for (const { index, part } of items) this.hardLevels[index] = hardLevel(part) ?? NaN
    const hard = items.filter(({ part }) => part.precedence?.hard)
    this.chains = [
      hard.sort((a, b) => this.hardLevels[a.index] - this.hardLevels[b.index]),
      ...lanes.map((lane) => lane.flat())
    ]
    this.laneStages = lanes
  }

  /** Whether any item must wait for another. */
  get isBinding(): boolean {
    return this.stages.some((chain) => chain.length > 1)
  }

  isChained({ index }: Item): boolean {
    return this.lanes[index] !== NO_LANE || !Number.isNaN(this.hardLevels[index])
  }

  /** The indices of the chains that hold the item. */
  chainsOf({ index }: Item): number[] {
    const hard = Number.isNaN(this.hardLevels[index]) ? [] : [0]
    return this.lanes[index] === NO_LANE ? hard : [...hard, 1 + this.lanes[index]]
  }

  /** Whether one chain has `a` come off before `b`. */
  leads({ index: a }: Item, { index: b }: Item): boolean {
    return (
      this.hardLevels[a] < this.hardLevels[b] || (this.lanes[a] === this.lanes[b] && this.places[a] < this.places[b])
    )
  }

  /** The items that come off directly before this one. */
  before(item: Item): readonly Item[] {
    return (this.predecessors[item.index] ??= this.chainsOf(item).flatMap((chain) => {
      const stages = this.stages[chain]
      const place = chain > 0 ? this.places[item.index] : stages.findIndex((stage) => stage.includes(item))
      return stages[place - 1] ?? []
    }))
  }

  /** Higher than that of every item that must come off earlier. */
  rank(item: Item): number {
    // Without recursion, since a lane of many sets is thousands of items long.
    const { ranks } = this
    const path = ranks[item.index] === undefined ? [item] : []
    for (let last = path.at(-1); last; last = path.at(-1)) {
      ranks[last.index] ??= 0
      const before = this.before(last)
      const unranked = before.find(({ index }) => ranks[index] === undefined)
      if (unranked) path.push(unranked)
      else {
        ranks[last.index] = before.reduce((most, { index }) => Math.max(most, ranks[index] + 1), 0)
        path.pop()
      }
    }
    return ranks[item.index]
  }

  /** Whether sheets with these items, in this order, keep the chains. A repeated sheet should be listed twice. */
  allows(sheets: readonly Iterable<Item>[]): boolean {
    const first = new Map<Item, number>()
    const last = new Map<Item, number>()
    sheets.forEach((items, sheet) => {
      for (const item of items) {
        if (!first.has(item)) first.set(item, sheet)
        last.set(item, sheet)
      }
    })
    return this.stages.every((chain) => {
      let reached = 0
      return chain.every((stage) => {
        const inTurn = stage.every((item) => (first.get(item) ?? Infinity) >= reached)
        reached = stage.reduce((latest, item) => Math.max(latest, last.get(item) ?? 0), reached)
        return inTurn
      })
    })
  }

  /** Each chain in stages, of which one is finished before the next begins: a hard level, an item, or a kit in any order. */
  private get stages(): Item[][][] {
    if (this.knownStages) return this.knownStages
    const [hard] = this.chains
    const levels = [...new Set(hard.map(({ part }) => hardLevel(part)))]
    const byLevel = levels.map((level) => hard.filter(({ part }) => hardLevel(part) === level))
    this.knownStages = [byLevel, ...this.laneStages]
    return this.knownStages
  }
}
