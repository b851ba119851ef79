/**
 * Programs that write workbooks often store a formula without its value, or with 0. Arithmetic on numbers and on cells
 * of the same sheet, and SUM, are worked out here. Anything else is left, and refused if a part needs it.
 */
import { type CellObject, utils } from '@e965/xlsx'

type Cells = (CellObject | undefined)[][]

/** Deeper than this, formulas refer to each other in a circle or would exhaust the stack. */
const MAX_DEPTH = 200
/** For a whole sheet, so that sums of sums cannot take for ever. */
const MAX_CELLS_READ = 2_000_000

const TOKEN = /sum\([a-z]{1,3}\d+:[a-z]{1,3}\d+\)|[a-z]{1,3}\d+|\d+(?:\.\d+)?|\S/gi

export function isUncomputed(cell: CellObject | undefined): boolean {
  return cell?.f !== undefined && (cell.t === 'z' || cell.v === undefined)
}

/** Gives the cells their values, in place. */
export function computeFormulas(cells: Cells): void {
  const sheet = new Calculation(cells)
  cells.forEach((row, r) => row.forEach((_, c) => sheet.valueAt({ r, c }, 0)))
}

/** NaN stands for what cannot be worked out. */
class Calculation {
  private readonly computed = new Map<CellObject, number>()
  private cellsRead = 0

  constructor(private readonly cells: Cells) {}

  valueAt({ r, c }: { r: number; c: number }, depth: number): number {
    const cell = this.cells[r]?.[c]
    if (cell?.f === undefined || (!isUncomputed(cell) && cell.v !== 0)) {
      if (!cell || cell.t === 'z') return 0
      return cell.t === 'n' ? Number(cell.v) : NaN
    }
    const known = this.computed.get(cell)
    if (known !== undefined) return known
    this.computed.set(cell, NaN)
    const tokens = (cell.f.replaceAll('$', '').match(TOKEN) ?? []).reverse()
    const value = this.sum(tokens, depth + 1)
    if (tokens.length > 0 || !Number.isFinite(value)) return NaN
    this.computed.set(cell, value)
    Object.assign(cell, { t: 'n', v: value })
    return value
  }

  /** Each of these three takes its tokens from the end of the list. */
  private sum(tokens: string[], depth: number): number {
    let value = this.product(tokens, depth)
    while (tokens.at(-1) === '+' || tokens.at(-1) === '-') {
      const sign = tokens.pop() === '-' ? -1 : 1
      value += sign * this.product(tokens, depth)
    }
    return value
  }

  private product(tokens: string[], depth: number): number {
    let value = this.factor(tokens, depth)
    while (tokens.at(-1) === '*' || tokens.at(-1) === '/') {
      const operator = tokens.pop()
      const operand = this.factor(tokens, depth)
      value = operator === '*' ? value * operand : value / operand
    }
    return value
  }

  private factor(tokens: string[], depth: number): number {
    const token = tokens.pop()?.toUpperCase()
    if (token === undefined || depth > MAX_DEPTH) return NaN
    if (token === '-' || token === '+') return (token === '-' ? -1 : 1) * this.factor(tokens, depth + 1)
    if (token === '(') {
      const value = this.sum(tokens, depth + 1)
      const closing = tokens.pop()
      return closing === ')' ? value : NaN
    }
    if (token.startsWith('SUM(')) return this.total(token.slice('SUM('.length, -1), depth)
    return /^[A-Z]+\d/.test(token) ? this.valueAt(utils.decode_cell(token), depth) : Number(token)
  }

  /** As in a spreadsheet, text in the range counts as nothing. */
  private total(range: string, depth: number): number {
    const { s: first, e: last } = utils.decode_range(range)
    this.cellsRead += Math.abs((last.r - first.r + 1) * (last.c - first.c + 1))
    if (this.cellsRead > MAX_CELLS_READ || last.r < first.r || last.c < first.c) return NaN
    let total = 0
    for (let r = first.r; r <= last.r; r++) {
      for (let c = first.c; c <= last.c; c++) total += this.cells[r]?.[c]?.t === 's' ? 0 : this.valueAt({ r, c }, depth)
    }
    return total
  }
}
