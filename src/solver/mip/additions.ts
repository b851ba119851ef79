import type { Model } from 'highs'

/** A variable and its coefficient in a row, or a row and its coefficient in a column. */
export type Term = readonly [index: number, coefficient: number]

/** The sum of these variables, each with the same coefficient. */
export function ones(variables: readonly number[], coefficient = 1): Term[] {
  return variables.map((variable) => [variable, coefficient])
}

/** Without the coefficients that are only rounding, which HiGHS would drop with a warning. */
export function significant(terms: readonly Term[]): Term[] {
  return terms.filter(([, coefficient]) => Math.abs(coefficient) > 1e-9)
}

export interface Line {
  readonly lower: number
  readonly upper: number
  readonly terms: Term[]
}

export interface Column extends Line {
  readonly cost: number
}

/** HiGHS rebuilds its matrix on every addition, so they are handed over in bulk. */
export function addColumns(model: Model, columns: readonly Column[], rowCount: number): void {
  if (columns.length === 0) return
  model.addCols({
    cost: Float64Array.from(columns, (column) => column.cost),
    ...boundsOf(columns),
    matrix: { format: 'csc', numRows: rowCount, numCols: columns.length, ...compress(columns) }
  })
}

export function addRows(model: Model, rows: readonly Line[], columnCount: number): void {
  if (rows.length === 0) return
  model.addRows({
    ...boundsOf(rows),
    matrix: { format: 'csr', numRows: rows.length, numCols: columnCount, ...compress(rows) }
  })
}

function boundsOf(lines: readonly Line[]): { lower: Float64Array; upper: Float64Array } {
  return {
    lower: Float64Array.from(lines, (line) => line.lower),
    upper: Float64Array.from(lines, (line) => line.upper)
  }
}

/** Terms of one index are summed, because HiGHS refuses a line that names an index twice. */
function compress(lines: readonly Line[]): { starts: Int32Array; indices: Int32Array; values: Float64Array } {
  const size = lines.reduce((sum, line) => sum + line.terms.length, 0)
  const starts = new Int32Array(lines.length + 1)
  const indices = new Int32Array(size)
  const values = new Float64Array(size)
  const lastPlace: number[] = []
  let end = 0
  lines.forEach(({ terms }, line) => {
    for (const [index, coefficient] of terms) {
      if (!(lastPlace[index] >= starts[line])) {
        lastPlace[index] = end
        indices[end++] = index
      }
      values[lastPlace[index]] += coefficient
    }
    starts[line + 1] = end
  })
  return { starts, indices: indices.subarray(0, end), values: values.subarray(0, end) }
}
