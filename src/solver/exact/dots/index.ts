/**
 * The method `dotted-board`. A local search on the mesh brings the length down, and the model raises the bound by
 * proving one length after another impossible, until the two meet.
 */
import { stockLabel } from '../../../model/stock'
import type { Budget } from '../../budget'
import type { PlacedItem } from '../../kernel/item'
import { refusal, type Search } from '../../method'
import { StripIncumbent } from '../incumbent'
import { type StripProblem, stripProblemFor } from '../strip-problem'
import { Board } from './board'
import { DotSearch } from './dot-search'
import { firstFit } from './first-fit'
import { testLength } from './length-test'
import { Mesh } from './meshes'

export async function dottedBoard(search: Search): Promise<void> {
  const strip = stripProblemFor(search)
  const mesh = new Mesh(strip, search)
  await new MeshSearch(search, strip, mesh).run()
}

class MeshSearch {
  private readonly incumbent: StripIncumbent
  private readonly budget: Budget
  private readonly board: Board
  private readonly dots: DotSearch
  /** Where the search starts while no layout holds every copy. */
  private incomplete: readonly PlacedItem[] = []

  constructor(
    private readonly search: Search,
    private readonly strip: StripProblem,
    private readonly mesh: Mesh
  ) {
    this.incumbent = new StripIncumbent(search, strip, 0, [mesh.description])
    this.budget = search.budget.portion(1, () => this.incumbent.isOver())
    this.board = this.incumbent.end < Infinity ? new Board(strip, mesh, this.incumbent.end) : this.boardWithLayout()
    this.dots = new DotSearch(this.board, search.random)
  }

  async run(): Promise<void> {
    const { tuning } = this.strip
    const { budget } = this
    const { thread, threads } = this.search.peers
    while (!budget.exhausted()) {
      this.shorten(budget.portion(tuning.headStart.share), tuning.headStart.failures)
      if (thread === 0) await this.prove(budget.portion(threads > 1 ? 1 : tuning.loneProofShare))
      budget.step()
    }
  }

  private boardWithLayout(): Board {
    const { tuning } = this.strip
    const { strip, mesh, incumbent } = this
    const { maxX } = strip.container.bounds
    let end = mesh.likelyEnd
    for (let times = 0; ; times++) {
      const board = new Board(strip, mesh, end)
      this.incomplete = firstFit(board)
      const isComplete = incumbent.submit(this.incomplete)
      if (isComplete) return board
      if (end >= maxX || times === tuning.lengthening.times) {
        incumbent.offerIncomplete(this.incomplete)
        return board
      }
      end = Math.min(maxX, end * tuning.lengthening.factor)
    }
  }

  /** The lengths that are neither ruled out nor reached. If there are none, the bound rises to meet the layout. */
  private openLengths(): number[] {
    const { incumbent } = this
    const { tolerance } = this.strip.problem
    const open = this.board.lengths.filter(
      (end) => end >= incumbent.bound - tolerance && end < incumbent.end - tolerance
    )
    if (open.length === 0 && incumbent.end === Infinity) {
      throw refusal(
        `no layout ${this.mesh.description} holds all these parts on one ${stockLabel(this.strip.container.stock, this.strip.problem.catalogue.job.units)}; ` +
          'choose a finer step, lower the quantities, or nest on a coil'
      )
    }
    incumbent.raise(Math.min(open.at(0) ?? Infinity, incumbent.end))
    return open
  }

  private shorten(budget: Budget, patience: number): void {
    const { incumbent } = this
    for (let failures = 0; failures < patience && !budget.exhausted();) {
      const length = this.openLengths().at(-1)
      if (length === undefined) return
      const start = incumbent.end < Infinity ? incumbent.best.placed : this.incomplete
      const placed = this.dots.attempt(
        start,
        length,
        budget.portion(1, () => incumbent.end <= length)
      )
      const isShorter = placed && incumbent.submit(placed)
      failures = isShorter ? 0 : failures + 1
    }
  }

  /** By halving: short lengths fall quickly and close the gap on the way to the last, which is the hard one. */
  private async prove(budget: Budget): Promise<void> {
    const { incumbent, board } = this
    const { tolerance } = this.strip.problem
    for (let open = this.openLengths(); open.length > 0 && !budget.exhausted(); open = this.openLengths()) {
      const length = open[open.length >> 1]
      const verdict = await testLength(
        board,
        length,
        budget.portion(1, () => incumbent.end <= length + tolerance)
      )
      if (verdict === 'impossible')
        incumbent.raise(Math.min(open.at((open.length >> 1) + 1) ?? Infinity, incumbent.end))
      else if (verdict !== 'unknown') incumbent.submit(verdict)
      if (verdict !== 'impossible' && incumbent.end > length + tolerance) return
    }
  }
}
