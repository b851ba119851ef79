import { parseDate } from '../../model/dates'
import type { Order, Part } from '../../model/part'
import { checkDate } from '../controls/typed-dates'
import type { Column } from '../table/column'
import type { RowUpdate } from '../table/field-columns'

export function hasOrders(parts: readonly Part[]): boolean {
  return parts.some((part) => part.order !== undefined)
}

/** A part whose last order field is emptied has no order. */
function withOrderField(part: Part, key: keyof Order, value: string | undefined): Part {
  const stated = Object.entries({ ...part.order, [key]: value }).filter(([, text]) => text !== undefined)
  return { ...part, order: stated.length > 0 ? Object.fromEntries(stated) : undefined }
}

export function orderColumns(update: RowUpdate<Part>): Record<keyof Order, Column<Part>> {
  function column(key: keyof Order, label: string, width: number, hint?: string): Column<Part> {
    const isDate = key === 'due'
    function set(parts: readonly Part[], text: string | undefined): void {
      const value = isDate ? text && parseDate(text) : text
      update(parts, (part) => withOrderField(part, key, value), `Change ${isDate ? 'due date' : label.toLowerCase()}`)
    }
    const get = (part: Part): string | undefined => part.order?.[key]
    return { key, label, width, hint, cell: { kind: 'text', get, set, check: isDate ? checkDate : undefined } }
  }
  return {
    number: column('number', 'Order', 76),
    customer: column('customer', 'Customer', 110),
    due: column('due', 'Due', 96, 'Earlier dates go on earlier sheets, where that costs no material')
  }
}
