/** Models 1 and 2 of Turbian 2024 on HiGHS, with their way to and from plans. */
import type { Budget } from '../../budget'
import type { Mip, MipResult, Term } from '../../mip'
import { exactPositions } from '../exact/positions'
import { type Copy, Packing, placedAt } from '../packing'
import type { PunchProblem } from '../problem'
import { AssignmentRows } from './assignment-rows'
import { CutOrderRows } from './cut-order-rows'
import { LayoutRows } from './layout-rows'

/** A binary that is off by this moves a blank by as much times the sheet's length. */
const SETTINGS = { mip_feasibility_tolerance: 1e-7 }

/** In millimetres: how far the solver's positions may be off. */
const POSITION_TOLERANCE = 5e-3

export interface Attempt {
  readonly objective: readonly Term[]
  /** A plan of the same copies, for a first solution. */
  readonly start?: readonly Packing[]
  readonly seconds?: number
  readonly onPlan: (sheets: Packing[]) => void
  readonly onBound?: (bound: number) => void
}

export class SheetModel {
  readonly sheets: AssignmentRows
  private readonly layout: LayoutRows
  private readonly cutOrder: CutOrderRows | undefined

  constructor(
    readonly mip: Mip,
    private readonly problem: PunchProblem,
    readonly copies: readonly Copy[],
    places: number
  ) {
    this.sheets = new AssignmentRows(mip, problem, copies, places)
    this.layout = new LayoutRows(mip, problem, this.sheets)
    this.cutOrder = problem.chains && new CutOrderRows(mip, problem, this.sheets, this.layout)
  }

  solve(budget: Budget, { objective, start, seconds, onPlan, onBound }: Attempt): MipResult {
    const onSolution = (values: Float64Array): void => {
      const sheets = this.read(values)
      if (sheets) onPlan(sheets)
    }
    this.mip.minimise(objective)
    const result = this.mip.solve(budget, {
      settings: SETTINGS,
      start: start && this.valuesOf(start),
      seconds,
      onSolution,
      onBound
    })
    if (result.values) onSolution(result.values)
    return result
  }

  /** Where sheets may be cut in any order, the k-th largest compulsory copy can be on one of the first k. */
  breakSymmetry(): void {
    const compulsory = this.copies.flatMap(({ optional }, copy) => (optional ? [] : copy))
    compulsory.forEach((copy, rank) => this.forbidFrom(copy, rank + 1))
  }

  forbidFrom(copy: number, place: number): void {
    for (const variable of this.sheets.onSheet[copy].slice(place)) this.mip.setBounds(variable, 0, 0)
  }

  /** The sheets and turns of a plan. HiGHS works out the rest. */
  private valuesOf(plan: readonly Packing[]): Map<number, number> {
    const { sheets, layout, copies } = this
    const values = new Map(
      [...sheets.onSheet, ...sheets.ofType, ...layout.turns].flat().map((variable) => [variable, 0])
    )
    const taken = new Set<number>()
    plan.slice(0, sheets.ofType.length).forEach(({ type, placed }, place) => {
      values.set(sheets.ofType[place][type.index], 1)
      for (const one of placed) {
        const copy = copies.findIndex(
          ({ blank, optional }, at) => blank === one.blank && optional === one.optional && !taken.has(at)
        )
        if (copy < 0) continue
        taken.add(copy)
        values.set(sheets.onSheet[copy][place], 1).set(layout.turns[copy][one.blank.turns.indexOf(one.turn)], 1)
      }
    })
    return values
  }

  /** Undefined if the solution holds only thanks to the solver's tolerance. */
  private read(values: Float64Array): Packing[] | undefined {
    const { sheets, layout, cutOrder, copies, problem } = this
    const chosen = (variables: readonly number[]): number => variables.findIndex((variable) => values[variable] > 0.5)
    const inTurn = [...copies.keys()].sort((a, b) =>
      cutOrder ? values[cutOrder.moments[a]] - values[cutOrder.moments[b]] : 0
    )
    const plan: Packing[] = []
    for (const [place, kinds] of sheets.ofType.entries()) {
      if (chosen(kinds) < 0) continue
      const type = problem.types[chosen(kinds)]
      const rough = inTurn
        .filter((copy) => chosen(sheets.onSheet[copy]) === place)
        .map((copy) => {
          const [x, y] = layout.corners[copy].map((variable) => values[variable])
          return placedAt(copies[copy].blank.turns[chosen(layout.turns[copy])], x, y, copies[copy].optional)
        })
      const placed = exactPositions(type, rough, POSITION_TOLERANCE, cutOrder !== undefined)
      if (!placed) return undefined
      plan.push(new Packing(type, placed))
    }
    return plan
  }
}
