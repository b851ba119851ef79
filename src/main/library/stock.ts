import { randomUUID } from 'node:crypto'
import { suits } from '../../model/batches'
import type { Job } from '../../model/job'
import { stockArea } from '../../model/stock'
import type { Checked, LibraryStock } from '../api'
import type { Table } from './table'

/** Sheets, or millimetres of coil. Undefined where the supply is not counted. */
export function amountOf(stock: LibraryStock): number | undefined {
  return stock.kind === 'coil' ? stock.length : stock.quantity
}

export function withAmount(stock: LibraryStock, amount: number): LibraryStock {
  return stock.kind === 'coil' ? { ...stock, length: amount } : { ...stock, quantity: amount }
}

function isRemnant(stock: LibraryStock): boolean {
  return stock.kind === 'sheet' && stock.remnant
}

export function listStock(table: Table<LibraryStock>): LibraryStock[] {
  return table.all().filter((stock) => !isRemnant(stock) || amountOf(stock) !== 0)
}

/** There is no endless supply of an offcut, so a remnant without a quantity is one piece. */
export function saveStock(table: Table<LibraryStock>, entry: Checked<'saveStock'>): LibraryStock {
  const id = entry.id ?? randomUUID()
  const stock = { ...entry, id, libraryId: id }
  return table.put(id, isRemnant(stock) ? withAmount(stock, amountOf(stock) ?? 1) : stock)
}

export function offerStock(table: Table<LibraryStock>, job: Job): LibraryStock[] {
  const offered = table.all().filter((stock) => amountOf(stock) !== 0 && job.parts.some((part) => suits(stock, part)))
  const remnants = offered.filter(isRemnant).sort((a, b) => stockArea(a, 0) - stockArea(b, 0))
  return [...remnants, ...offered.filter((stock) => !isRemnant(stock))]
}
