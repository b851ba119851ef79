import type { Catalogue } from '../model/catalogue'
import { figuresOf } from '../model/figures'
import { type Layout, type Plan, PLAN_FORMAT, PLAN_VERSION } from '../model/plan'
import { listUnplaced } from './explain'
import type { Proof } from './method'

/** The whole plan for these layouts, with its unplaced parts and its figures. It is not verified here. */
export function assemblePlan(catalogue: Catalogue, layouts: readonly Layout[], proof: Proof = {}): Plan {
  const unplaced = listUnplaced(catalogue, layouts)
  const figures = figuresOf(catalogue, layouts)
  const complete = unplaced.length === 0
  return {
    format: PLAN_FORMAT,
    version: PLAN_VERSION,
    sheets: [...layouts],
    unplaced,
    summary: {
      status: proof.optimal && complete ? 'optimal' : 'feasible',
      ...figures,
      // A bound speaks of plans that place everything.
      lowerBound: complete ? proof.lowerBound : undefined,
      lengthBound: complete && figures.sheets === 1 ? proof.lengthBound : undefined,
      proofScope: proof.scope
    }
  }
}
