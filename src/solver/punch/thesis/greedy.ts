/** The greedy algorithm of Turbian 2024, section 6.3.1. */
import type { Search } from '../../method'
import { buildSheets, copiesByLevel, type Filler, fillInTurn } from '../construct'
import { Demand } from '../demand'
import { toLayouts } from '../layouts'
import { type Problem, problemOf } from '../problem'
import type { Sheet } from '../sheet'
import { leftmost } from '../spots'

export function greedyFiller(problem: Problem): Filler {
  const kinds = copiesByLevel(problem)
  return (sheet, demand) => fillInTurn(sheet, demand, kinds, leftmost)
}

export function greedySheets(problem: Problem): Sheet[] {
  return buildSheets(new Demand(problem), greedyFiller(problem))
}

export function greedy(search: Search): void {
  search.offer(toLayouts(greedySheets(problemOf(search.batch, search.catalogue))))
}
