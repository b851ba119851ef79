/** Plans built one sheet at a time (Turbian 2024, algorithms 8 and 10). */
import type { Demand } from './demand'
import { type Copy, Packing } from './packing'
import type { PunchProblem } from './problem'
import { type Criterion, withCopy } from './spots'

/** Fills an empty sheet from a demand that it may use up. */
export type SheetFill = (sheet: Packing, demand: Demand) => Packing

/** One copy of each kind in Turbian's order: compulsory before optional, then by level, then by falling area. */
export function copiesByLevel({ blanks, compulsory, optional, levelCount }: PunchProblem): Copy[] {
  const level = (place: number): number => (place < 0 ? levelCount : place)
  return [
    ...blanks
      .filter(({ index }) => compulsory[index] > 0)
      .sort((a, b) => level(a.level) - level(b.level))
      .map((blank) => ({ blank, optional: false })),
    ...blanks.filter(({ index }) => optional[index] > 0).map((blank) => ({ blank, optional: true }))
  ]
}

/** Places as many of each kind in turn as fit, and takes them from the demand. Optional kinds must come last. */
export function fillInTurn(start: Packing, demand: Demand, kinds: readonly Copy[], criterion: Criterion): Packing {
  const { chains } = demand.problem
  const failed = new Uint8Array(chains ? kinds.length : 0)
  let sheet = start
  for (let at = 0; at < kinds.length; at++) {
    const copy = kinds[at]
    if (copy.optional && sheet.compulsoryCount === 0) break
    if (copy.blank.area > 1 + sheet.freeArea || (chains && failed[at]) || !demand.allows(copy)) continue
    let next = withCopy(sheet, copy, criterion, chains)
    while (next) {
      sheet = next
      demand.take(copy)
      next = demand.allows(copy) ? withCopy(sheet, copy, criterion, chains) : undefined
    }
    if (!chains) continue
    failed[at] = 1
    // The last copy of a kind may have freed kinds that were passed over.
    if (chains.binds(copy) && !demand.allows(copy)) at = -1
  }
  return sheet
}

export function areaPerCharge(sheet: Packing): number {
  return (sheet.area - sheet.optionalArea) / (1 + Math.max(0, sheet.cost))
}

/** Fills one sheet of each type in stock, and returns the one of the highest worth. */
export function nextSheet(
  demand: Demand,
  fill: SheetFill,
  worth: (sheet: Packing) => number = areaPerCharge
): Packing | undefined {
  let best: Packing | undefined
  for (const type of demand.problem.types) {
    if (demand.stock[type.index] <= 0) continue
    const sheet = fill(new Packing(type), demand.clone())
    if (sheet.compulsoryCount > 0 && (!best || worth(sheet) > worth(best))) best = sheet
  }
  return best
}

/** Cuts each layout as often as it can be, until the demand or the stock is used up. A repeat is the same object. */
export function buildSheets(demand: Demand, fill: SheetFill, worth?: (sheet: Packing) => number): Packing[] {
  const sheets: Packing[] = []
  for (let sheet = nextSheet(demand, fill, worth); sheet; sheet = nextSheet(demand, fill, worth)) {
    const repeats = demand.repeatsOf(sheet)
    demand.cut(sheet, repeats)
    for (let run = 0; run < repeats; run++) sheets.push(sheet)
  }
  return sheets
}
