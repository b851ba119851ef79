/** Which of the shop's stock is meant for a job's parts. */
import { suits } from './batches'
import type { MadeOf } from './materials'
import type { Stock } from './stock'

/** Stricter than `suits`: a part of unknown material must not be given, unasked, whatever lies in the rack. */
export function isMeantFor(stock: Stock, part: MadeOf): boolean {
  return suits(stock, part) && (!stock.material || !!part.material) && (!stock.thickness || !!part.thickness)
}
