/** Linear and mixed-integer programmes on the persistent API of HiGHS. Every model minimises. */
import type { Highs, Model } from 'highs'
import { type Budget, clock } from '../budget'
import { addColumns, addRows, type Column, type Line, type Term } from './additions'
import { type MipOptions, type MipResult, runModel } from './run'

export { ones, significant } from './additions'
export type { MipOptions, MipResult, Term }

export interface Variable {
  /** 0 by default. */
  readonly lower?: number
  /** Infinite by default. */
  readonly upper?: number
  readonly cost?: number
  readonly integer?: boolean
  /** Its coefficients in rows that exist already, for column generation. */
  readonly column?: readonly Term[]
}

/** What HiGHS itself allows for completing a start. */
const COMPLETION_NODES = 500

let loading: Promise<Highs> | undefined

/** Lends `use` an empty model, and frees its WebAssembly memory afterwards. HiGHS is loaded on first use. */
export async function withMip<Result>(use: (mip: Mip) => Result | Promise<Result>): Promise<Result> {
  const highs = await (loading ??= import('highs').then((module) => module.default()))
  const model = highs.createModel()
  try {
    model.options.set('output_flag', false)
    return await use(new Mip(highs, model))
  } finally {
    model.dispose()
  }
}

/** Variables and rows are numbered from 0 as they are added, and more may be added between solves. */
export class Mip {
  private newColumns: Column[] = []
  private newRows: Line[] = []
  private sentColumns = 0
  private sentRows = 0
  private readonly integers: number[] = []
  private sentIntegers = 0
  /** By variable. */
  private readonly lowers: number[] = []
  private readonly uppers: number[] = []

  constructor(
    private readonly highs: Highs,
    private readonly model: Model
  ) {}

  get variableCount(): number {
    return this.sentColumns + this.newColumns.length
  }

  variable({ lower = 0, upper = Infinity, cost = 0, integer = false, column = [] }: Variable = {}): number {
    const index = this.variableCount
    for (const [row, value] of column)
      if (row >= this.sentRows) this.newRows[row - this.sentRows].terms.push([index, value])
    this.newColumns.push({ lower, upper, cost, terms: column.filter(([row]) => row < this.sentRows) })
    this.lowers.push(lower)
    this.uppers.push(upper)
    if (integer) this.integers.push(index)
    return index
  }

  binary(cost = 0): number {
    return this.variable({ upper: 1, cost, integer: true })
  }

  between(lower: number, terms: readonly Term[], upper: number): number {
    return this.sentRows + this.newRows.push({ lower, upper, terms: [...terms] }) - 1
  }

  atMost(terms: readonly Term[], upper: number): number {
    return this.between(-Infinity, terms, upper)
  }

  atLeast(terms: readonly Term[], lower: number): number {
    return this.between(lower, terms, Infinity)
  }

  equal(terms: readonly Term[], value: number): number {
    return this.between(value, terms, value)
  }

  setBounds(variable: number, lower: number, upper: number): void {
    this.send()
    this.model.changeColBounds(variable, lower, upper)
    this.lowers[variable] = lower
    this.uppers[variable] = upper
  }

  setRowBounds(row: number, lower: number, upper: number): void {
    this.send()
    this.model.changeRowBounds(row, lower, upper)
  }

  /** Replaces the whole objective. */
  minimise(terms: readonly Term[]): void {
    this.send()
    const costs = new Float64Array(this.sentColumns)
    for (const [variable, cost] of terms) costs[variable] += cost
    if (costs.length > 0) this.model.changeColsCost({ kind: 'range', from: 0, to: costs.length - 1 }, costs)
  }

  /** Blocks until solved or the budget is spent. Each check that branch and bound makes is one step of the budget. */
  solve(budget: Budget, options: MipOptions = {}): MipResult {
    this.send()
    const isInteger = this.integers.length > 0 && !options.relaxed
    if (!isInteger || !options.start) return runModel(this.highs, this.model, isInteger, budget, options)
    const before = clock()
    const first = this.complete(options.start, budget, options)
    const seconds = (options.seconds ?? Infinity) - (clock() - before) / 1000
    const result = runModel(this.highs, this.model, true, budget, { ...options, seconds }, first.values)
    return result.values || !first.values ? result : { ...first, status: 'stopped', bound: -Infinity }
  }

  /** Solves with the start's integers fixed. The status and the bound speak only of that narrower model. */
  private complete(start: NonNullable<MipOptions['start']>, budget: Budget, options: MipOptions): MipResult {
    const { model, lowers, uppers } = this
    const fixed = this.integers.flatMap((variable) => {
      const value = Math.round('length' in start ? start[variable] : (start.get(variable) ?? NaN))
      return value >= lowers[variable] && value <= uppers[variable] ? { variable, value } : []
    })
    for (const { variable, value } of fixed) model.changeColBounds(variable, value, value)
    const settings = { ...options.settings, mip_max_nodes: COMPLETION_NODES }
    const result = runModel(this.highs, model, true, budget, { ...options, settings, onBound: undefined })
    for (const { variable } of fixed) model.changeColBounds(variable, lowers[variable], uppers[variable])
    return result
  }

  private send(): void {
    addColumns(this.model, this.newColumns, this.sentRows)
    this.sentColumns += this.newColumns.length
    addRows(this.model, this.newRows, this.sentColumns)
    this.sentRows += this.newRows.length
    this.newColumns = []
    this.newRows = []
    const indices = this.integers.slice(this.sentIntegers)
    if (indices.length === 0) return
    const types = new Int32Array(indices.length).fill(this.highs.constants.variableType.integer)
    this.model.changeColsIntegrality({ kind: 'set', indices }, types)
    this.sentIntegers = this.integers.length
  }
}
