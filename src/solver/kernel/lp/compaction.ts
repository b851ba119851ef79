/**
 * LP compaction (Li and Milenkovic 1995). Each two convex parts that could meet keep to the side of each other that
 * they are on, and one linear programme shifts all copies at once.
 */
import type { Budget } from '../../budget'
import { type Mip, withMip } from '../../mip'
import type { PlacedItem } from '../item'
import { endOf, type Packing } from '../packing'
import type { ShapeProblem } from '../problem'
import { constraintsOf, type NoFitConstraint } from './constraints'
import { clearanceOf, NoFitParts, type Side } from './no-fit-parts'
import { ShiftModel } from './shift-model'

/**
 * Shortens a layout without turning any copy. An overlap or an excess from rounding is taken out, so the result can
 * be longer by as much. Undefined if no round could be solved in time. An overlap within the tolerance may stay.
 */
export async function compact(
  problem: ShapeProblem,
  start: Packing,
  budget: Budget
): Promise<readonly PlacedItem[] | undefined> {
  const { tuning } = problem
  const { container, placed } = start
  const radius = (tuning.compactionStride * placed.reduce((sum, { turn }) => sum + turn.item.size, 0)) / placed.length
  const freedom = { isFree: () => true, radius, end: Infinity, lengthCost: 1, gravity: tuning.gravity / placed.length }
  const noFit = new NoFitParts()
  const shifted = (
    mip: Mip,
    packing: Packing,
    constraints: readonly NoFitConstraint[],
    tolerance: number
  ): Packing | undefined => {
    const shifts = new ShiftModel(mip, packing, freedom)
    for (const constraint of constraints) {
      const side = sideToKeep(constraint, problem.tolerance)
      if (shifts.canReach(constraint, side)) shifts.separate(constraint, side, tolerance)
    }
    const { status, values } = mip.solve(budget, { settings: { primal_feasibility_tolerance: 1e-9 } })
    return status === 'optimal' && values ? shifts.packingAt(values) : undefined
  }
  let best: Packing | undefined
  for (let idle = 0; idle < tuning.compactionIdle.rounds && placed.length > 0 && !budget.exhausted();) {
    const packing = best ?? start
    const constraints = constraintsOf(noFit, packing, 2 * radius)
    // Parts that are wedged in tightly may need the tolerance that let them in.
    const moved =
      (await withMip((mip) => shifted(mip, packing, constraints, 0))) ??
      (await withMip((mip) => shifted(mip, packing, constraints, problem.tolerance)))
    if (!moved) break
    const gain = 1 - endOf(container, moved.placed) / endOf(container, packing.placed)
    if (best && gain < -tuning.compactionIdle.gain) break
    idle = gain < tuning.compactionIdle.gain ? idle + 1 : 0
    best = moved
  }
  return best?.placed
}

/** The side with the most clearance. Where corners meet there are two, and the one that bars x least is taken. */
function sideToKeep({ part, offset }: NoFitConstraint, tolerance: number): Side {
  const merit = (side: Side): number => clearanceOf(side, offset) - tolerance * Math.abs(side.normal.x)
  return part.reduce((best, side) => (merit(side) > merit(best) ? side : best))
}
