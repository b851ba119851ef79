/** The dotted-board model (Toledo et al. 2013) for one length at a time: is there a layout that ends by it? */
import type { Budget } from '../../budget'
import { append } from '../../collections'
import type { PlacedItem, Turn } from '../../kernel/item'
import { type Mip, ones, type Term, withMip } from '../../mip'
import { PROOF_SETTINGS } from '../settings'
import type { Board } from './board'
import { cliquesOf } from './cliques'

export type Verdict = readonly PlacedItem[] | 'impossible' | 'unknown'

export async function testLength(board: Board, length: number, budget: Budget): Promise<Verdict> {
  const { lots } = board.strip
  const byLot = lots.map((_, lot) =>
    Array.from({ length: board.limit(lot, length) - board.firsts[lot] }, (__, index) => board.firsts[lot] + index)
  )
  if (lots.some(({ copies }, lot) => byLot[lot].length < copies)) return 'impossible'
  const spots = byLot.flat()
  const cliques = cliquesOf(board, spots, () => budget.exhausted())
  if (budget.exhausted()) return 'unknown'
  return withMip((mip) => {
    const variables = new Map(spots.map((spot) => [spot, mip.binary()]))
    const sumOf = (some: readonly number[]): Term[] => some.map((spot) => [variables.get(spot) ?? -1, 1])
    // Without an objective, branching has nothing to go by. This one asks how many times the order fits.
    const times = mip.variable({ lower: 1, cost: -1 })
    lots.forEach(({ copies }, lot) => mip.atLeast([...sumOf(byLot[lot]), [times, -copies]], 0))
    for (const clique of cliques) mip.atMost(sumOf(clique.map((position) => spots[position])), 1)
    for (const column of columnsOf(board, spots)) {
      const most = mostInColumn(board, column)
      if (most < column.length) mip.atMost(sumOf(column), most)
    }
    return solveWithoutOverlap(mip, board, spots, budget)
  })
}

/** Overlaps that the cliques have missed are forbidden as solutions show them. */
function solveWithoutOverlap(mip: Mip, board: Board, spots: readonly number[], budget: Budget): Verdict {
  for (;;) {
    const { status, values } = mip.solve(budget, { settings: PROOF_SETTINGS })
    if (!values) return status === 'infeasible' ? 'impossible' : 'unknown'
    const used = [...spots.keys()].filter((variable) => values[variable] > 0.5)
    const overlapping = used.flatMap((one) =>
      used.filter((other) => other < one && board.depth(spots[one], spots[other]) > 0).map((other) => [one, other])
    )
    const placed = used.map((variable) => board.spots[spots[variable]])
    if (overlapping.length === 0) return withoutSurplus(board, placed)
    for (const pair of overlapping) mip.atMost(ones(pair), 1)
  }
}

function withoutSurplus({ strip }: Board, placed: readonly PlacedItem[]): PlacedItem[] {
  return strip.lots.flatMap(({ item, copies }) => placed.filter(({ turn }) => turn.item === item).slice(0, copies))
}

/** The spots of one turn at one x, from the bottom up. */
function columnsOf(board: Board, spots: readonly number[]): number[][] {
  const byTurn = new Map<Turn, Map<number, number[]>>()
  for (const spot of spots) {
    const { turn, x } = board.spots[spot]
    const columns = byTurn.get(turn) ?? new Map<number, number[]>()
    byTurn.set(turn, columns)
    append(columns, x, spot)
  }
  return [...byTurn.values()].flatMap((columns) => [...columns.values()])
}

/**
 * Toledo's limit on the copies in a column. The paper divides the board's height by the part's, which would cut off
 * layouts of parts that stack into each other, so this counts the longest chain of spots that each clear the last.
 */
function mostInColumn(board: Board, column: readonly number[]): number {
  const chains: number[] = []
  for (const spot of column) {
    let longest = 0
    for (let below = chains.length - 1; below >= 0; below--)
      if (chains[below] > longest && board.depth(column[below], spot) === 0) longest = chains[below]
    chains.push(longest + 1)
  }
  return chains.reduce((most, chain) => Math.max(most, chain), 0)
}
