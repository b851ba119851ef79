import { MAX_COPIES } from '../../model/job'
import { SIDES } from '../../model/part'
import { QUARTER_TURNS } from '../../model/part-rules'
import { isDrawingName } from '../file-kind'
import type { OrderLine } from '../imported-parts'
import type { Units } from '../length-units'
import type { OrderField } from './fields'
import type { RowReader } from './row-reader'
import { countIn, flagIn, LARGEST, lengthIn, positiveLengthIn, rotationsIn, sizeIn } from './values'

export interface OrderRow {
  /** In the table, counted from 0. */
  readonly row: number
  readonly name?: string
  /** The DXF file as the list names it. Without one, the part is a rectangle of `size`. */
  readonly file?: string
  /** For that file, from the row's units cell. */
  readonly units?: Units
  readonly size?: { readonly width: number; readonly height: number }
  readonly kit?: string
  readonly line: OrderLine & { readonly quantity: number; readonly optionalQuantity: number }
}

/** What is wrong with the row is left in `reader.problems`. */
export function readRow(reader: RowReader): OrderRow {
  const name = reader.text('name')
  const sized = (['width', 'height', 'size'] as const).some((field) => reader.isFilled(field))
  const nameIsFile = isDrawingName(name ?? '') || (!sized && !reader.hasColumn('file'))
  const file = reader.text('file') ?? (nameIsFile ? name : undefined)
  const size = readSize(reader, file === undefined)
  return {
    row: reader.row,
    name: name === file ? undefined : name,
    file,
    units: reader.units,
    size,
    kit: reader.text('kit'),
    line: readLine(reader)
  }
}

function readSize(reader: RowReader, required: boolean): OrderRow['size'] {
  const both = reader.value('size', sizeIn)
  const [width, height] = (['width', 'height'] as const).map((field, index) => {
    if (required && !reader.isFilled(field) && !reader.isFilled('size')) {
      reader.refuse(reader.hasColumn(field) ? field : 'file', `the row has neither a DXF file nor a ${field}`)
    }
    const read = required ? positiveLengthIn : lengthIn
    return reader.value(field, (cell) => read(cell, LARGEST.side)) ?? both?.[index]
  })
  return width && height ? { width, height } : undefined
}

function readLine(reader: RowReader): OrderRow['line'] {
  const count = (field: OrderField): number | undefined => reader.value(field, (cell) => countIn(cell, MAX_COPIES))
  const margin = (field: OrderField): number | undefined =>
    reader.value(field, (cell) => lengthIn(cell, LARGEST.margin))
  if (reader.hasColumn('quantity') && !reader.isFilled('quantity') && !reader.isFilled('optionalQuantity')) {
    reader.refuse('quantity', 'the quantity is missing')
  }
  const allSides = margin('margin')
  const margins = SIDES.map((side) => [side, margin(`${side}Margin`) ?? allSides] as const)
  const level = count('precedence')
  return {
    quantity: count('quantity') ?? (reader.hasColumn('quantity') ? 0 : 1),
    optionalQuantity: count('optionalQuantity') ?? 0,
    material: reader.text('material'),
    thickness: reader.value('thickness', (cell) => positiveLengthIn(cell, LARGEST.thickness)),
    margins: Object.fromEntries(margins.filter(([, length]) => length !== undefined)),
    rotations: reader.value('rotations', rotationsIn) ?? readRotationFlags(reader),
    mayMirror: reader.value('mayMirror', flagIn),
    precedence: level === undefined ? undefined : { level, hard: reader.value('hardPrecedence', flagIn) }
  }
}

/** A blank cell beside filled ones means no. The part may lie as drawn unless a column says otherwise. */
function readRotationFlags(reader: RowReader): number[] | undefined {
  const fields = ['rotation0', 'rotation90', 'rotation180', 'rotation270'] as const
  if (!fields.some((field) => reader.isFilled(field))) return undefined
  const allowed = fields.map((field, index) => reader.value(field, flagIn) ?? (index === 0 && !reader.hasColumn(field)))
  if (!allowed.includes(true)) reader.refuse('rotation0', 'the row allows no rotation, not even 0')
  return QUARTER_TURNS.filter((_, index) => allowed[index])
}
