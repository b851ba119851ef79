import type { Budget } from '../../budget'
import type { Mip } from '../../mip'
import { CoverRows } from '../cover-rows'
import type { Demand } from '../demand'
import { Packing, type PlacedItem } from '../packing'
import type { PunchProblem } from '../problem'

/** How often to cut each layout, and what that makes a blank and a sheet worth, in square millimetres. */
export interface Relaxation {
  readonly runs: readonly Run[]
  readonly blankPrices: readonly number[]
  /** By type: the charge, plus a premium for stock that is short. */
  readonly sheetPrices: readonly number[]
}

export interface Run {
  readonly sheet: Packing
  readonly count: number
}

/** By how much a sheet costs more than its blanks are worth. */
export function reducedCost({ type, placed }: Packing, { blankPrices, sheetPrices }: Relaxation): number {
  let reduced = sheetPrices[type.index]
  for (const { blank } of placed) reduced -= blankPrices[blank.index]
  return reduced
}

const PRIMAL_SIMPLEX = 4

/** A trimmed layout is kept only with more than this share of its copies. */
const TRIM_SHARE = 0.8

/** Layouts with the same key cover the same. */
function patternKey({ type, placed }: Packing): string {
  return `${type.index}:${Int32Array.from(placed, ({ blank }) => blank.index)
    .sort()
    .join()}`
}

/** Which layouts to cut how often (Gilmore and Gomory 1961). It knows nothing of precedence or kits. */
export class PatternModel {
  private readonly rows: CoverRows
  private readonly columns = new Map<string, { sheet: Packing; variable: number; open: boolean }>()
  /** By type: how many sheets are cut. Branching on these settles far more than branching on a layout. */
  private readonly totals: number[]

  constructor(
    private readonly mip: Mip,
    readonly problem: PunchProblem
  ) {
    const rows = new CoverRows(mip, problem)
    this.rows = rows
    this.totals = problem.types.map(({ index, charge, quantity }) =>
      mip.variable({ upper: quantity, cost: charge / rows.unit, integer: true, column: [[rows.typeRows[index], -1]] })
    )
  }

  /** Returns how many of the layouts are new. */
  add(sheets: Iterable<Packing>): number {
    const before = this.columns.size
    for (const sheet of sheets) {
      const key = patternKey(sheet)
      if (this.columns.has(key)) continue
      const blanks = sheet.placed.map(({ blank }) => blank)
      const variable = this.mip.variable({ integer: true, column: this.rows.columnOf(sheet.type, blanks) })
      this.columns.set(key, { sheet, variable, open: true })
    }
    return this.columns.size - before
  }

  /** A layout with more copies than are left gives way to a trimmed one, or the relaxation would cut a sliver of it. */
  restrictTo(demand: Demand): void {
    const { mip, rows } = this
    const { compulsory, optional, stock } = demand
    const trims: Packing[] = []
    for (const column of this.columns.values()) {
      const { type, placed } = column.sheet
      const counts = new Map<number, number>()
      const kept = placed.filter(({ blank: { index } }) => {
        const count = (counts.get(index) ?? 0) + 1
        counts.set(index, count)
        return count <= compulsory[index] + optional[index]
      })
      const open = kept.length === placed.length
      if (open === column.open) continue
      column.open = open
      mip.setBounds(column.variable, 0, open ? Infinity : 0)
      if (!open && kept.length > TRIM_SHARE * placed.length) trims.push(new Packing(type, kept))
    }
    this.add(trims)
    rows.blankRows.forEach((row, blank) => mip.setRowBounds(row, compulsory[blank], Infinity))
    for (const [blank, variable] of rows.fillers.entries())
      if (this.problem.optional[blank] > 0) mip.setBounds(variable, 0, optional[blank])
    this.totals.forEach((variable, type) => mip.setBounds(variable, 0, stock[type]))
  }

  /** New columns leave the last basis feasible, which suits the primal simplex method. */
  relax(budget: Budget, change: 'columns' | 'demand'): Relaxation | undefined {
    const settings = { presolve: 'off', ...(change === 'columns' && { simplex_strategy: PRIMAL_SIMPLEX }) }
    const { values, duals } = this.mip.solve(budget, { relaxed: true, settings })
    if (!values || !duals) return undefined
    const { blankRows, typeRows, unit } = this.rows
    return {
      runs: this.runsOf(values),
      blankPrices: blankRows.map((row) => (duals[row] > 1e-9 ? duals[row] * unit : 0)),
      sheetPrices: this.problem.types.map(({ index, charge }) => Math.max(charge, -duals[typeRows[index]] * unit))
    }
  }

  /** The best whole-number solution below `cost` that so many nodes find. */
  solveBelow(cost: number, nodes: number, budget: Budget): Run[] | undefined {
    const settings = { objective_bound: cost / this.rows.unit, mip_max_nodes: nodes, presolve: 'off' }
    const { values, objective } = this.mip.solve(budget, { settings })
    if (objective > settings.objective_bound) return undefined
    return values && this.runsOf(values).map(({ sheet, count }) => ({ sheet, count: Math.round(count) }))
  }

  private runsOf(values: Float64Array): Run[] {
    return [...this.columns.values()].flatMap(({ sheet, variable }) =>
      values[variable] > 1e-6 ? { sheet, count: values[variable] } : []
    )
  }
}

/** Takes the runs from the demand. Copies that are no longer due become optional, or are left off. */
export function cutRuns(runs: readonly Run[], demand: Demand): Packing[] {
  const sheets: Packing[] = []
  for (const { sheet: pattern, count } of runs) {
    for (let left = count; left > 0;) {
      const trial = demand.clone()
      const placed = pattern.placed.flatMap((copy): PlacedItem[] => {
        const wanted = [false, true]
          .map((optional) => ({ ...copy, optional }))
          .find((labelled) => trial.allows(labelled))
        if (wanted) trial.take(wanted)
        return wanted ? [wanted] : []
      })
      const sheet = new Packing(pattern.type, placed)
      const repeats = sheet.compulsoryCount > 0 ? Math.min(left, demand.repeatsOf(sheet)) : 0
      if (repeats === 0) break
      demand.cut(sheet, repeats)
      for (let run = 0; run < repeats; run++) sheets.push(sheet)
      left -= repeats
    }
  }
  return sheets
}
