/**
 * Adds one copy to a layout without moving the others (Turbian 2024, sections 7.3.1 and 7.4). Trial positions come
 * from the corners of the placed copies and from uniform sampling. One that overlaps is pushed clear, and
 * not thrown away; the best free ones then slide towards the start of the sheet.
 */
import { HEIGHT_SHARE } from '../../objective'
import type { Random } from '../../random'
import type { CollisionEngine } from '../collision/engine'
import { fittingTurns, roomFor } from '../container'
import type { Item, PlacedItem, Turn } from '../item'
import type { Workspace } from '../wasm/workspace'

export class Placer {
  /** How often the latest item has found no room at each corner. */
  private failures: { item?: Item; byCorner: number[] } = { byCorner: [] }

  /** `self` is an entry that is being moved, and so is not in its own way. */
  constructor(
    readonly engine: CollisionEngine,
    private readonly random: Random,
    private readonly self = -1
  ) {}

  /** The best free position found for a copy, in any turn, from about `samples` uniform trials. */
  place(item: Item, samples: number): PlacedItem | undefined {
    const turns = fittingTurns(item, this.engine.bounds, this.engine.collider.tolerance)
    return this.freePositions(turns, samples)
      .sort((a, b) => bottomLeftCost(a) - bottomLeftCost(b))
      .slice(0, samples === 0 ? 1 : this.engine.collider.tuning.sliders)
      .map((placedItem) => this.slide(placedItem))
      .sort((a, b) => bottomLeftCost(a) - bottomLeftCost(b))[0]
  }

  /** Free positions for turns of one item, all of which fit the engine's bounds. */
  freePositions(turns: readonly Turn[], samples: number): PlacedItem[] {
    const { tuning } = this.engine.collider
    if (turns.length === 0) return []
    const { engine, random } = this
    const found: PlacedItem[] = []
    if (this.failures.item !== turns[0].item) this.failures = { item: turns[0].item, byCorner: [] }
    const { byCorner } = this.failures
    const attempt = (turn: Turn, x: number, y: number): boolean => {
      const placedItem = this.pushClear(turn, x, y)
      if (placedItem) found.push(placedItem)
      return placedItem !== undefined
    }
    const atCorner = (corner: number, turn: Turn, x: number, y: number): void => {
      const failed = byCorner[corner] ?? 0
      if ((samples > 0 || failed < tuning.hastyFailures) && !attempt(turn, x, y)) byCorner[corner] = failed + 1
    }
    const openEnd = engine.openEnd()
    const stride = Math.ceil(turns.length / 8)
    for (let at = random.below(stride); at < turns.length; at += stride)
      attempt(turns[at], openEnd - turns[at].silhouette.minX, -Infinity)
    for (let index = Math.max(0, engine.end - tuning.recentCopies); index < engine.end; index++) {
      const turn = random.pick(turns)
      const { minX, minY } = turn.silhouette
      const box = engine.box(index)
      atCorner(2 * index, turn, box.maxX - minX, box.minY - minY)
      atCorner(2 * index + 1, turn, box.minX - minX, box.maxY - minY)
    }
    const room = roomFor(turns[0].item, engine.bounds)
    for (let sample = 0; sample < samples; sample++) {
      const turn = random.pick(turns)
      const { reach } = turn
      const last = room.maxX - reach.maxX
      // Beyond the open end all positions are alike, unless obstacles stand there.
      const far = engine.first > 0 && found.length === 0 ? last : Math.min(last, openEnd)
      const x = random.between(room.minX - reach.minX, far)
      attempt(turn, x, random.between(room.minY - reach.minY, room.maxY - reach.maxY))
    }
    return found
  }

  /** Whether the copy overlaps nothing. Its bounds are not checked. */
  isFree({ turn, x, y }: PlacedItem): boolean {
    const { heap, address } = this.workspace()
    return heap.wasm.isFree(address, this.self, heap.turn(turn), x, y) !== 0
  }

  /** The free position that (x, y) leads to, if any. */
  pushClear(turn: Turn, x: number, y: number): PlacedItem | undefined {
    const workspace = this.workspace()
    const { heap, address } = workspace
    return heap.wasm.pushClear(address, this.self, heap.turn(turn), x, y) ? workspace.found() : undefined
  }

  /** Where a new copy overlaps least, by sampling. Undefined if no sampled turn fits the bounds. */
  leastOverlapping(item: Item): PlacedItem | undefined {
    const workspace = this.workspace()
    const { heap, address } = workspace
    heap.seedFrom(this.random)
    return heap.wasm.findLeastOverlap(address, heap.item(item)) ? workspace.found() : undefined
  }

  private workspace(): Workspace {
    return this.engine.collider.workspaces.mirroring(this.engine)
  }

  /** Steps into whatever is ahead and is pushed back out, which carries the copy along the contact. */
  slide(start: PlacedItem): PlacedItem {
    let placedItem = start
    const { size } = placedItem.turn.item
    for (let stride = size / 2; stride > this.engine.collider.tuning.leastStride * size;) {
      const before = bottomLeftCost(placedItem)
      for (const [towardsX, towardsY] of SLIDE_DIRECTIONS) {
        const next = this.pushClear(placedItem.turn, placedItem.x + stride * towardsX, placedItem.y + stride * towardsY)
        if (next && bottomLeftCost(next) < bottomLeftCost(placedItem)) placedItem = next
      }
      stride *= before - bottomLeftCost(placedItem) > stride * HEIGHT_SHARE * 0.5 ? 1.5 : 0.3
    }
    return placedItem
  }
}

const SLIDE_DIRECTIONS = [
  [-1, 0],
  [0, -1],
  [-0.7, 0.7]
]

/** How far from the start of the sheet a copy lies. Lower is better. */
export function bottomLeftCost({ turn: { reach }, x, y }: PlacedItem): number {
  return x + reach.maxX + HEIGHT_SHARE * (y + reach.maxY)
}
