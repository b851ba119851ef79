import { levelRanks, violationsAmong } from '../../../model/soft-violations'
import type { Item } from '../../kernel/item'
import type { Packing } from '../../kernel/packing'

/** The items on each sheet, as `PrecedenceChains.allows` wants them. */
export function itemsBySheet(packings: readonly Packing[]): Item[][] {
  return packings.flatMap(({ container, placed, repeat }) => {
    const items = [...container.pinnedItems, ...placed.map((placedItem) => placedItem.turn.item)]
    return repeat > 1 ? [items, items] : [items]
  })
}

/** The soft violations among sheets with these items. */
export function levelsOutOfOrder(sheets: readonly (readonly Item[])[]): number {
  const ranks = levelRanks(sheets.flat().map((item) => item.part))
  const levelsOf = (items: readonly Item[]): number[] =>
    items.flatMap(({ part }) => ranks.get(part.precedence?.level) ?? [])
  return violationsAmong(
    sheets.map((items) => ({ levels: levelsOf(items) })),
    ranks.size
  )
}
