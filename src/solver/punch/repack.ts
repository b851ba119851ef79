/** Laying a given set of copies out afresh on one sheet. */
import type { Random } from '../random'
import type { Chains } from './chains'
import { type Copy, Packing, type PlacedItem } from './packing'
import type { SheetType } from './sheet-types'
import { type Criterion, leftmost, lowest, mostContact, smallestSpace, snuggest, withCopy } from './spots'

const CRITERIA: readonly Criterion[] = [mostContact, snuggest, smallestSpace, leftmost, lowest]

export function anyCriterion(random: Random): Criterion {
  return random.pick(CRITERIA)
}

/** Large and long blanks first, roughly: each size is changed by up to `noise` of itself. */
export function roughlyBySize(copies: readonly Copy[], noise: number, random: Random): Copy[] {
  const byLength = random.next() < 0.3
  const size = ({ blank: { area, turns } }: Copy): number =>
    byLength ? Math.max(turns[0].width, turns[0].height) ** 2 : area
  return copies
    .map((copy) => ({ copy, key: size(copy) * (1 + noise * random.between(-1, 1)) }))
    .sort((a, b) => b.key - a.key)
    .map(({ copy }) => copy)
}

/** Failure proves nothing. */
export function packAtRandom(
  type: SheetType,
  copies: readonly Copy[],
  tries: number,
  chains: Chains | undefined,
  random: Random
): Packing | undefined {
  for (let attempt = 0; attempt < tries; attempt++) {
    const bySize = roughlyBySize(copies, random.next(), random)
    const criterion = anyCriterion(random)
    let sheet: Packing | undefined = new Packing(type)
    for (const copy of chains?.inTurn(bySize) ?? bySize) {
      sheet = withCopy(sheet, copy, criterion, chains)
      if (!sheet) break
    }
    if (sheet) return sheet
  }
  return undefined
}

/** The layout with as many copies of each blank marked optional as `copies` has. */
export function labelled(type: SheetType, layout: readonly PlacedItem[], copies: readonly Copy[]): Packing {
  const fillers = copies.filter((copy) => copy.optional).map((copy) => copy.blank)
  const placed = layout.map((copy) => {
    const at = fillers.indexOf(copy.blank)
    if (at >= 0) fillers.splice(at, 1)
    return copy.optional === at >= 0 ? copy : { ...copy, optional: at >= 0 }
  })
  return new Packing(type, placed)
}
