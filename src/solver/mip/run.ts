import type { Highs, HighsCallbackMap, Model, OptionValue } from 'highs'
import type { Budget } from '../budget'

export interface MipOptions {
  /** A value for every variable, or for some by index. A partial start is completed, and an infeasible one ignored. */
  readonly start?: ArrayLike<number> | ReadonlyMap<number, number>
  /** For this solve, within what the budget has left. */
  readonly seconds?: number
  /** Solves the linear relaxation, from the last basis. */
  readonly relaxed?: boolean
  /** Options of HiGHS by their own names, for this solve only. */
  readonly settings?: Readonly<Record<string, OptionValue>>
  /** Callbacks run inside the solve and may not touch the model. */
  readonly onSolution?: (values: Float64Array, objective: number) => void
  /** Each rise of the lower bound. */
  readonly onBound?: (bound: number) => void
  /** Asked now and then; true ends the solve. */
  readonly shouldStop?: () => boolean
}

export interface MipResult {
  /** Only `optimal` and `infeasible` are proofs. */
  readonly status: 'optimal' | 'infeasible' | 'stopped'
  /** The best solution, if one was found. */
  readonly values?: Float64Array
  /** Infinite without a solution. */
  readonly objective: number
  /** No solution is below it. */
  readonly bound: number
  /** By row, after a linear programme was solved to optimality. */
  readonly duals?: Float64Array
}

/** By default HiGHS calls a solution optimal within 0.01% of the bound, which is no proof. */
const BASE_SETTINGS = { output_flag: false, mip_rel_gap: 0 }

const FEASIBLE_SOLUTION = 2

/**
 * `start` must be a whole solution. Given less, HiGHS first solves the model with those values fixed, and reports that
 * model's bounds as if they were this one's.
 */
export function runModel(
  highs: Highs,
  model: Model,
  integer: boolean,
  budget: Budget,
  options: Omit<MipOptions, 'start'>,
  start?: Float64Array
): MipResult {
  const seconds = Math.min(options.seconds ?? Infinity, budget.secondsLeft())
  if (seconds <= 0 || budget.exhausted()) return { status: 'stopped', objective: Infinity, bound: -Infinity }
  model.options.reset()
  model.options.set({ ...BASE_SETTINGS, solve_relaxation: !integer, ...options.settings })
  if (Number.isFinite(seconds)) model.options.set('time_limit', seconds)
  model.zeroAllClocks()
  // What an earlier solve left behind would be taken for a start.
  if (integer) model.clearSolver()
  if (start) model.setSolution({ colValue: start })
  const { modelStatus } = model.run(callbacksOf(highs, integer, budget, options))
  const statuses = highs.constants.modelStatus
  if (modelStatus === statuses.empty) return { status: 'optimal', values: new Float64Array(), objective: 0, bound: 0 }
  if (modelStatus === statuses.infeasible) return { status: 'infeasible', objective: Infinity, bound: Infinity }
  const optimal = modelStatus === statuses.optimal
  const solution = model.info.get('primal_solution_status') === FEASIBLE_SOLUTION ? model.getSolution() : undefined
  const objective = solution ? model.getObjectiveValue() : Infinity
  const ended = optimal || modelStatus === statuses.timeLimit || modelStatus === statuses.interrupted
  const bound = integer && ended ? Number(model.info.get('mip_dual_bound')) : optimal ? objective : -Infinity
  const duals = optimal && !integer ? solution?.rowDual : undefined
  return { status: optimal ? 'optimal' : 'stopped', values: solution?.colValue, objective, bound, duals }
}

function callbacksOf(highs: Highs, integer: boolean, budget: Budget, options: MipOptions): HighsCallbackMap {
  const { simplexInterrupt, mipInterrupt, mipImprovingSolution } = highs.constants.callbackType
  const isOver = (): boolean => budget.exhausted() || options.shouldStop?.() === true
  const interruptIfOver = (event: { interrupt(): void }): undefined => {
    if (isOver()) event.interrupt()
  }
  if (!integer) return { [simplexInterrupt]: interruptIfOver }
  let bound = -Infinity
  return {
    [mipInterrupt]: (event) => {
      const reached = event.data.mip_dual_bound ?? -Infinity
      if (reached > bound && Number.isFinite(reached)) {
        bound = reached
        options.onBound?.(bound)
      }
      budget.step()
      interruptIfOver(event)
    },
    [mipImprovingSolution]: ({ data }) => {
      if (data.mip_solution) options.onSolution?.(data.mip_solution, data.objective_function_value ?? Infinity)
    }
  }
}
