import type { Stock } from '../../model/stock'
import { distanceIn } from '../../model/units'
import { lengthUnit } from '../preferences'
import type { Column } from '../table/column'
import { type FieldColumns, THICKNESS_RULES } from '../table/field-columns'
import { lengthText, sizeText, thicknessText } from '../units'

const SIZE = { length: true, positive: true } as const

export function stockKind(stock: Stock): string {
  return stock.kind === 'coil' ? 'Coil' : stock.remnant ? 'Remnant' : 'Sheet'
}

/** Like `stockLabel`, in the planner's unit. */
export function stockName(stock: Stock): string {
  return (
    stock.name || (stock.kind === 'coil' ? `Coil ${lengthText(stock.height)}` : sizeText(stock.width, stock.height))
  )
}

/** A coil's price is stored by the metre. */
const priced = (stock: Stock): number => (stock.kind === 'coil' ? distanceIn(1000, lengthUnit.value) : 1)
const isShaped = (stock: Stock): boolean => stock.kind === 'sheet' && stock.outline !== undefined
const sheetsOnly = (stock: Stock): string | undefined => (stock.kind === 'coil' ? '–' : undefined)

type StockColumn = 'name' | 'length' | 'width' | 'quantity' | 'material' | 'thickness' | 'price' | 'safetyMargin'

/**
 * For a job's stock and the library's alike. `isHeld` marks entries whose size and quantity are the library's to say,
 * since a release takes them from there.
 */
export function stockColumns(
  make: FieldColumns<Stock>,
  roomy: boolean,
  isHeld: (stock: Stock) => boolean = () => false
): Record<StockColumn, Column<Stock>> {
  const sheetField = (key: 'width' | 'quantity' | 'safetyMargin') =>
    [
      (stock: Stock) => (stock.kind === 'sheet' ? stock[key] : undefined),
      (stock: Stock, value?: number): Stock => ({ ...stock, [key]: value })
    ] as const
  const held = (stock: Stock, text: string): string | undefined => (isHeld(stock) ? text : undefined)
  const measured = (stock: Stock, length: number): string | undefined =>
    isShaped(stock) ? lengthText(length) : held(stock, lengthText(length))
  const extra = roomy ? 30 : 0
  return {
    name: make.text('name', 'Name', 140, {
      grows: true,
      blank: '',
      placeholder: stockName,
      fixed: (stock) => held(stock, stockName(stock))
    }),
    length: make.derived('Length', 62 + extra, ...sheetField('width'), {
      ...SIZE,
      fixed: (stock) => (stock.kind === 'coil' ? '–' : measured(stock, stock.width))
    }),
    width: make.number('height', 'Width', 62 + extra, { ...SIZE, fixed: (stock) => measured(stock, stock.height) }),
    quantity: make.derived('Qty', 48 + extra, ...sheetField('quantity'), {
      integer: true,
      optional: true,
      hint: 'Left empty, there are as many as are needed',
      placeholder: () => '∞',
      fixed: (stock) => (stock.kind === 'coil' ? '–' : held(stock, String(stock.quantity ?? '∞')))
    }),
    material: make.text('material', 'Material', 72 + 2 * extra, {
      placeholder: () => 'any',
      fixed: (stock) => held(stock, stock.material ?? 'any')
    }),
    thickness: make.number('thickness', roomy ? 'Thickness' : 'Thick', 52 + extra, {
      ...THICKNESS_RULES,
      fixed: (stock) => held(stock, stock.thickness ? thicknessText(stock.thickness, stock.material) : 'any')
    }),
    price: make.derived(
      'Price',
      58 + extra,
      (stock) => stock.price && stock.price / priced(stock),
      (stock, price) => ({ ...stock, price: price && price * priced(stock) }),
      {
        key: 'price',
        optional: true,
        hint: `Per sheet, or per ${lengthUnit.value === 'mm' ? 'metre' : 'foot'} of coil`
      }
    ),
    safetyMargin: make.derived('Safety margin', 110, ...sheetField('safetyMargin'), {
      length: true,
      optional: true,
      hint: 'The narrowest strip that a shear may leave between blanks',
      placeholder: () => '3 × thickness',
      fixed: sheetsOnly
    })
  }
}
