/** What can be said of a list from its columns alone. */
import { UNIT_NAMES } from '../../model/units'
import { quoted } from '../phrases'
import type { OrderTable } from './cells'
import type { OrderMapping, TableColumn } from './columns'
import type { OrderField } from './fields'
import { headerUnits, remarkOf } from './headings'
import { type OrderProblem, problemAt } from './row-reader'
import { DOUBTFUL_MIRRORS } from './vocabulary'
import { isYes } from './values'

/** Another reading of a column, which the planner may choose. */
export interface Alternative {
  /** The warning that says which reading was taken. */
  readonly warning: string
  readonly column: number
  readonly field: OrderField
}

const FOREIGN_UNIT = /^(mil|mils|thou|dm|yd|µm|um)\.?$/i
const LENGTHS: readonly (OrderField | null)[] = ['width', 'height', 'size', 'thickness']

export function mappingProblem(table: OrderTable, { headerRow, columns }: OrderMapping): OrderProblem | undefined {
  const has = (field: OrderField): boolean => columns.includes(field)
  const foreign = (table.rows[headerRow] ?? []).findIndex(
    (text, at) => columns[at] && FOREIGN_UNIT.test(remarkOf(text))
  )
  if (foreign >= 0) return problemAt(table, headerRow, foreign, 'lengths must be in mm, cm, m, in or ft')
  const givesSizes = has('size') || (has('width') && has('height'))
  const givesNames = has('name') && !has('width') && !has('height')
  if (has('file') || has('libraryPart') || givesSizes || givesNames) return undefined
  const reason = 'an order list needs a header row with a File column, or with Width and Height columns'
  return problemAt(table, Math.max(0, headerRow), undefined, reason)
}

export function columnWarnings(
  all: readonly TableColumn[],
  { columns, units }: OrderMapping,
  used: readonly number[]
): string[] {
  const unused = all.filter(({ header }, column) => header !== '' && !columns[column] && !used.includes(column))
  const thirdSides = all.filter(
    ({ heading }, column) =>
      columns[column] === 'thickness' && ['height', 'depth', 'width', 'length'].includes(heading?.meaning ?? '')
  )
  const counts = columns.includes('quantity') || columns.includes('totalQuantity')
  // Where the sides show inches by their own marks, a bare thickness follows them unasked.
  const showsInches = all.some(
    ({ cells }, column) => LENGTHS.includes(columns[column]) && cells.some((cell) => /["”']$|in$/.test(cell))
  )
  const bare = all.filter(
    ({ header, cells }, column) =>
      LENGTHS.includes(columns[column]) && !headerUnits(header) && cells.some((cell) => /\d$/.test(cell))
  )
  return [
    unused.length > 0 && `Columns that are not used: ${unused.map(({ header }) => quoted(header)).join(', ')}`,
    !counts && 'The list has no quantity column, so every row counts once',
    ...thirdSides.map(({ header }) => `The column ${quoted(header)} is read as the thickness`),
    units === 'in' &&
      showsInches &&
      bare.length > 0 &&
      `Lengths without a unit are read in ${UNIT_NAMES.in}, like the others`
  ].filter((line) => line !== false)
}

/** "Mirror" may allow a part to be turned over, or may order its opposite hand. */
export function alternativesOf(all: readonly TableColumn[], { columns }: OrderMapping): Alternative[] {
  return all.flatMap(({ header, heading, cells }, column): Alternative[] => {
    const isDoubtful = heading?.meaning === 'oppositeHand' || DOUBTFUL_MIRRORS.includes(heading?.word ?? '')
    if (!isDoubtful || !cells.some(isYes)) return []
    const read = `The column ${quoted(header)} is read as`
    if (columns[column] === 'mayMirror') {
      const warning = `${read} "may mirror": such parts may be cut face down, and are not the opposite hand`
      return [{ warning, column, field: 'oppositeHand' }]
    }
    const warning = `${read} "opposite hand": such parts are the mirror image of their drawing`
    return columns[column] === 'oppositeHand' ? [{ warning, column, field: 'mayMirror' }] : []
  })
}
