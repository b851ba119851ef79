import type { StockTake } from '../host'
import { counted, formatLength } from '../units'

export function amountText({ unit }: StockTake, amount: number): string {
  return unit === 'sheets' ? counted(amount, 'sheet') : formatLength(amount)
}
