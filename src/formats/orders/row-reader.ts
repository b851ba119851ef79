import { quoted } from '../phrases'
import { type Units, unitsNamed } from '../../model/units'
import { cellName, type OrderTable } from './cells'
import { FIELD_LABELS, type OrderField, remarkOf } from './fields'
import { isBlank } from './header-row'
import type { OrderMapping } from './mapping'
import { BadValue, type Cell, unitsIn } from './values'

export interface OrderProblem {
  /** Both are counted from 0. */
  readonly row: number
  readonly column?: number
  /** Names the file, the cell or row, and the cause. */
  readonly message: string
}

export function problemAt(table: OrderTable, row: number, column: number | undefined, reason: string): OrderProblem {
  const place = column === undefined ? `row ${row + 1}` : `cell ${cellName(row, column)}`
  return { row, column, message: `${table.file}: ${place}: ${reason}` }
}

/** Gives the values of one row by field, and collects what is wrong with them. */
export class RowReader {
  readonly problems: OrderProblem[] = []
  /** From the row's own units cell. */
  readonly units: Units | undefined

  constructor(
    private readonly table: OrderTable,
    private readonly mapping: OrderMapping,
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

  private filledColumns(field: OrderField): number[] {
    const cells = this.table.rows[this.row]
    return this.mapping.columns.flatMap((each, column) =>
      each === field && !isBlank(cells[column] ?? '') ? column : []
    )
  }

  private cell(field: OrderField, column: number): Cell {
    const { table, mapping, row } = this
    const header = table.rows[mapping.headerRow]?.[column] ?? ''
    const listed = this.units ?? mapping.units
    // A list that gives its sides in metres or centimetres still gives thicknesses and margins in millimetres.
    const isSide = field === 'width' || field === 'height' || field === 'size'
    return {
      text: table.rows[row][column],
      units: unitsNamed(remarkOf(header)) ?? (isSide || listed === 'in' ? listed : 'mm'),
      decimalMark: table.numeric?.[row]?.[column] ? '.' : mapping.decimalMark
    }
  }
}
