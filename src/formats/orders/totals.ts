/** Rows that sum up the parts above them. */
import { isDrawingName } from '../file-kind'
import { isSide } from './fields'
import type { RowReader } from './row-reader'
import type { OrderRow } from './row'
import { BadValue, countIn, lengthIn } from './values'

const WORD =
  '((grand|sub|sous)[ -]?)?(totals?|totale|totaal|totalt|total général|totaux|sum|suma|somme|soma|summa|(zwischen|gesamt|end)?summe|gesamt|insgesamt|razem|celkem|итого|всего|合計|合计|小計|总计|σ|∑)'
const TOTAL = new RegExp(`^${WORD}[ :]*$`, 'i')
const HOLDS_TOTAL = new RegExp(`(^|[ (])${WORD}([ :)]|$)|^gesamt`, 'i')

/** In millimetres. */
const SUM_TOLERANCE = 0.06

interface Sums {
  rows: number
  quantity: number
  width: number
  height: number
}

/** `doubtful` is a row that adds up, but has nothing else to tell it from a part. */
export type Verdict = 'part' | 'total' | 'doubtful'

/** Follows a list from the top. A total sums all the parts so far, or those since the last total. */
export class RunningTotals {
  private readonly whole: Sums = { rows: 0, quantity: 0, width: 0, height: 0 }
  private section: Sums = { ...this.whole }
  private allNamed = true

  /** `quantity` is as the row gives it. */
  add({ name, file, size }: OrderRow, quantity: number): void {
    this.allNamed &&= (name ?? file) !== undefined
    for (const sums of [this.whole, this.section]) {
      sums.rows++
      sums.quantity += quantity
      sums.width += size?.width ?? 0
      sums.height += size?.height ?? 0
    }
  }

  judge(reader: RowReader, isLast: boolean): Verdict {
    const verdict = this.verdictOn(reader, isLast)
    if (verdict === 'total') this.section = { rows: 0, quantity: 0, width: 0, height: 0 }
    return verdict
  }

  private verdictOn(reader: RowReader, isLast: boolean): Verdict {
    const cells = reader.table.rows[reader.row].filter(Boolean)
    if (cells.some(isDrawingName)) return 'part'
    if (TOTAL.test(cells[0])) return 'total'
    const named = reader.isFilled('name') || reader.isFilled('file') || reader.isFilled('libraryPart')
    const labels = named ? [cells[0], reader.text('name') ?? ''] : cells
    const label = labels.find((cell) => HOLDS_TOTAL.test(cell))
    if (label !== undefined && (TOTAL.test(label) || label.endsWith(':'))) return 'total'
    if (label === undefined && named) return 'part'

    const quantity = figure(reader, 'quantity')
    const summed = [this.whole, this.section].filter((sums) => sums.rows > 0 && sums.quantity === quantity)
    const sideless = !reader.mapping.columns.some((field) => field && isSide(field) && reader.isFilled(field))
    if (label !== undefined) return summed.length > 0 || (sideless && quantity === undefined) ? 'total' : 'part'
    if (summed.length === 0) return 'part'
    if (sideless) return 'total'
    const several = summed.filter(({ rows }) => rows > 1)
    const near = (side: 'width' | 'height', sums: Sums): boolean =>
      Math.abs((figure(reader, side) ?? NaN) - sums[side]) < SUM_TOLERANCE
    const sidesAddUp = several.some((sums) => near('width', sums) && near('height', sums))
    if (this.allNamed && sidesAddUp) return 'total'
    return isLast && (sidesAddUp || (this.allNamed && several.length > 0)) ? 'doubtful' : 'part'
  }
}

/** Without the limits and the complaints that hold for a part. */
function figure(reader: RowReader, field: 'quantity' | 'width' | 'height'): number | undefined {
  return reader.value(field, (cell) => {
    try {
      if (field === 'quantity') return countIn(cell, Infinity)
      return lengthIn({ ...cell, decimalMark: cell.decimalMark ?? '.' }, Infinity)
    } catch (error) {
      if (error instanceof BadValue) return undefined
      throw error
    }
  })
}
