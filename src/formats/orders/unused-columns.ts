/** A quantity, a thickness or a material that is passed over gives a wrong plan, so such a column stops the import. */
import { distance } from 'fastest-levenshtein'
import { gaugeIn, metalOf } from '../../model/materials'
import { parseLength } from '../../model/units'
import { quoted } from '../phrases'
import { columnName, type OrderTable } from './cells'
import { columnsOf, type OrderMapping, type TableColumn } from './columns'
import type { OrderField } from './fields'
import { isTelling, keyOf, synonymsOf } from './headings'
import { type OrderProblem, problemAt } from './row-reader'
import { COUNTS_OF_FEATURES, type Meaning, OTHER_FIGURES } from './vocabulary'

type Vital = 'quantity' | 'thickness' | 'material'

/** The fields that give each. */
const GIVEN_BY: Readonly<Record<Vital, readonly OrderField[]>> = {
  quantity: ['quantity', 'totalQuantity'],
  thickness: ['thickness', 'gauge'],
  material: ['material']
}

/** "Units" and "No." head a quantity in some lists. */
const MAY_COUNT: readonly Meaning[] = ['units', 'position']

/** A shorter synonym counts only as a word of its own. */
const SHORTEST_WORD_PART = 6
const SHORTEST_MISSPELT_WORD = 7
/** In millimetres. */
const USUAL_THICKNESSES = new Set([0.5, 0.6, 0.7, 0.75, 0.8, 1, 1.2, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 15, 20])

export function unusedColumnProblems(table: OrderTable, mapping: OrderMapping): OrderProblem[] {
  const all = columnsOf(table, mapping.headerRow)
  const hasThreeSides = all.some(
    ({ cells }, column) =>
      mapping.columns[column] === 'size' && cells.every((cell) => cell.split(/[x×*]/i).length === 3)
  )
  const lacking = (['thickness', 'quantity', 'material'] as const).filter(
    (vital) =>
      !GIVEN_BY[vital].some((field) => mapping.columns.includes(field)) && !(vital === 'thickness' && hasThreeSides)
  )
  return all.flatMap((each, column) => {
    const isHeaded = mapping.headerRow < 0 || each.header !== ''
    if (mapping.columns[column] || mapping.ignored?.includes(column) || each.cells.length === 0 || !isHeaded) return []
    const field = lacking.find((vital) => isNamed(each, vital)) ?? lacking.find((vital) => isHeld(each, vital))
    if (!field) return []
    const name = each.header === '' ? columnName(column) : quoted(each.header)
    const reason = `the column ${name} looks like a ${field}, but is not used; say what it holds`
    return { ...problemAt(table, Math.max(0, mapping.headerRow), column, reason), likely: field }
  })
}

function isNamed({ header, heading, cells }: TableColumn, vital: Vital): boolean {
  // "Material cost" holds no material, and "Quantity unit" no quantity.
  const fits = (cell: string): boolean =>
    vital === 'material' ? /\p{L}/u.test(cell) || metalOf(cell) !== undefined : /\d/.test(cell)
  if (!cells.some(fits)) return false
  if (vital === 'thickness' && ['depth', 'height', 'width', 'length'].includes(heading?.meaning ?? '')) {
    return !heading?.qualified
  }
  if (vital === 'quantity' && COUNTS_OF_FEATURES.test(keyOf(header))) return false
  const words = header.split(/[^\p{L}\d]+|(?<=\p{Ll})(?=\p{Lu})/u).map(keyOf)
  const synonyms = GIVEN_BY[vital].flatMap(synonymsOf).filter((synonym) => synonym.length > 1)
  return synonyms.some(
    (synonym) =>
      words.includes(synonym) ||
      (isTelling(synonym, SHORTEST_WORD_PART) && keyOf(header).includes(synonym)) ||
      (synonym.length >= SHORTEST_MISSPELT_WORD && words.some((word) => distance(word, synonym) === 1))
  )
}

/** For a header in a language or a jargon that is not known. */
function isHeld({ header, heading, cells }: TableColumn, vital: Vital): boolean {
  if ((heading && !MAY_COUNT.includes(heading.meaning)) || OTHER_FIGURES.test(keyOf(header)) || header === '#')
    return false
  if (heading && vital !== 'quantity') return false
  if (vital === 'material') return cells.every((cell) => !/^\d+$/.test(cell) && metalOf(cell))
  if (vital === 'quantity') {
    const numbers = cells.map(Number)
    const rises = numbers.every((number, index) => index === 0 || number > numbers[index - 1])
    const isEven = [1, 10].some((step) => numbers.every((number, index) => number === step * (index + 1)))
    const numbersRows = isEven || (heading?.meaning === 'position' && rises)
    return cells.every((cell) => /^[1-9]\d{0,2}$/.test(cell)) && !numbersRows
  }
  const isThickness = (cell: string): boolean =>
    gaugeIn(cell) !== undefined || USUAL_THICKNESSES.has(parseLength(cell, 'mm'))
  return cells.every(isThickness) && cells.some((cell) => !/^\d+$/.test(cell))
}
