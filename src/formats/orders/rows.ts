/** Reads the rows of a table under a mapping: the parts, and what is passed over or refused. */
import { dateOrderOf } from '../../model/dates'
import { MAX_COPIES } from '../../model/job'
import type { Order } from '../../model/part'
import { isDrawingName } from '../file-kind'
import { quoted } from '../phrases'
import { hasOwnShape, isUnnumbered, parentsOf } from './assemblies'
import type { OrderTable } from './cells'
import { columnsOf, type OrderMapping, type TableColumn } from './columns'
import { type Alternative, alternativesOf, columnWarnings, mappingProblem } from './column-notes'
import { isSide } from './fields'
import { isFilled } from './header-row'
import { namesBox } from './headings'
import { decimalMarkOf } from './numbers'
import { type ListOptions, type OrderRow, readCount, readOrder, readRow, type RowContext } from './row'
import { RowNotes } from './row-notes'
import { type OrderProblem, problemAt, RowReader } from './row-reader'
import { RunningTotals } from './totals'
import { unusedColumnProblems } from './unused-columns'
import { namesBoughtPart } from './values'
import { ROW_NUMBERS } from './vocabulary'

export type { Alternative, ListOptions, OrderProblem, OrderRow }

export interface OrderRows {
  /** Those without a problem. None if the columns have one. */
  readonly rows: readonly OrderRow[]
  readonly problems: readonly OrderProblem[]
  readonly warnings: readonly string[]
  /** Each belongs to one of the warnings. */
  readonly alternatives: readonly Alternative[]
}

/** What an assembly hands down to the rows under it. */
interface Assembly {
  /** How many of it are ordered in all. Undefined if that is refused, and 0 if it is bought. */
  readonly copies: number | undefined
  readonly order?: Order
}

export function readOrderRows(table: OrderTable, chosen: OrderMapping, options: ListOptions = {}): OrderRows {
  const fault = mappingProblem(table, chosen)
  const stops = fault ? [fault] : unusedColumnProblems(table, chosen)
  if (stops.length > 0) return { rows: [], problems: stops, warnings: [], alternatives: [] }
  const all = columnsOf(table, chosen.headerRow)
  const mapping = {
    ...chosen,
    decimalMark: chosen.decimalMark ?? decimalMarkOf(table, chosen),
    dateOrder: chosen.dateOrder ?? dateOrderOf(all[chosen.columns.indexOf('due')]?.cells ?? [])
  }
  const context = contextOf(all, mapping, options)
  const { rows, problems, warnings } = new ListReader(table, mapping, context).read()
  if (rows.length + problems.length === 0) {
    problems.push(problemAt(table, mapping.headerRow + 1, undefined, 'there are no parts below the header'))
  }
  const alternatives = alternativesOf(all, mapping)
  const sought = rows.some(({ drawingNames }) => drawingNames.length > 1) ? context.otherNames : []
  const ofColumns = [...columnWarnings(all, mapping, sought), ...alternatives.map(({ warning }) => warning)]
  return { rows, problems, warnings: [...table.warnings, ...ofColumns, ...warnings], alternatives }
}

function contextOf(all: readonly TableColumn[], { columns, ignored }: OrderMapping, options: ListOptions): RowContext {
  const otherNames = all.flatMap(({ heading }, column) => {
    const isName = heading?.meaning === 'name' && !ROW_NUMBERS.includes(heading.word)
    return (isName || heading?.meaning === 'file') && !columns[column] && !ignored?.includes(column) ? column : []
  })
  const sidesAreBoxes = all.some(({ header }, column) => isSide(columns[column] ?? null) && namesBox(header))
  return { ...options, otherNames, sidesAreBoxes }
}

class ListReader {
  private readonly rows: OrderRow[] = []
  private readonly problems: OrderProblem[] = []
  private readonly warnings: string[] = []
  private readonly notes = new RowNotes()
  private readonly totals = new RunningTotals()
  private readonly assemblies = new Map<number, Assembly>()
  private readonly header: readonly string[]
  private readonly parents: ReadonlyMap<number, number>
  private readonly uncomputed: ReadonlySet<string>

  constructor(
    private readonly table: OrderTable,
    private readonly mapping: OrderMapping,
    private readonly context: RowContext
  ) {
    this.header = table.rows[mapping.headerRow] ?? []
    this.parents = parentsOf(table, mapping)
    this.uncomputed = new Set(table.uncomputed)
  }

  read(): { rows: OrderRow[]; problems: OrderProblem[]; warnings: string[] } {
    const { table, mapping } = this
    const body = table.rows.flatMap((cells, row) =>
      row > mapping.headerRow && isFilled(cells) && cells.join() !== this.header.join() ? row : []
    )
    const shortest = body.reduce((least, row) => Math.min(least, table.rows[row].length), Infinity)
    const last = body.findLast((row) => table.rows[row].filter(Boolean).length > 1)
    const leading = new Set(this.parents.values())
    for (const row of body) {
      const reader = new RowReader(table, mapping, row)
      if (leading.has(row) && !hasOwnShape(table.rows[row], mapping)) this.readAssembly(reader)
      else if (!this.isPassedOver(reader, row === last)) this.readPart(reader, shortest)
      this.problems.push(...reader.problems)
      for (const note of reader.notes) this.notes.add(row, note)
    }
    return { rows: this.rows, problems: this.problems, warnings: [...this.warnings, ...this.notes.lines()] }
  }

  private assemblyAbove(row: number): Assembly {
    const parent = this.parents.get(row)
    if (parent === undefined) return { copies: 1 }
    const assembly = this.assemblies.get(parent)
    if (assembly) return assembly
    this.notes.add(row, 'numbered under a row that is a part itself, so the quantity is not multiplied by that one')
    return this.assemblyAbove(parent)
  }

  private readAssembly(reader: RowReader): void {
    const above = this.assemblyAbove(reader.row)
    const multiplies = !reader.hasColumn('totalQuantity')
    const count = multiplies ? (readCount(reader, 'quantity') ?? 1) : 1
    const own = namesBoughtPart(reader.text('source') ?? '') ? 0 : count
    const copies = above.copies === undefined || reader.problems.length > 0 ? undefined : above.copies * own
    this.assemblies.set(reader.row, { copies, order: joinOrders(above.order, readOrder(reader)) })
    reader.notes.push(
      multiplies ? "an assembly, whose parts' quantities are multiplied by its own" : 'an assembly, and no part to cut'
    )
  }

  private isPassedOver(reader: RowReader, isLast: boolean): boolean {
    const filled = this.table.rows[reader.row].filter(Boolean)
    // A reader of its own, since what is wrong with a total is nobody's concern.
    const verdict = this.totals.judge(new RowReader(this.table, this.mapping, reader.row), isLast)
    if (verdict === 'doubtful') {
      reader.refuse(
        'quantity',
        'the row has no name and adds up the rows above; delete it if it is a total, or else name it'
      )
    } else if (verdict === 'total' || isRemark(reader, filled)) {
      this.warnings.push(`Row ${reader.row + 1} is not a part and was skipped: ${quoted(filled.join(' '))}`)
    } else if (namesBoughtPart(reader.text('source') ?? '')) reader.notes.push('bought, and so left out')
    else return false
    return true
  }

  private readPart(reader: RowReader, shortest: number): void {
    const { table, header } = this
    if (reader.refuseFormulas(this.uncomputed)) return
    reader.problems.push(...spillOver(table, this.mapping, reader.row))
    const row = readRow(reader, this.context)
    this.totals.add(row, row.line.quantity)
    const { copies, order } = this.assemblyAbove(reader.row)
    if (copies === undefined) return reader.refuse('quantity', 'the quantity of its assembly is refused')
    const quantity = copies * row.line.quantity
    const optionalQuantity = copies * row.line.optionalQuantity
    if (quantity + optionalQuantity > MAX_COPIES && copies > 1) {
      reader.refuse('quantity', `with its assemblies the quantity is more than ${MAX_COPIES}`)
    }
    if (reader.problems.length > 0) return
    if (copies === 0) return void reader.notes.push('left out, because none of its assembly is to be made')
    this.rows.push({
      ...row,
      line: { ...row.line, quantity, optionalQuantity, order: joinOrders(order, row.line.order) }
    })

    const cells = table.rows[reader.row]
    const about = `Row ${reader.row + 1}`
    if (!table.numeric && cells.length > header.length && cells[header.length - 1] && cells.length > shortest) {
      this.warnings.push(`${about} has more cells than the header; check that no comma in a number has shifted it`)
    }
    const { rotations } = row.line
    if (rotations?.length === 1 && rotations[0] !== 0) {
      this.warnings.push(`${about} allows only the rotation ${rotations[0]}; for steps, list every angle`)
    }
    if (isUnnumbered(cells, this.mapping)) reader.notes.push('without an item number, and so in no assembly')
    if (quantity + optionalQuantity === 0) reader.notes.push('the quantity is 0')
  }
}

function joinOrders(above: Order | undefined, own: Order | undefined): Order | undefined {
  return above && own ? { ...above, ...own } : (own ?? above)
}

/** A line of text where a part would have several cells. */
function isRemark(reader: RowReader, filled: readonly string[]): boolean {
  if (filled.length > 1 || isDrawingName(filled[0]) || !reader.hasColumn('quantity')) return false
  // Several numbers in one cell are a row that was written with another delimiter.
  return !/[,;| ]\d+[,;| ]+\d/.test(filled[0])
}

/** An unquoted decimal comma pushes the cells after it past the last header. */
function spillOver(table: OrderTable, { headerRow, columns }: OrderMapping, row: number): OrderProblem[] {
  if (headerRow < 0 || table.numeric) return []
  const cells = table.rows[row]
  const column = cells.findIndex((cell, at) => cell !== '' && at >= table.rows[headerRow].length && !columns[at])
  if (column < 0) return []
  const cause = 'a comma or semicolon inside a cell may have shifted the row'
  return [problemAt(table, row, column, `${quoted(cells[column])} stands under no header; ${cause}`)]
}
