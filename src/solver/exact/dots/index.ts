/**
 * The method `dotted-board`. A local search on the mesh brings the length down, and the model raises the bound by
 * proving one length after another impossible, until the two meet.
 */
import { stockLabel } from '../../../model/stock'
import type { Budget } from '../../budget'
import { refusal, type Search } from '../../method'
import type { Piece } from '../../shape/kind'
import { StripIncumbent } from '../ledger'
import { type Pattern, patternFor } from '../pattern'
import { Board } from './board'
import { DotSearch } from './dot-search'
import { firstFit } from './first-fit'
import { testLength } from './length-test'
import { Mesh } from './meshes'

/** A board too short for a first layout is lengthened by this factor, at most so many times. */
const LENGTHENING = { factor: 1.3, times: 10 }

/** The search gets this many failed attempts in a row, and this share of the budget, before the model starts. */
const HEAD_START = { failures: 8, share: 0.5 }
/** With no other thread to search, the model stops for the search after this share of what is left. */
const LONE_PROOF_SHARE = 0.7

export async function dottedBoard(search: Search): Promise<void> {
  const pattern = patternFor(search)
  const mesh = new Mesh(pattern, search)
  await new MeshSearch(search, pattern, mesh).run()
}

class MeshSearch {
  private readonly ledger: StripIncumbent
  private readonly budget: Budget
  private readonly board: Board
  private readonly dots: DotSearch
  /** Where the search starts while no layout holds every copy. */
  private incomplete: readonly Piece[] = []

  constructor(
    private readonly search: Search,
    private readonly pattern: Pattern,
    private readonly mesh: Mesh
  ) {
    this.ledger = new StripIncumbent(search, pattern, 0, [mesh.description])
    this.budget = search.budget.portion(1, () => this.ledger.isOver())
    this.board = this.ledger.end < Infinity ? new Board(pattern, mesh, this.ledger.end) : this.boardWithLayout()
    this.dots = new DotSearch(this.board, search.random)
  }

  async run(): Promise<void> {
    const { budget } = this
    const { thread, threads } = this.search.peers
    while (!budget.exhausted()) {
      this.shorten(budget.portion(HEAD_START.share), HEAD_START.failures)
      if (thread === 0) await this.prove(budget.portion(threads > 1 ? 1 : LONE_PROOF_SHARE))
      budget.step()
    }
  }

  private boardWithLayout(): Board {
    const { pattern, mesh, ledger } = this
    const { maxX } = pattern.container.bounds
    for (let [end, times] = [mesh.likelyEnd, 0]; ; end = Math.min(maxX, end * LENGTHENING.factor)) {
      const board = new Board(pattern, mesh, end)
      this.incomplete = firstFit(board)
      if (ledger.submit(this.incomplete)) return board
      if (end < maxX && times++ < LENGTHENING.times) continue
      ledger.offerIncomplete(this.incomplete)
      return board
    }
  }

  /** The lengths that are neither ruled out nor reached. If there are none, the bound rises to meet the layout. */
  private openLengths(): number[] {
    const { ledger } = this
    const { tolerance } = this.pattern.workshop
    const open = this.board.lengths.filter((end) => end >= ledger.bound - tolerance && end < ledger.end - tolerance)
    if (open.length === 0 && ledger.end === Infinity) {
      throw refusal(
        `no layout ${this.mesh.description} holds all these parts on one ${stockLabel(this.pattern.container.stock)}; ` +
          'choose a finer step, lower the quantities, or nest on a coil'
      )
    }
    ledger.raise(Math.min(open.at(0) ?? Infinity, ledger.end))
    return open
  }

  private shorten(budget: Budget, patience: number): void {
    const { ledger } = this
    for (let failures = 0; failures < patience && !budget.exhausted();) {
      const length = this.openLengths().at(-1)
      if (length === undefined) return
      const start = ledger.end < Infinity ? ledger.best.pieces : this.incomplete
      const pieces = this.dots.attempt(
        start,
        length,
        budget.portion(1, () => ledger.end <= length)
      )
      failures = pieces && ledger.submit(pieces) ? 0 : failures + 1
    }
  }

  /** By halving: short lengths fall quickly and close the gap on the way to the last, which is the hard one. */
  private async prove(budget: Budget): Promise<void> {
    const { ledger, board } = this
    const { tolerance } = this.pattern.workshop
    for (let open = this.openLengths(); open.length > 0 && !budget.exhausted(); open = this.openLengths()) {
      const length = open[open.length >> 1]
      const verdict = await testLength(
        board,
        length,
        budget.portion(1, () => ledger.end <= length + tolerance)
      )
      if (verdict === 'impossible') ledger.raise(Math.min(open.at((open.length >> 1) + 1) ?? Infinity, ledger.end))
      else if (verdict !== 'unknown') ledger.submit(verdict)
      if (verdict !== 'impossible' && ledger.end > length + tolerance) return
    }
  }
}
