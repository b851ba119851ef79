import { levelRanks, violationsAmong } from '../../../model/soft-violations'
import type { Kind } from '../kind'
import type { Nest } from './nest'

/** The kinds on each sheet, as `PrecedenceChains.allows` wants them. */
export function kindsBySheet(nests: readonly Nest[]): Kind[][] {
  return nests.flatMap(({ container, pieces, repeat }) => {
    const kinds = [...container.pinnedKinds, ...pieces.map((piece) => piece.turn.kind)]
    return repeat > 1 ? [kinds, kinds] : [kinds]
  })
}

/** The soft violations among sheets with these kinds. */
export function levelsOutOfOrder(sheets: readonly (readonly Kind[])[]): number {
  const ranks = levelRanks(sheets.flat().map((kind) => kind.part))
  const levelsOf = (kinds: readonly Kind[]): number[] =>
    kinds.flatMap(({ part }) => ranks.get(part.precedence?.level) ?? [])
  return violationsAmong(
    sheets.map((kinds) => ({ levels: levelsOf(kinds) })),
    ranks.size
  )
}
