/** Makes the parts of an order list's rows: from their drawings, from the library, or as rectangles. */
import { boxHeight, boxWidth } from '../../geometry/box'
import { rectangle } from '../../geometry/contour'
import type { OutputUnits } from '../../model/cutting-profile'
import type { Kit } from '../../model/job'
import type { Machine } from '../../model/machine'
import { type Drawing, drawingSchema, type Part } from '../../model/part'
import { formatSize, sizeText } from '../../model/units'
import type { DxfReading } from '../dxf/reading'
import { newPart, type OrderLine } from '../imported-parts'
import { quoted } from '../phrases'
import { thicknessMismatches } from '../step/listed-thickness'
import type { OrderTable } from './cells'
import { forOppositeHand, libraryPartFor, lineOver } from './library-rows'
import { oppositeHandOf } from './opposite-hand'
import type { OrderRow } from './row'
import { RowNotes } from './row-notes'
import { type OrderProblem, problemAt } from './row-reader'
import { namesTools, toolsOfRow } from './row-tools'
import { BadValue } from './values'

export interface OrderParts {
  readonly parts: Part[]
  /** A kit's id is its name, and its parts stand in the order of their rows. */
  readonly kits: Kit[]
  readonly problems: OrderProblem[]
  readonly warnings: string[]
}

export interface PartSources {
  /** Those that `libraryNamesOf` asks for. */
  readonly libraryParts?: readonly Part[]
  /** Whose tools the rows name. */
  readonly machine?: Machine
  /** Finds a drawing by name, to warn of a rectangle that has one. */
  readonly findDrawing?: (name: string) => string | undefined
  readonly units?: OutputUnits
}

/** In millimetres. Lists round the sizes of their drawings. */
const SIZE_ROUNDING = 1

/** `readingOf` is asked for each row that has `drawingNames`, and gives undefined if none of those was found. */
export function orderParts(
  table: OrderTable,
  rows: readonly OrderRow[],
  readingOf: (row: OrderRow) => DxfReading | undefined,
  takenIds: Set<string>,
  sources: PartSources = {}
): OrderParts {
  const maker = new PartMaker(sources)
  const parts: Part[] = []
  const problems: OrderProblem[] = []
  const kits = new Map<string, Kit>()
  for (const row of rows) {
    try {
      const items = maker.itemsOf(row, row.drawingNames.length > 0 ? readingOf(row) : undefined)
      const made = items.map(({ drawing, line }) =>
        newPart(row.oppositeHand ? oppositeHandOf(drawing) : drawing, line, takenIds)
      )
      parts.push(...made)
      if (row.kit === undefined || made.length === 0) continue
      const kit = kits.get(row.kit.toLowerCase()) ?? { id: row.kit, name: row.kit, parts: [] }
      kit.parts.push(...made.map((part) => part.id))
      kits.set(row.kit.toLowerCase(), kit)
    } catch (error) {
      if (!(error instanceof BadValue)) throw error
      const column = table.rows[row.row].findIndex((cell) => cell === (row.libraryPart ?? row.file ?? row.name))
      problems.push(problemAt(table, row.row, column < 0 ? undefined : column, error.message))
    }
  }
  return { parts, kits: [...kits.values()], problems, warnings: [...maker.warnings, ...maker.notes.lines()] }
}

interface Item {
  readonly drawing: Drawing
  readonly line: OrderLine
}

class PartMaker {
  readonly warnings: string[] = []
  readonly notes = new RowNotes()

  constructor(private readonly sources: PartSources) {}

  /** Throws a `BadValue` that says why the row is refused. */
  itemsOf(listed: OrderRow, reading: DxfReading | undefined): Item[] {
    const row = { ...listed, line: { ...listed.line, ...this.toolsOf(listed) } }
    if (reading) return this.drawn(row, reading)
    const kept = libraryPartFor(row, this.sources.libraryParts ?? [])
    if (kept) return [this.fromLibrary(row, kept)]
    if (row.libraryPart !== undefined) throw new BadValue(`the library has no part ${quoted(row.libraryPart)}`)
    if (row.file === undefined && row.size) return [this.rectangle(row, row.size)]
    throw new BadValue(
      `there is no drawing ${row.drawingNames.map(quoted).join(' or ')}, or more than one of that name`
    )
  }

  private toolsOf(row: OrderRow): Pick<OrderLine, 'tools' | 'tooling'> {
    const { machine } = this.sources
    if (!namesTools(row)) return {}
    if (machine?.process === 'punch' && machine.tools.length > 0) return toolsOfRow(row, machine.tools)
    this.notes.add(row.row, 'the tools are left out, because no punch press with tools is chosen')
    return { tools: {} }
  }

  private drawn(row: OrderRow, reading: DxfReading): Item[] {
    if (reading.problem) throw new BadValue(reading.problem.message)
    const mismatches = [...this.mismatchesOf(row, reading), ...thicknessMismatches(row.line.thickness, reading.parts)]
    this.warnings.push(...mismatches.map((text) => `Row ${row.row + 1} ${text}`))
    return reading.parts.map(({ drawing, copies, thickness }, index) => {
      const name = row.name && reading.parts.length > 1 ? `${row.name}-${index + 1}` : (row.name ?? drawing.name)
      const line = {
        ...row.line,
        thickness: row.line.thickness ?? thickness,
        quantity: row.line.quantity * copies.length,
        optionalQuantity: row.line.optionalQuantity * copies.length
      }
      return { drawing: { ...drawing, name }, line }
    })
  }

  private fromLibrary(row: OrderRow, part: Part): Item {
    if (row.libraryPart === undefined)
      this.notes.add(row.row, "no drawing was found, so the library's part of that name is taken")
    const drawing = { ...drawingSchema.parse(part), name: row.name ?? part.name }
    return { drawing, line: lineOver(row.oppositeHand ? forOppositeHand(part) : part, row.line) }
  }

  private rectangle(row: OrderRow, { width, height }: NonNullable<OrderRow['size']>): Item {
    if (row.drawingNames.length > 0) {
      this.notes.add(row.row, 'no drawing was found, so a plain rectangle the size of the box is cut')
    } else if (row.name !== undefined && this.sources.findDrawing?.(row.name) !== undefined) {
      this.notes.add(
        row.row,
        'a plain rectangle is cut, though a drawing has that name; to use it, take the column as the file'
      )
    }
    const name = row.name ?? (this.sources.units === 'in' ? sizeText(width, height, 'in') : `${width} × ${height}`)
    return { drawing: { name, outline: rectangle(width, height), holes: [], marks: [] }, line: row.line }
  }

  private mismatchesOf({ size }: OrderRow, { file, parts }: DxfReading): string[] {
    const boxes = parts.flatMap((part) => part.copies)
    if (boxes.length > 1)
      return [`names ${quoted(file)}, which holds ${boxes.length} parts; the quantity applies to each`]
    if (!size || boxes.length === 0) return []
    const drawn = [boxWidth(boxes[0]), boxHeight(boxes[0])].sort((a, b) => b - a)
    const listed = [size.width, size.height].sort((a, b) => b - a)
    if (drawn.every((side, index) => Math.abs(side - listed[index]) <= SIZE_ROUNDING)) return []
    const shown = ([long, short]: number[]): string => formatSize(long, short, this.sources.units)
    return [`says ${shown(listed)}, but ${quoted(file)} measures ${shown(drawn)}; the drawing is used`]
  }
}
