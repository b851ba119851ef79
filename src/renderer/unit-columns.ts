/** Columns whose figures are stored by the kilogram or the metre, and shown in the planner's units. */
import { MAX_DENSITY } from '../model/materials'
import { densityIn, UNIT_LABELS, weightIn } from '../model/units'
import { lengthUnit } from './preferences'
import { formatNumber } from './units'
import type { Column } from './table/column'
import type { FieldColumns } from './table/field-columns'

/** `usual` gives the density that holds while the cell is empty. */
export function densityColumn<Row extends { readonly density?: number }>(
  make: FieldColumns<Row>,
  usual: (row: Row) => number
): Column<Row> {
  const scale = densityIn(1, lengthUnit.value)
  return make.derived(
    `Density ${UNIT_LABELS[lengthUnit.value].density}`,
    110,
    ({ density }) => density && density * scale,
    (row, shown) => ({ ...row, density: shown && shown / scale }),
    {
      positive: true,
      optional: true,
      max: MAX_DENSITY * scale,
      placeholder: (row) => formatNumber(usual(row) * scale, 3)
    }
  )
}

export function priceByWeightColumn<Row extends { readonly pricePerKg?: number }>(
  make: FieldColumns<Row>
): Column<Row> {
  const scale = weightIn(1, lengthUnit.value)
  return make.derived(
    `Price per ${UNIT_LABELS[lengthUnit.value].weight}`,
    96,
    ({ pricePerKg }) => pricePerKg && pricePerKg / scale,
    (row, shown) => ({ ...row, pricePerKg: shown && shown * scale }),
    { optional: true, hint: 'Prices stock that has no price of its own' }
  )
}
