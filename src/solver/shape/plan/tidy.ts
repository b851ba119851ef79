/** Pushes a sheet's copies into the corner at the origin, and squares up those that lie aslant for no gain. */
import { normalDegrees } from '../../../geometry/pose'
import type { Budget } from '../../budget'
import { CollisionEngine } from '../../kernel/collision/engine'
import type { PlacedItem, Turn } from '../../kernel/item'
import { endOf, type Packing } from '../../kernel/packing'
import { bottomLeftCost, Placer } from '../../kernel/placement/placer'
import type { ShapeProblem } from '../../kernel/problem'
import type { Random } from '../../random'
import type { ShapeTuning } from '../tuning'

/** The result is never longer. The first pass is made even when the budget is spent, if the copies are few. */
export function tidied(
  problem: ShapeProblem,
  packing: Packing,
  { random, budget, tuning }: { random: Random; budget: Budget; tuning: ShapeTuning }
): Packing {
  const { container } = packing
  const placed = packing.placed.toSorted((a, b) => bottomLeftCost(a) - bottomLeftCost(b))
  const bounds = { ...container.bounds, maxX: endOf(container, placed) }
  const engine = new CollisionEngine(problem.collider, container, bounds, placed)
  for (let pass = 0; pass < tuning.tidy.passes; pass++) {
    const isSure = pass === 0 && placed.length <= tuning.tidy.fewCopies
    for (let index = engine.first; index < engine.end && (isSure || !budget.exhausted()); index++) {
      const placer = new Placer(engine, random, index)
      const { turn, x, y } = placer.slide(squared(engine.placedItem(index), placer))
      engine.move(index, turn, x, y)
    }
  }
  return { ...packing, placed: engine.placed() }
}

function squared(placedItem: PlacedItem, placer: Placer): PlacedItem {
  const { turn, x, y } = placedItem
  if (!turn.item.freelyTurning || turn.item.turns.includes(turn)) return placedItem
  const twistTo = ({ silhouette }: Turn): number =>
    Math.abs(normalDegrees(silhouette.rotation - turn.silhouette.rotation + 180) - 180)
  const [nearest] = turn.item.turns.toSorted((a, b) => twistTo(a) - twistTo(b))
  return placer.pushClear(nearest, x, y) ?? placedItem
}
