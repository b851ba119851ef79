/**
 * The matheuristic of Turbian 2024, algorithm 6. Model 1 is solved for the first level, then for the first two, and so
 * on; each level must from then on stay within the sheets that it first needed. Optional copies join last.
 */
import type { Search } from '../../method'
import { withMip } from '../../mip'
import { NO_LEVEL } from '../blanks'
import { buildSheets } from '../construct'
import { greedyFill } from '../constructive/greedy'
import { Demand } from '../demand'
import type { Copy, Packing } from '../packing'
import type { PunchProblem } from '../problem'
import { ModelRun } from './model-run'
import { SheetModel } from './sheet-model'

export async function iterative(search: Search): Promise<void> {
  const run = new ModelRun(search, 'iterative')
  const { problem, copies } = run
  const stageOf = stagesOf(problem, copies)
  const stages = [...new Set(copies.map(stageOf))].sort((a, b) => a - b)
  /** Turbian's δ, by stage. */
  const sheetsAllowed = new Map<number, number>()
  let plan: Packing[] = []
  for (const [done, stage] of stages.entries()) {
    if (search.budget.exhausted() || run.mostSheets === 0) return
    const included = copies.filter((copy) => stageOf(copy) <= stage)
    const start = extended(problem, plan, included)
    const compulsory = included.filter((copy) => !copy.optional).length
    const places =
      problem.types.length === 1 ? start.length : Math.min(compulsory, Math.max(start.length, run.mostSheets))
    const seconds = search.budget.secondsLeft() / (stages.length - done)
    plan = start
    const onPlan = (sheets: Packing[]): void => {
      plan = sheets
      if (compulsory === copies.filter((copy) => !copy.optional).length) run.offer(sheets)
    }
    await withMip((mip) => {
      const model = new SheetModel(mip, problem, included, places)
      included.forEach((copy, at) => model.forbidFrom(at, sheetsAllowed.get(stageOf(copy)) ?? places))
      model.solve(search.budget, { objective: model.sheets.cost, start, seconds, onPlan })
    })
    if (start.flatMap(({ placed }) => placed).filter((copy) => !copy.optional).length === compulsory)
      sheetsAllowed.set(stage, plan.length)
    if (done === stages.length - 1 && plan === start) run.offer(start)
  }
}

/** By level, then those without one, then optional ones; but no copy before one that must come off earlier. */
function stagesOf({ chains, levelCount }: PunchProblem, copies: readonly Copy[]): (copy: Copy) => number {
  const stages = new Map<Copy, number>()
  for (const copy of chains?.inTurn(copies) ?? copies) {
    const own = copy.optional ? levelCount + 1 : copy.blank.level === NO_LEVEL ? levelCount : copy.blank.level
    stages.set(
      copy,
      Math.max(own, ...[...stages].flatMap(([other, stage]) => (chains?.precedes(other, copy) ? stage : [])))
    )
  }
  return (copy) => stages.get(copy) ?? 0
}

/** The last stage's plan with this stage's copies added greedily, as a first solution. */
function extended(problem: PunchProblem, plan: readonly Packing[], included: readonly Copy[]): Packing[] {
  const count = (optional: boolean): number[] =>
    problem.blanks.map((blank) => included.filter((copy) => copy.blank === blank && copy.optional === optional).length)
  const part = { ...problem, compulsory: count(false), optional: count(true) }
  const demand = Demand.after(part, plan)
  const fill = greedyFill(part)
  // An earlier sheet could take a copy that must follow one on a later sheet.
  const open = problem.chains && !included.some((copy) => copy.optional) ? plan.length - 1 : 0
  return [...plan.map((sheet, place) => (place < open ? sheet : fill(sheet, demand))), ...buildSheets(demand, fill)]
}
