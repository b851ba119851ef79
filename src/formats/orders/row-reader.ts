import { quoted } from '../phrases'
import { type Units } from '../../model/units'
import { cellName, type OrderTable } from './cells'
import type { OrderMapping } from './columns'
import { FIELD_LABELS, isSide, type OrderField } from './fields'
import { isBlank } from './header-row'
import { headerUnits } from './headings'
import { BadValue, type Cell, unitsIn } from './values'

export interface OrderProblem {
  /** Both are counted from 0. */
  readonly row: number
  readonly column?: number
  /** Names the file, the cell or row, and the cause. */
  readonly message: string
  /** For a column that is not used: what it seems to hold. */
  readonly likely?: OrderField
}

export function problemAt(table: OrderTable, row: number, column: number | undefined, reason: string): OrderProblem {
  const place = column === undefined ? `row ${row + 1}` : `cell ${cellName(row, column)}`
  return { row, column, message: `${table.file}: ${place}: ${reason}` }
}

/** Gives the values of one row by field, and collects what is wrong with them. */
export class RowReader {
  readonly problems: OrderProblem[] = []
  /** What had to be assumed. Rows with the same words are named together. */
  readonly notes: string[] = []
  /** From the row's own units cell. */
  readonly units: Units | undefined

  constructor(
    readonly table: OrderTable,
    readonly mapping: OrderMapping,
    readonly row: number
  ) {
    this.units = this.value('units', unitsIn)
  }

  hasColumn(field: OrderField): boolean {
    return this.mapping.columns.includes(field)
  }

  isFilled(field: OrderField): boolean {
    return this.filledColumns(field).length > 0
  }

  text(field: OrderField): string | undefined {
    return this.table.rows[this.row][this.filledColumns(field)[0]]
  }

  /** Undefined when the cell is blank or faulty. Two columns of one meaning must agree. */
  value<Value>(field: OrderField, read: (cell: Cell) => Value): Value | undefined {
    let found: { value: Value; column: number } | undefined
    for (const column of this.filledColumns(field)) {
      const cell = this.cell(field, column)
      try {
        const value = read(cell)
        if (found && String(found.value) !== String(value)) {
          throw new BadValue(
            `differs from cell ${cellName(this.row, found.column)}, which means the same; use one column`
          )
        }
        found = { value, column }
      } catch (error) {
        if (!(error instanceof BadValue)) throw error
        const reason = `${FIELD_LABELS[field]} ${quoted(cell.text)} ${error.message}`
        this.problems.push(problemAt(this.table, this.row, column, reason))
        return undefined
      }
    }
    return found?.value
  }

  refuse(field: OrderField, reason: string): void {
    const column = this.mapping.columns.indexOf(field)
    this.problems.push(problemAt(this.table, this.row, column < 0 ? undefined : column, reason))
  }

  /** Refuses the cells in use whose formula has no value, and says whether there were any. */
  refuseFormulas(uncomputed: ReadonlySet<string>): boolean {
    const columns = this.mapping.columns.flatMap((field, at) =>
      field && uncomputed.has(cellName(this.row, at)) ? at : []
    )
    for (const column of columns) {
      const formula = quoted(this.table.rows[this.row][column])
      const reason = `the formula ${formula} has no stored value; open the workbook in a spreadsheet program and save it`
      this.problems.push(problemAt(this.table, this.row, column, reason))
    }
    return columns.length > 0
  }

  private filledColumns(field: OrderField): number[] {
    const cells = this.table.rows[this.row]
    return this.mapping.columns.flatMap((each, column) =>
      each === field && !isBlank(cells[column] ?? '') ? column : []
    )
  }

  private cell(field: OrderField, column: number): Cell {
    const { table, mapping, row } = this
    const header = table.rows[mapping.headerRow]?.[column] ?? ''
    const named = headerUnits(header)
    const listed = this.units ?? mapping.units
    // A list that gives its sides in metres or centimetres still gives thicknesses and margins in millimetres.
    return {
      text: table.rows[row][column],
      units: named ?? (isSide(field) || listed === 'in' ? listed : 'mm'),
      unitsStated: named !== undefined || this.units !== undefined,
      decimalMark: table.numeric?.[row]?.[column] ? '.' : mapping.decimalMark
    }
  }
}
