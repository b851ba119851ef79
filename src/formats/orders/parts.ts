import { boxHeight, boxWidth } from '../../geometry/box'
import { rectangle } from '../../geometry/contour'
import type { Kit } from '../../model/job'
import type { Part } from '../../model/part'
import type { DxfReading } from '../dxf/reading'
import { DRAWING_EXTENSIONS, formatRankOf } from '../file-kind'
import { baseNameOf } from '../file-names'
import { newPart } from '../imported-parts'
import { quoted } from '../phrases'
import { thicknessMismatches } from '../step/listed-thickness'
import type { OrderTable } from './cells'
import type { OrderRow } from './row'
import { type OrderProblem, problemAt } from './row-reader'

export interface OrderParts {
  readonly parts: Part[]
  /** A kit's id is its name, and its parts stand in the order of their rows. */
  readonly kits: Kit[]
  readonly problems: OrderProblem[]
  readonly warnings: string[]
}

/** In millimetres. Lists round the sizes of their drawings. */
const SIZE_ROUNDING = 1

/**
 * Finds the file that a row names among `paths`, forgiving case, backslashes, a missing extension and missing folders.
 * Undefined when there is none, or no single best one.
 */
export function matchFile(wanted: string, paths: readonly string[]): string | undefined {
  const stepsOf = (path: string): string[] =>
    path
      .normalize('NFC')
      .toLowerCase()
      .split(/[\\/]+/)
      .reverse()
  const [name, ...folders] = stepsOf(wanted).filter((step) => !/^\.{1,2}$/.test(step))
  // An absolute path comes from another computer, so its folders say little. Those of a relative one must agree.
  const isAbsolute = /^([a-z]:|[\\/])/i.test(wanted)
  const scoreOf = (path: string): number => {
    const [ownName, ...ownFolders] = stepsOf(path)
    if (ownName !== name && !DRAWING_EXTENSIONS.some((extension) => ownName === name + extension)) return 0
    const differing = ownFolders.findIndex((folder, index) => folder !== folders[index])
    const shared = differing < 0 ? ownFolders.length : differing
    if (differing >= 0 && differing < folders.length && !isAbsolute) return 0
    const wholePath = shared === folders.length && shared === ownFolders.length
    const laterFormat = Math.max(0, formatRankOf(path)) / DRAWING_EXTENSIONS.length
    return (
      1 - laterFormat + 4 * shared + (wholePath ? 2 : 0) + (baseNameOf(path).startsWith(baseNameOf(wanted)) ? 1 : 0)
    )
  }
  const found = paths.map((path) => ({ path, score: scoreOf(path) })).filter(({ score }) => score > 0)
  const [best, second] = found.sort((a, b) => b.score - a.score)
  return best && best.score !== second?.score ? best.path : undefined
}

/** `readingOf` is asked for each row that names a file, and gives undefined if that was not found. */
export function orderParts(
  table: OrderTable,
  rows: readonly OrderRow[],
  readingOf: (row: OrderRow) => DxfReading | undefined,
  takenIds: Set<string>
): OrderParts {
  const result: OrderParts = { parts: [], kits: [], problems: [], warnings: [] }
  const kits = new Map<string, Kit>()
  for (const row of rows) {
    const parts = row.file === undefined ? rectangleOf(row, takenIds) : drawnParts(row, row.file)
    result.parts.push(...parts)
    if (row.kit === undefined || parts.length === 0) continue
    const kit = kits.get(row.kit.toLowerCase()) ?? { id: row.kit, name: row.kit, parts: [] }
    kit.parts.push(...parts.map((part) => part.id))
    kits.set(row.kit.toLowerCase(), kit)
  }
  return { ...result, kits: [...kits.values()] }

  function drawnParts(row: OrderRow, file: string): Part[] {
    const reading = readingOf(row)
    if (!reading || reading.problem) {
      const reason = reading?.problem?.message ?? `there is no DXF file ${quoted(file)}, or more than one of that name`
      result.problems.push(problemAt(table, row.row, table.rows[row.row].indexOf(file), reason))
      return []
    }
    result.warnings.push(...mismatchesOf(row, reading))
    result.warnings.push(
      ...thicknessMismatches(row.line.thickness, reading.parts).map((text) => `Row ${row.row + 1} ${text}`)
    )
    return reading.parts.map(({ drawing, copies, thickness }, index) => {
      const name = row.name && reading.parts.length > 1 ? `${row.name}-${index + 1}` : (row.name ?? drawing.name)
      const [quantity, optionalQuantity] = [row.line.quantity, row.line.optionalQuantity].map(
        (each) => each * copies.length
      )
      return newPart(
        { ...drawing, name },
        { ...row.line, thickness: row.line.thickness ?? thickness, quantity, optionalQuantity },
        takenIds
      )
    })
  }
}

function rectangleOf({ name, size, line }: OrderRow, takenIds: Set<string>): Part[] {
  if (!size) return []
  const outline = rectangle(size.width, size.height)
  return [newPart({ name: name ?? `${size.width} × ${size.height}`, outline, holes: [], marks: [] }, line, takenIds)]
}

function mismatchesOf({ row, size }: OrderRow, { file, parts }: DxfReading): string[] {
  const boxes = parts.flatMap((part) => part.copies)
  if (boxes.length > 1)
    return [`Row ${row + 1}: ${quoted(file)} holds ${boxes.length} parts; the quantity applies to each`]
  if (!size) return []
  const drawn = [boxWidth(boxes[0]), boxHeight(boxes[0])].sort((a, b) => b - a)
  const listed = [size.width, size.height].sort((a, b) => b - a)
  if (drawn.every((side, index) => Math.abs(side - listed[index]) <= SIZE_ROUNDING)) return []
  const sides = drawn.map((side) => side.toFixed(1)).join(' × ')
  return [`Row ${row + 1} says ${listed.join(' × ')} mm, but ${quoted(file)} measures ${sides} mm; the drawing is used`]
}
