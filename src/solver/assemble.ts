import { boxHeight, growBox } from '../geometry/box'
import { contourBox } from '../geometry/contour'
import type { Catalogue } from '../model/catalogue'
import { figuresOf } from '../model/figures'
import { type Layout, type Plan, PLAN_FORMAT, PLAN_VERSION } from '../model/plan'
import { stockShape } from '../model/stock'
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
      lengthBound: complete && figures.sheets === 1 ? lengthBoundOf(catalogue, proof) : undefined,
      proofScope: proof.scope,
      ...(proof.withoutLayoutLimit && { withoutLayoutLimit: proof.withoutLayoutLimit })
    }
  }
}

/** A method that bounds only waste still gets the bound by area: no one sheet holds the compulsory copies in less. */
function lengthBoundOf(catalogue: Catalogue, { lowerBound, lengthBound }: Proof): number | undefined {
  if (lengthBound !== undefined || lowerBound === undefined) return lengthBound
  const { parts, stock, edgeGap } = catalogue.job
  const area = parts.reduce((sum, { id, quantity }) => sum + quantity * catalogue.area(id), 0)
  const boxes = stock.map((entry) => growBox(contourBox(stockShape(entry, 1).outline), -edgeGap))
  return (
    Math.min(...boxes.map((room) => (boxHeight(room) > 0 ? room.minX + area / boxHeight(room) : Infinity))) + edgeGap
  )
}
