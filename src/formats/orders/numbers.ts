import { type DecimalMark, numberReadings, splitQuantity } from '../../model/units'
import type { OrderTable } from './cells'
import type { OrderMapping } from './columns'
import type { OrderField } from './fields'
import { LARGEST } from './values'

/** The mark that all the list's telling numbers use, if they agree. */
export function decimalMarkOf(
  { rows, numeric }: OrderTable,
  { headerRow, columns }: OrderMapping
): DecimalMark | undefined {
  const limits = columns.map(largestIn)
  const marks = new Set<string>()
  rows.forEach((cells, row) =>
    cells.forEach((text, column) => {
      const largest = limits[column]
      if (row <= headerRow || !largest || numeric?.[row]?.[column]) return
      const possible = Object.entries(numberReadings(splitQuantity(text).number)).filter(
        ([, value]) => value <= largest
      )
      if (possible.length === 1) marks.add(possible[0][0])
    })
  )
  return marks.size === 1 ? ([...marks][0] as DecimalMark) : undefined
}

/** A reading above this is impossible. */
function largestIn(field: OrderField | null): number | undefined {
  if (field === 'width' || field === 'height') return LARGEST.side
  if (field === 'thickness') return LARGEST.thickness
  if (field === 'quantity' || field === 'totalQuantity') return Infinity
  return field?.toLowerCase().endsWith('margin') ? LARGEST.margin : undefined
}
