/** Least waste by model 1, then fewest soft violations at that waste by model 2 (Turbian 2024, algorithm 5). */
import type { Search } from '../../method'
import { withMip } from '../../mip'
import type { Packing } from '../packing'
import { ProvedBounds } from '../proved-bounds'
import { costTolerance } from '../rated-plan'
import { ModelRun } from './model-run'
import { SheetModel } from './sheet-model'

/** In the model's units of cost. A bound is lowered by this, which is well above what HiGHS may be off by. */
const BOUND_TOLERANCE = 1e-3

export async function lexicographic(search: Search): Promise<void> {
  const run = new ModelRun(search, 'lexicographic')
  const { problem, incumbent } = run
  if (search.budget.exhausted() || run.mostSheets === 0) return
  const bounds = new ProvedBounds(problem, search)
  // Where keep-outs cover sound material, the model is narrower than the job, and its bounds say nothing.
  const raise = (cost: number, violations: number): void => {
    if (problem.types.every((type) => type.exact)) bounds.raise(cost, violations)
  }
  const isCheapest = await minimiseCost(run, search, raise)
  if (isCheapest && incumbent.best.violations > 0) await minimiseViolations(run, search, raise)
  if (bounds.areMetBy(incumbent.accepted)) bounds.claimOptimal()
}

type Raise = (cost: number, violations: number) => void

function minimiseCost(run: ModelRun, { budget }: Search, raise: Raise): Promise<boolean> {
  const { problem, incumbent } = run
  return withMip((mip) => {
    const model = new SheetModel(mip, problem, run.copies, run.mostSheets)
    const { cost, areaUnit } = model.sheets
    const largest = ({ placed }: Packing): number =>
      Math.min(...placed.flatMap(({ blank, optional }) => (optional ? [] : blank.index)))
    if (!problem.chains) model.breakSymmetry()
    const start = problem.chains
      ? incumbent.best.sheets
      : incumbent.best.sheets.toSorted((a, b) => largest(a) - largest(b))
    const onBound = (bound: number): void => raise((bound - BOUND_TOLERANCE) * areaUnit, 0)
    const { status, bound } = model.solve(budget, {
      objective: cost,
      start,
      onPlan: (sheets) => run.offer(sheets),
      onBound
    })
    const proved =
      status === 'optimal' &&
      incumbent.best.missingArea === 0 &&
      incumbent.best.cost <= (bound + BOUND_TOLERANCE) * areaUnit
    if (proved) raise(incumbent.best.cost, 0)
    else onBound(bound)
    return proved
  })
}

function minimiseViolations(run: ModelRun, { budget }: Search, raise: Raise): Promise<void> {
  const { problem, incumbent } = run
  const { cost, sheets: start } = incumbent.best
  return withMip((mip) => {
    const model = new SheetModel(mip, problem, run.copies, run.mostSheets)
    mip.atMost(model.sheets.cost, (cost + costTolerance(problem)) / model.sheets.areaUnit)
    const { status, objective } = model.solve(budget, {
      objective: model.sheets.violations(),
      start,
      onPlan: (sheets) => run.offer(sheets)
    })
    if (status === 'optimal') raise(cost, Math.round(objective))
  })
}
