import type { PlacedItem } from '../../kernel/item'
import type { Board } from './board'

/** The largest parts first, each on the free spot that ends earliest. Copies that find none are left out. */
export function firstFit(board: Board): PlacedItem[] {
  const placed: number[] = []
  board.strip.lots.forEach(({ copies }, lot) => {
    let left = copies
    for (let spot = board.firsts[lot]; spot < board.firsts[lot + 1] && left > 0; spot++) {
      if (placed.findLast((other) => board.depth(other, spot) > 0) !== undefined) continue
      placed.push(spot)
      left--
    }
  })
  return placed.map((spot) => board.spots[spot])
}
