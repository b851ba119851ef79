/** Ruin and recreate (Schrimpf et al. 2000): lifts a patch of one or two sheets into the pool, and fills it again. */
import { type Box, boxesMeet, boxOfBoxes, commonBox, growBox } from '../../../geometry/box'
import { boxOf, type Item, type PlacedItem } from '../../kernel/item'
import type { Packing } from '../../kernel/packing'
import type { Scanner } from '../../kernel/placement/scanner'
import type { Random } from '../../random'
import type { Demand } from '../plan/demand'
import type { ShapeTuning } from '../tuning'
import type { Change, PooledPlan } from './pooled-plan'

export class Repacker {
  /** The scanner must suit every sheet of the plan. */
  constructor(
    private readonly plan: PooledPlan,
    private readonly scanner: Scanner,
    private readonly random: Random,
    private readonly tuning: ShapeTuning['pool']['repack']
  ) {}

  propose(): Change {
    const { plan, random } = this
    const count = random.next() < this.tuning.twoSheets ? 2 : 1
    const sheets = new Set(Array.from({ length: count }, () => random.below(plan.packings.length)))
    const demand = plan.demand.clone()
    const ruins = [...sheets].map((sheet) => ({ sheet, ...this.ruin(plan.packings[sheet], demand) }))
    return new Map(ruins.map(({ sheet, packing, window }) => [sheet, this.refill(packing, demand, window)]))
  }

  /** Adds what `demand` has left, in a shaken order of sizes, and takes it from there. */
  refill(packing: Packing, demand: Demand, window: Box): Packing {
    const { random, scanner, tuning } = this
    const { container, repeat } = packing
    const placed = [...packing.placed]
    scanner.open(container, container.bounds, placed, window)
    const noise = tuning.noise * random.next()
    const heightShare = tuning.leastHeightShare ** random.next()
    const anyTurn = tuning.anyTurn * random.next()
    const place = ({ turns }: Item): PlacedItem | undefined =>
      (random.next() < anyTurn ? scanner.place([random.pick(turns)], heightShare) : undefined) ??
      scanner.place(turns, heightShare)
    const waiting = this.plan.rules.items
      .filter((item) => demand.left(item) >= repeat)
      .map((item) => ({ item, size: item.size * (1 + noise * random.next()) }))
    for (const { item } of waiting.sort((a, b) => b.size - a.size)) {
      while (demand.left(item) >= repeat) {
        const placedItem = place(item)
        if (!placedItem) break
        scanner.add(placedItem)
        placed.push(placedItem)
        demand.take(item, repeat)
      }
    }
    return { ...packing, placed }
  }

  /** Gives the lifted copies back to `demand`. */
  private ruin(packing: Packing, demand: Demand): { packing: Packing; window: Box } {
    const { prices } = this.plan.rules
    const { bounds } = packing.container
    const patch = this.drawPatch(bounds)
    const kept: PlacedItem[] = []
    const boxes = [patch]
    for (const placedItem of packing.placed) {
      const box = boxOf(placedItem)
      if (boxesMeet(box, patch) && prices.worth(placedItem.turn.item) > 0) {
        boxes.push(box)
        demand.take(placedItem.turn.item, -packing.repeat)
      } else kept.push(placedItem)
    }
    const around = growBox(boxOfBoxes(boxes), this.tuning.margin * prices.typical.size)
    return { packing: { ...packing, placed: kept }, window: commonBox(bounds, around) }
  }

  private drawPatch(bounds: Box): Box {
    const { random, tuning } = this
    const { size } = this.plan.rules.prices.typical
    const [alongX, alongY] = [0, 1].map(() => random.next() ** 2 * tuning.reach * size)
    if (random.next() < tuning.farEnd) return { ...bounds, minX: bounds.maxX - 2 * alongX - size / 2 }
    const x = random.between(bounds.minX, bounds.maxX)
    const y = random.between(bounds.minY, bounds.maxY)
    return { minX: x - alongX, minY: y - alongY, maxX: x + alongX, maxY: y + alongY }
  }
}
