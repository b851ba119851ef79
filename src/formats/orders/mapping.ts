/** The guess at what a table's columns mean. */
import { readLength, type Units, unitsNamed } from '../../model/units'
import { isDrawingName } from '../file-kind'
import { withAssemblyColumn } from './assemblies'
import type { OrderTable } from './cells'
import { columnsOf, type OrderMapping, type TableColumn } from './columns'
import { isSide, type OrderField } from './fields'
import { findHeaderRow } from './header-row'
import { headerUnits, type Heading, keyOf } from './headings'
import { namesBoughtPart } from './values'
import { type Meaning, PRICES } from './vocabulary'

export type { OrderMapping }

/** In millimetres. A third dimension beyond this is likelier the height of a folded part than a thickness. */
const THICKEST_THIRD_SIDE = 30

const SIDE_MEANINGS: readonly Meaning[] = ['length', 'width', 'height', 'depth']

/** Pass `headerRow` to guess the columns again from another row. `shopUnits` hold if the list shows none of its own. */
export function guessMapping(
  table: OrderTable,
  headerRow = findHeaderRow(table.rows).index,
  shopUnits: Units = 'mm'
): OrderMapping {
  const all = columnsOf(table, headerRow)
  const headings = withThirdSide(all, withoutLesser(all), shopUnits)
  const columns = fieldsOf(headings)
  all.forEach(({ cells, heading }, column) => {
    const namesFiles = cells.length > 0 && cells.every(isDrawingName)
    if (namesFiles && !columns[column] && !columns.includes('file')) columns[column] = 'file'
    // In many lists "Unit" says "pcs".
    if (columns[column] === 'units' && !cells.some(unitsNamed)) columns[column] = null
    if (heading?.meaning === 'material' && heading.lesser && !columns[column] && cells.some(namesBoughtPart)) {
      columns[column] = 'source'
    }
  })
  if (headerRow < 0 && all.length === 2 && columns[0] === 'file') columns[1] = 'quantity'
  return withAssemblyColumn(table, { headerRow, columns, units: listUnits(all, columns) ?? shopUnits }, all)
}

/** Those that a side's header names, or else inches or millimetres if most sides are written so. */
export function listUnits(all: readonly TableColumn[], fields: OrderMapping['columns']): Units | undefined {
  const sides = all.filter((_, column) => isSide(fields[column] ?? null))
  const named = sides.map(({ header }) => headerUnits(header)).find(Boolean)
  if (named) return named === 'ft' ? 'in' : named
  const stated = sides.flatMap(({ cells }) => cells.map((cell) => readLength(cell, 'mm')?.stated))
  return (['in', 'mm'] as const).find((units) => stated.filter((each) => each === units).length > stated.length / 2)
}

/** The headings, without those that give way to a better one or make no sense alone. */
function withoutLesser(all: readonly TableColumn[]): (Heading | undefined)[] {
  const isAmount = (heading: Heading): boolean => heading.word === 'amount'
  const isLesser = (heading: Heading): boolean => heading.lesser === true || isAmount(heading)
  const filled = all.flatMap(({ heading, cells }) => (heading && cells.length > 0 ? heading : []))
  const sides = new Set(filled.map(({ meaning }) => meaning).filter((meaning) => SIDE_MEANINGS.includes(meaning)))
  return all.map(({ heading }, column) => {
    if (!heading) return undefined
    const isMoney = isAmount(heading) && all.slice(0, column).some(({ header }) => PRICES.test(keyOf(header)))
    // "Cutting length" without a width is the way round the part.
    const isLoneSide = heading.qualified && SIDE_MEANINGS.includes(heading.meaning) && sides.size < 2
    const hasBetter = isLesser(heading) && filled.some((other) => other.meaning === heading.meaning && !isLesser(other))
    return isMoney || isLoneSide || hasBetter ? undefined : heading
  })
}

/** Of three dimensions, the one that is always the smallest is the thickness. */
function withThirdSide(
  all: readonly TableColumn[],
  headings: readonly (Heading | undefined)[],
  units: Units
): (Heading | undefined)[] {
  const sides = headings.flatMap((heading, column) =>
    heading && SIDE_MEANINGS.includes(heading.meaning) && all[column].cells.length > 0 ? column : []
  )
  const hasThickness = headings.some((heading) => heading?.meaning === 'thickness' || heading?.meaning === 'gauge')
  const meanings = new Set(sides.map((column) => headings[column]?.meaning))
  if (sides.length !== 3 || meanings.size !== 3 || hasThickness) return [...headings]
  const largest = (column: number): number =>
    all[column].cells.reduce((most, cell) => {
      const readings = Object.values(readLength(cell, headerUnits(all[column].header) ?? units)?.readings ?? {})
      return readings.length > 0 ? Math.max(most, Math.min(...readings)) : most
    }, 0)
  const [thinnest] = sides.toSorted((a, b) => largest(a) - largest(b))
  const others = sides.filter((column) => column !== thinnest)
  const rank = (column: number): number => SIDE_MEANINGS.indexOf(headings[column]?.meaning ?? 'depth')
  const [alongX] = others.toSorted((a, b) => rank(a) - rank(b))
  return headings.map((heading, column) => {
    if (!heading || !sides.includes(column)) return heading
    if (column !== thinnest) return { ...heading, meaning: column === alongX ? 'width' : 'height' }
    return largest(column) <= THICKEST_THIRD_SIDE ? { ...heading, meaning: 'thickness' } : undefined
  })
}

/** With a length, that lies along x, and the width or else the height along y. Of several names the best is taken. */
function fieldsOf(headings: readonly (Heading | undefined)[]): (OrderField | null)[] {
  const has = (meaning: Meaning): boolean => headings.some((heading) => heading?.meaning === meaning)
  const lengthCounts = has('length') && !(has('width') && has('height'))
  const bestOf = (meaning: OrderField): number =>
    Math.min(...headings.map((heading) => (heading?.meaning === meaning ? heading.rank : Infinity)))
  return headings.map((heading) => {
    if (!heading) return null
    const { meaning, rank } = heading
    // Whether these two show assemblies is for their cells to say.
    if (meaning === 'depth' || meaning === 'position' || meaning === 'level') return null
    if (meaning === 'totalQuantity') return 'quantity'
    if (meaning === 'length') return 'width'
    if (meaning === 'width' && lengthCounts) return 'height'
    return ONE_OF_SEVERAL.includes(meaning) && rank > bestOf(meaning) ? null : meaning
  })
}

const ONE_OF_SEVERAL: readonly Meaning[] = ['name', 'file', 'material', 'order', 'customer', 'due']
