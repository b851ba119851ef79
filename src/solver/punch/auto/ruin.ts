import type { Random } from '../../random'
import type { Packing, PlacedItem } from '../packing'
import type { PunchTuning } from '../tuning'
import type { Draft } from './draft'

/** Lifts some copies off a few sheets. */
export function ruin(draft: Draft, random: Random, tuning: PunchTuning): void {
  const { sheets } = draft
  const count = 1 + random.below(Math.min(tuning.mostSheetsRuined, sheets.length))
  for (let left = count; left > 0 && sheets.length > 0; left--) {
    const a = random.below(sheets.length)
    const b = random.below(sheets.length)
    const at = sheets[a].freeArea >= sheets[b].freeArea || random.next() >= tuning.emptierChance ? a : b
    if (sheets[at].placed.length > 0) draft.lift(at, choiceFrom(sheets[at], random, tuning))
  }
  draft.dropIdleSheets()
}

function choiceFrom({ placed }: Packing, random: Random, tuning: PunchTuning): (copy: PlacedItem) => boolean {
  if (placed.length <= 2 * tuning.mostLifted && random.next() < tuning.clearingChance) return () => true
  const count = 1 + random.below(Math.min(tuning.mostLifted, placed.length))
  if (random.next() < tuning.scatterChance) return () => random.next() * placed.length < count
  // Neighbours leave one large hole, where scattered copies would only fit back where they were.
  const seed = random.pick(placed)
  const x = random.between(seed.minX, seed.maxX)
  const y = random.between(seed.minY, seed.maxY)
  const distance = (copy: PlacedItem): number => Math.max(copy.minX - x, x - copy.maxX, copy.minY - y, y - copy.maxY)
  const reach = placed.map(distance).sort((a, b) => a - b)[count - 1]
  return (copy) => distance(copy) <= reach
}
