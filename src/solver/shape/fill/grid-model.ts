/**
 * The multiple-containment model of Fischetti and Luzzi (2003). Parts are their boxes, each cell of a gap's grid takes
 * at most one, and the boxes of a row, or of a column, follow one another. Diagonal neighbours may still overlap, so
 * the answer is advice for a greedy repair. It places the most area; the paper's charge for using a gap is left out.
 */
import { type Box, boxHeight, boxWidth } from '../../../geometry/box'
import type { Budget } from '../../budget'
import type { Item, PlacedItem, Turn } from '../../kernel/item'
import { type Mip, ones, type Term, withMip } from '../../mip'
import type { Gap, GridLine } from './gaps'

/** Gaps share a model up to this many binaries. A gap with more is open sheet, which greedy filling does well. */
const MAX_BINARIES = 300
/** The pull of each box towards its gap's lower left corner, against 1 for the gap's whole area. */
const GRAVITY = 1e-3
/** Advice need not be optimal. */
const SETTINGS = {
  mip_rel_gap: 0.05,
  mip_max_nodes: 30,
  mip_allow_restart: false,
  mip_pscost_minreliable: 0,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false
}

/** `x` and `y` are the variables for the box's lower left corner, and `binaries` go with `turns`. */
interface GridCell {
  readonly x: number
  readonly y: number
  readonly turns: readonly Turn[]
  readonly binaries: readonly number[]
}

/** The gaps in groups that each make one small model. */
export function groupGaps(gaps: readonly Gap[]): Gap[][] {
  const groups: Gap[][] = []
  let room = 0
  for (const gap of gaps) {
    const binaries = gap.rows.length * gap.columns.length * gap.turns.length
    if (binaries > MAX_BINARIES) continue
    if (binaries > room) {
      groups.push([])
      room = MAX_BINARIES
    }
    groups[groups.length - 1].push(gap)
    room -= binaries
  }
  return groups
}

/** Where the model would put at most `left` copies of each item. */
export function advise(gaps: readonly Gap[], left: (item: Item) => number, budget: Budget): Promise<PlacedItem[]> {
  return withMip((mip) => {
    const cells = gaps.flatMap((gap) => addGap(mip, gap))
    for (const item of new Set(gaps.flatMap(({ turns }) => turns.map((turn) => turn.item)))) {
      const copies = cells.flatMap((cell) => termsOf(cell, (turn) => Number(turn.item === item)))
      mip.atMost(
        copies.filter(([, counts]) => counts > 0),
        left(item)
      )
    }
    const { values } = mip.solve(budget, { settings: SETTINGS })
    return cells.flatMap(({ x, y, turns, binaries }) => {
      const turn = turns.find((_, index) => values && values[binaries[index]] > 0.5)
      return turn && values ? { turn, x: values[x] - turn.silhouette.minX, y: values[y] - turn.silhouette.minY } : []
    })
  })
}

function addGap(mip: Mip, { rows, columns, turns, area }: Gap): GridCell[] {
  const corner = ({ start, end }: GridLine): number =>
    mip.variable({ lower: start, upper: end, cost: (GRAVITY * Math.sqrt(area)) / (rows.length * columns.length) })
  const grid = rows.map((row) =>
    columns.map((column) => ({
      x: corner(row),
      y: corner(column),
      turns,
      binaries: turns.map(({ item }) => mip.binary(-item.area))
    }))
  )
  const cells = grid.flat()
  for (const cell of cells) mip.atMost(ones(cell.binaries), 1)
  mip.atMost(
    cells.flatMap((cell) => termsOf(cell, ({ item }) => item.area)),
    area
  )
  rows.forEach((line, row) => addLine(mip, line, grid[row], 'x', boxWidth))
  const cellsOf = (column: number): GridCell[] => grid.map((row) => row[column])
  columns.forEach((line, column) => addLine(mip, line, cellsOf(column), 'y', boxHeight))
  return cells
}

function addLine(
  mip: Mip,
  line: GridLine,
  cells: readonly GridCell[],
  axis: 'x' | 'y',
  extent: (box: Box) => number
): void {
  const extents = cells.map((cell) => termsOf(cell, ({ silhouette }) => extent(silhouette)))
  cells.forEach((cell, index) => {
    const end: Term[] = [[cell[axis], 1], ...extents[index]]
    if (index + 1 < cells.length) mip.atMost([...end, [cells[index + 1][axis], -1]], 0)
    else mip.atMost(end, line.end)
  })
  mip.atMost(extents.flat(), line.room)
}

function termsOf({ turns, binaries }: GridCell, coefficient: (turn: Turn) => number): Term[] {
  return turns.map((turn, index) => [binaries[index], coefficient(turn)])
}
