/** The greedy algorithm of Turbian 2024, section 6.3.1. */
import type { Search } from '../../method'
import { buildSheets, copiesByLevel, fillInTurn, type SheetFill } from '../construct'
import { Demand } from '../demand'
import { toLayouts } from '../layouts'
import type { Packing } from '../packing'
import { problemOf, type PunchProblem } from '../problem'
import { leftmost } from '../spots'

export function greedyFill(problem: PunchProblem): SheetFill {
  const kinds = copiesByLevel(problem)
  return (sheet, demand) => fillInTurn(sheet, demand, kinds, leftmost)
}

export function greedySheets(problem: PunchProblem): Packing[] {
  return buildSheets(new Demand(problem), greedyFill(problem))
}

export function greedy(search: Search): void {
  search.offer(toLayouts(greedySheets(problemOf(search.batch, search.catalogue))))
}
