/** Beam search with double search effort, one sheet at a time (Turbian 2024, algorithms 9 to 11). */
import { beamSearch, type BeamTree, doubleSearchEffort } from '../../beam'
import type { Search } from '../../method'
import { buildSheets, copiesByLevel, fillInTurn, type SheetFill } from '../construct'
import { Demand } from '../demand'
import { toLayouts } from '../layouts'
import type { Copy, Packing } from '../packing'
import { problemOf } from '../problem'
import { allSpots, leftmost, mostContact, type Spot } from '../spots'
import { greedyFill, greedySheets } from './greedy'

const FILTER_WIDTH = 5

/** A wider beam would take more memory than a planner's computer can spare. */
const WIDEST_BEAM = 20_000

export function beam(search: Search): void {
  const problem = problemOf(search.batch, search.catalogue)
  const { budget } = search
  const kinds = copiesByLevel(problem)
  const stages = [kinds.filter((copy) => !copy.optional), kinds.filter((copy) => copy.optional)]
  const finishQuickly = greedyFill(problem)
  search.offer(toLayouts(greedySheets(problem)))
  const pass = (beamWidth: number): { narrowed: boolean } => {
    let narrowed = false
    const fill: SheetFill = (empty, demand) => {
      let sheet = empty
      for (const stage of stages) {
        const result = beamSearch(treeOf(demand, stage), sheet, { filterWidth: FILTER_WIDTH, beamWidth }, budget)
        narrowed ||= result.narrowed
        sheet = result.best
        if (!result.isLeaf) return finishQuickly(sheet, leftAfter(demand, sheet))
        if (sheet.compulsoryCount === 0) break
      }
      return sheet
    }
    search.offer(toLayouts(buildSheets(new Demand(problem), fill)))
    return { narrowed: narrowed && beamWidth < WIDEST_BEAM }
  }
  doubleSearchEffort(budget, pass, search.peers)
}

function leftAfter(demand: Demand, sheet: Packing): Demand {
  const left = demand.clone()
  left.cut(sheet)
  return left
}

function treeOf(demand: Demand, kinds: readonly Copy[]): BeamTree<Packing> {
  const { chains, levelCount } = demand.problem
  const levelOf = ({ copy }: Spot): number => (copy.optional || copy.blank.level < 0 ? levelCount : copy.blank.level)
  return {
    children: (sheet, filterWidth) => {
      const left = leftAfter(demand, sheet)
      return kinds
        .flatMap((copy) => (left.allows(copy) ? allSpots(sheet, copy, mostContact, chains) : []))
        .sort((a, b) => levelOf(a) - levelOf(b) || a.rating - b.rating)
        .slice(0, filterWidth)
        .map((spot) => sheet.with(spot.copy, spot.index))
    },
    evaluate: (sheet) => fillInTurn(sheet, leftAfter(demand, sheet), kinds, leftmost).freeArea,
    key: ({ placed }) =>
      placed
        .map(({ blank, turn, minX, minY }) => `${blank.index} ${blank.turns.indexOf(turn)} ${minX} ${minY}`)
        .sort()
        .join()
  }
}
