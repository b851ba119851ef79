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

export function sheetCount(packings: readonly Packing[]): number {
  return packings.reduce((count, packing) => count + packing.repeat, 0)
}

/** The last sheet as a packing of its own, so that it can change alone. */
export function withSingleLast(packings: readonly Packing[]): Packing[] {
  const last = packings.at(-1)
  if (!last || last.repeat === 1) return [...packings]
  return [...packings.slice(0, -1), { ...last, repeat: last.repeat - 1 }, { ...last, repeat: 1 }]
}
