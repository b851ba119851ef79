import { dateReadings, parseDate } from '../../model/dates'
import { MAX_COPIES } from '../../model/job'
import { type Material, metalOf, shopNameOf } from '../../model/materials'
import { type Order, SIDES } from '../../model/part'
import { QUARTER_TURNS } from '../../model/part-rules'
import { readLength, type Units } from '../../model/units'
import { isDrawingName } from '../file-kind'
import type { OrderLine } from '../imported-parts'
import { quoted } from '../phrases'
import { drawingNamesOf } from './drawing-names'
import { type OrderField, SIDE_FIELDS } from './fields'
import { isBlank } from './header-row'
import type { RowReader } from './row-reader'
import { readThickness } from './thickness'
import { countIn, flagIn, LARGEST, lengthIn, positiveLengthIn, rotationsIn, sizeIn } from './values'

export interface OrderRow {
  /** In the table, counted from 0. */
  readonly row: number
  readonly name?: string
  /** The drawing as the list names it. With neither this nor a library part, the part is a rectangle of `size`. */
  readonly file?: string
  /** The names under which to look for a drawing, in this order. A rectangle that is a drawing's box has them too. */
  readonly drawingNames: readonly string[]
  readonly libraryPart?: string
  /** For that file, from the row's units cell. */
  readonly units?: Units
  readonly size?: { readonly width: number; readonly height: number }
  readonly oppositeHand?: boolean
  readonly kit?: string
  /** The punch tools to use wherever they can be, as the list names them. So are the `tools` of its `line`. */
  readonly tools?: string
  readonly line: OrderLine & { readonly quantity: number; readonly optionalQuantity: number }
}

/** What the shop knows that bears on the reading of a list. */
export interface ListOptions {
  /** The shop's own, whose aliases give way to their names. */
  readonly materials?: readonly Material[]
  /** The material of the rows that name none, for their gauges. */
  readonly material?: string
}

export interface RowContext extends ListOptions {
  /** Unused columns that hold a further name or number of the part. */
  readonly otherNames: readonly number[]
  /** Whether the sides are those of a box around a drawn part. */
  readonly sidesAreBoxes: boolean
}

/** SolidWorks writes "Material <not specified>", in its user's language. */
const NO_MATERIAL = /^\p{L}* ?<.*>$/u

/** What is wrong with the row is left in `reader.problems`. */
export function readRow(reader: RowReader, context: RowContext): OrderRow {
  const name = reader.text('name')
  const libraryPart = reader.text('libraryPart')
  const sized = SIDE_FIELDS.some((field) => reader.isFilled(field))
  const namesDrawing = !sized && !reader.hasColumn('file') && libraryPart === undefined
  const file = reader.text('file') ?? (isDrawingName(name ?? '') || namesDrawing ? name : undefined)
  const { size, thickness } = readSize(reader, file === undefined && libraryPart === undefined)
  const cells = reader.table.rows[reader.row]
  const names = [name ?? '', ...context.otherNames.map((column) => cells[column] ?? '')].filter(
    (each) => !isBlank(each)
  )
  const sought = file ?? (context.sidesAreBoxes ? names[0] : undefined)
  const listed = reader.text('material')?.replace(NO_MATERIAL, '') || undefined
  const material = listed && shopNameOf(listed, context.materials ?? [])
  const metal = metalOf(material ?? context.material, context.materials)
  const shorterSide = size && Math.min(size.width, size.height)
  return {
    row: reader.row,
    name: name === file ? undefined : name,
    file,
    drawingNames: sought === undefined || libraryPart !== undefined ? [] : drawingNamesOf(sought, names),
    libraryPart,
    units: reader.units,
    size,
    oppositeHand: reader.value('oppositeHand', flagIn),
    kit: reader.text('kit'),
    tools: reader.text('tools'),
    line: { ...readLine(reader), material, thickness: readThickness(reader, { metal, shorterSide, thickness }) }
  }
}

function readSize(reader: RowReader, required: boolean): Pick<OrderRow, 'size'> & { thickness?: number } {
  const all = reader.value('size', sizeIn)
  const stated = new Set<string>()
  const [width, height] = (['width', 'height'] as const).map((field, index) => {
    if (required && !reader.isFilled(field) && !reader.isFilled('size')) {
      reader.refuse(reader.hasColumn(field) ? field : 'file', `the row has neither a drawing nor a ${field}`)
    }
    const read = required ? positiveLengthIn : lengthIn
    const side = reader.value(field, (cell) => {
      stated.add(readLength(cell.text, cell.units)?.stated ?? (cell.unitsStated ? '' : `bare ${cell.units}`))
      return read(cell, LARGEST.side)
    })
    return side ?? all?.[index]
  })
  if (stated.has('in') && stated.has('bare mm')) {
    reader.notes.push('one side is in inches, and the other, which has no unit, is read in millimetres')
  }
  return { size: width && height ? { width, height } : undefined, thickness: all?.[2] }
}

export function readCount(reader: RowReader, field: OrderField): number | undefined {
  return reader.value(field, (cell) => countIn(cell, MAX_COPIES))
}

function readLine(reader: RowReader): OrderRow['line'] {
  const margin = (field: OrderField): number | undefined =>
    reader.value(field, (cell) => lengthIn(cell, LARGEST.margin))
  const counted = reader.hasColumn('totalQuantity') ? 'totalQuantity' : 'quantity'
  if (reader.hasColumn(counted) && !reader.isFilled(counted) && !reader.isFilled('optionalQuantity')) {
    reader.refuse(counted, 'the quantity is missing')
  }
  const allSides = margin('margin')
  const margins = SIDES.map((side) => [side, margin(`${side}Margin`) ?? allSides] as const)
  const tools = SIDES.map((side) => [side, reader.text(`${side}Tool`)] as const)
  const level = readCount(reader, 'precedence')
  return {
    quantity: readCount(reader, counted) ?? (reader.hasColumn(counted) ? 0 : 1),
    optionalQuantity: readCount(reader, 'optionalQuantity') ?? 0,
    margins: Object.fromEntries(margins.filter(([, length]) => length !== undefined)),
    tools: Object.fromEntries(tools.filter(([, tool]) => tool !== undefined)),
    rotations: reader.value('rotations', rotationsIn) ?? readRotationFlags(reader),
    mayMirror: reader.value('mayMirror', flagIn),
    precedence: level === undefined ? undefined : { level, hard: reader.value('hardPrecedence', flagIn) },
    order: readOrder(reader)
  }
}

/** A date in doubt is left out and said: the part is still right without it. */
export function readOrder(reader: RowReader): Order | undefined {
  const date = reader.text('due')
  const due = date === undefined ? undefined : parseDate(date, reader.mapping.dateOrder)
  if (date !== undefined && due === undefined) {
    const [one, other] = Object.values(dateReadings(date))
    const cause =
      one && other ? `could be ${one} or ${other}; say whether the day or the month comes first` : 'is no date'
    reader.notes.push(`the due date is left out, because ${quoted(date)} ${cause}`)
  }
  const order = Object.entries({ number: reader.text('order'), customer: reader.text('customer'), due })
  const given = order.filter(([, value]) => value !== undefined)
  return given.length > 0 ? Object.fromEntries(given) : undefined
}

/** A blank cell beside filled ones means no. The part may lie as drawn unless a column says otherwise. */
function readRotationFlags(reader: RowReader): number[] | undefined {
  const fields = ['rotation0', 'rotation90', 'rotation180', 'rotation270'] as const
  if (!fields.some((field) => reader.isFilled(field))) return undefined
  const allowed = fields.map((field, index) => reader.value(field, flagIn) ?? (index === 0 && !reader.hasColumn(field)))
  if (!allowed.includes(true)) reader.refuse('rotation0', 'the row allows no rotation, not even 0')
  return QUARTER_TURNS.filter((_, index) => allowed[index])
}
