import type { Random } from '../../random'
import type { Placed, Sheet } from '../sheet'
import type { Draft } from './draft'

const MOST_SHEETS_RUINED = 3

/** More copies than this from one sheet take long to put back, and seldom go back as well. */
const MOST_LIFTED = 8

/** Of a sheet that has few enough copies. */
const CLEARING_CHANCE = 0.3

const SCATTER_CHANCE = 0.3

/** That of two sheets drawn, the emptier is taken. */
const EMPTIER_CHANCE = 0.5

/** Lifts some copies off a few sheets. */
export function ruin(draft: Draft, random: Random): void {
  const { sheets } = draft
  for (
    let left = 1 + random.below(Math.min(MOST_SHEETS_RUINED, sheets.length));
    left > 0 && sheets.length > 0;
    left--
  ) {
    const [a, b] = [random.below(sheets.length), random.below(sheets.length)]
    const at = sheets[a].freeArea >= sheets[b].freeArea || random.next() >= EMPTIER_CHANCE ? a : b
    if (sheets[at].placed.length > 0) draft.lift(at, choiceFrom(sheets[at], random))
  }
  draft.dropIdleSheets()
}

function choiceFrom({ placed }: Sheet, random: Random): (copy: Placed) => boolean {
  if (placed.length <= 2 * MOST_LIFTED && random.next() < CLEARING_CHANCE) return () => true
  const count = 1 + random.below(Math.min(MOST_LIFTED, placed.length))
  if (random.next() < SCATTER_CHANCE) return () => random.next() * placed.length < count
  // Neighbours leave one large hole, where scattered copies would only fit back where they were.
  const seed = random.pick(placed)
  const [x, y] = [random.between(seed.minX, seed.maxX), random.between(seed.minY, seed.maxY)]
  const distance = (copy: Placed): number => Math.max(copy.minX - x, x - copy.maxX, copy.minY - y, y - copy.maxY)
  const reach = placed.map(distance).sort((a, b) => a - b)[count - 1]
  return (copy) => distance(copy) <= reach
}
