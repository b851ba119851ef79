/** The placement heuristic and the greedy completion of Turbian (2024, sections 7.3.1, 7.3.2 and 7.4), on one sheet. */
import { type Box, boxArea, boxHeight, boxOfBoxes, boxWidth, commonBox } from '../../../geometry/box'
import { type Container, fittingTurns } from '../../kernel/container'
import { boxOf, type Item, type PlacedItem, type Turn } from '../../kernel/item'
import { engineFor } from '../../kernel/packing'
import { bottomLeftCost, Placer } from '../../kernel/placement/placer'
import type { Random } from '../../random'
import type { Demand } from '../plan/demand'
import type { Clusters } from './clusters'

/** Uniform trials for one part in one turn. */
const SAMPLES = 12

/** Clusters are tried on this many of the latest copies, which are the ones at the open end. */
const CLUSTERED_COPIES = 6

export interface Option {
  readonly placedItem: PlacedItem
  /** Turbian's local evaluation. Lower is better. */
  readonly cost: number
}

export interface Tools {
  readonly container: Container
  readonly clusters: Clusters
  readonly random: Random
}

export class PartialLayout {
  private readonly placer: Placer
  private readonly boxes: Box[]

  /** `demand` is what is left after `placed`; `complete` takes from it. */
  constructor(
    private readonly tools: Tools,
    placed: readonly PlacedItem[],
    private readonly demand: Demand
  ) {
    const { problem, compulsory } = demand.book
    this.placer = new Placer(engineFor(problem, tools.container, placed, demand.leftOf(compulsory)), tools.random)
    this.boxes = placed.map(boxOf)
  }

  /** The best position of this item in each of its turns, for those that have one. */
  options(item: Item): Option[] {
    const { bounds, collider } = this.placer.engine
    const turns = fittingTurns(item, bounds, collider.tolerance).slice(0, item.turns.length)
    return turns.flatMap((turn) => this.bestOption(turn) ?? [])
  }

  /** Places the copies that are left, in the order of `items`, each at its best option. */
  complete(items: readonly Item[]): PlacedItem[] {
    const { demand } = this
    const open = new Set(items)
    const nextDue = (): Item | undefined => items.find((item) => open.has(item) && demand.isDue(item))
    for (let item = nextDue(); item; item = nextDue()) {
      const best = this.options(item).sort(byCost).at(0)
      if (best) {
        this.placer.engine.add(best.placedItem)
        this.boxes.push(boxOf(best.placedItem))
        demand.take(item)
      } else open.delete(item)
    }
    return this.placer.engine.placed()
  }

  private bestOption(turn: Turn): Option | undefined {
    const { placer } = this
    const { engine } = placer
    const clustered: PlacedItem[] = []
    for (let index = Math.max(engine.first, engine.end - CLUSTERED_COPIES); index < engine.end; index++) {
      const { x, y } = engine.placedItem(index)
      for (const offset of this.tools.clusters.offsets(engine.silhouettes[index], turn.silhouette)) {
        const placedItem = placer.pushClear(turn, x + offset.x, y + offset.y)
        if (placedItem) clustered.push(placedItem)
      }
    }
    const earliest = [...placer.freePositions([turn], SAMPLES), ...clustered]
      .sort((a, b) => bottomLeftCost(a) - bottomLeftCost(b))
      .at(0)
    if (!earliest) return undefined
    const used = boxOfBoxes(this.boxes.length > 0 ? this.boxes : [boxOf(earliest)])
    return [placer.slide(earliest), ...clustered]
      .map((placedItem) => ({ placedItem, cost: this.localCost(placedItem, used) }))
      .sort(byCost)[0]
  }

  /**
   * What the copy adds to the layout's length and box, less what its own box shares with others, each by its own size.
   */
  private localCost(placedItem: PlacedItem, used: Box): number {
    const own = boxOf(placedItem)
    const grown = boxOfBoxes([used, own])
    let shared = 0
    for (const box of this.boxes) {
      const common = commonBox(box, own)
      if (boxWidth(common) > 0 && boxHeight(common) > 0) shared += boxArea(common)
    }
    return (grown.maxX - used.maxX) / boxWidth(own) + (boxArea(grown) - boxArea(used) - shared) / boxArea(own)
  }
}

/** Costs this close are a tie, which the position nearer the start wins. */
const TIE = 1e-6

export function byCost(a: Option, b: Option): number {
  return Math.abs(a.cost - b.cost) > TIE ? a.cost - b.cost : bottomLeftCost(a.placedItem) - bottomLeftCost(b.placedItem)
}
