/**
 * LP compaction (Li and Milenkovic 1995). Each two convex parts that could meet keep to the side of each other that
 * they are on, and one linear programme shifts all pieces at once.
 */
import type { Budget } from '../budget'
import { type Mip, withMip } from '../mip'
import type { Piece } from '../shape/kind'
import { endOf, type Nest } from '../shape/plan/nest'
import type { Workshop } from '../shape/workshop'
import { clearanceOf, NoFitParts } from '../tradeoff/no-fit-parts'
import { type Encounter, encountersOf } from '../tradeoff/scene'
import { Shifts } from '../tradeoff/shifts'

/** How far a piece may move along each axis in one round, as a share of the mean piece's size. */
const STRIDE_SHARE = 0.08
/** The pull on all pieces towards the start, against 1 for the length. It opens room for the next round. */
const GRAVITY = 1e-3
/** Compaction ends after this many rounds in a row that save less than this share of the length. */
const IDLE = { rounds: 2, gain: 1e-7 }

/**
 * Shortens a layout without turning any piece. An overlap or an excess from rounding is taken out, so the result can
 * be longer by as much. Undefined if no round could be solved in time. An overlap within the tolerance may stay.
 */
export async function compact(workshop: Workshop, start: Nest, budget: Budget): Promise<readonly Piece[] | undefined> {
  const { container, pieces } = start
  const radius = (STRIDE_SHARE * pieces.reduce((sum, { turn }) => sum + turn.kind.size, 0)) / pieces.length
  const freedom = { isFree: () => true, radius, end: Infinity, lengthCost: 1, gravity: GRAVITY / pieces.length }
  const noFit = new NoFitParts()
  const shifted = (mip: Mip, nest: Nest, encounters: readonly Encounter[], tolerance: number): Nest | undefined => {
    const shifts = new Shifts(mip, nest, freedom)
    for (const encounter of encounters) {
      const { part, offset } = encounter
      const side = part.reduce((a, b) => (clearanceOf(b, offset) > clearanceOf(a, offset) ? b : a))
      if (shifts.canReach(encounter, side)) shifts.separate(encounter, side, tolerance)
    }
    const { status, values } = mip.solve(budget, { settings: { primal_feasibility_tolerance: 1e-9 } })
    return status === 'optimal' && values ? shifts.sceneAt(values) : undefined
  }
  let best: Nest | undefined
  for (let idle = 0; idle < IDLE.rounds && pieces.length > 0 && !budget.exhausted();) {
    const nest = best ?? start
    const encounters = encountersOf(noFit, nest, 2 * radius)
    // Parts that are wedged in tightly may need the tolerance that let them in.
    const moved =
      (await withMip((mip) => shifted(mip, nest, encounters, 0))) ??
      (await withMip((mip) => shifted(mip, nest, encounters, workshop.tolerance)))
    if (!moved) break
    const gain = 1 - endOf(container, moved.pieces) / endOf(container, nest.pieces)
    if (best && gain < -IDLE.gain) break
    idle = gain < IDLE.gain ? idle + 1 : 0
    best = moved
  }
  return best?.pieces
}
