/**
 * The methods `slices` and `nfp-cover`. The heuristic and LP compaction find a layout, and the model is then asked for
 * a shorter one; when it has none, that is the proof. Cutting the board to that length also tightens every lifted row.
 */
import { stockLabel } from '../../../model/stock'
import { Budget, clock } from '../../budget'
import { refusal, type Search } from '../../method'
import { withMip } from '../../mip'
import type { Piece } from '../../shape/kind'
import { compact } from '../compaction'
import { StripIncumbent } from '../ledger'
import { heuristicPlan, type Pattern, patternFor } from '../pattern'
import { PROOF_SETTINGS } from '../settings'
import { ContinuousModel } from './model'
import type { Formulation } from './regions'
import { checkSize } from './size'

/** A proof says that no layout is shorter by this share. The model's own tolerances are well below it. */
const PRECISION = 1e-5
/** The trees are wide and their nodes cheap, so strong branching and cuts below the root do not pay. */
const SETTINGS = {
  ...PROOF_SETTINGS,
  mip_feasibility_tolerance: 1e-7,
  mip_pscost_minreliable: 0,
  mip_allow_cut_separation_at_nodes: false
}

/** The heuristic's first run, in its own steps for each copy and as a share of the budget. Each later run doubles. */
const FIRST_RUN = { stepsPerCopy: 1000, share: 0.3 }
/** The model is built anew when another thread has cut this share off the length. */
const RESTART_GAIN = 1e-3

export async function placeFreely(search: Search, formulation: Formulation): Promise<void> {
  const pattern = patternFor(search)
  checkSize(pattern, formulation)
  await new FreeSearch(search, pattern, formulation).run()
}

class FreeSearch {
  private readonly ledger: StripIncumbent
  private readonly budget: Budget

  constructor(
    private readonly search: Search,
    private readonly pattern: Pattern,
    private readonly formulation: Formulation
  ) {
    this.ledger = new StripIncumbent(search, pattern, PRECISION)
    this.budget = search.budget.portion(1, () => this.ledger.isOver())
  }

  /** The first thread proves, and the others go on looking for shorter layouts. */
  async run(): Promise<void> {
    const { ledger, search, pattern } = this
    const steps = FIRST_RUN.stepsPerCopy * pattern.lots.reduce((sum, { copies }) => sum + copies, 0)
    await this.improve(steps, FIRST_RUN.share)
    if (search.peers.thread === 0) await this.prove()
    for (let more = 2 * steps; !ledger.isOver(); more *= 2) await this.improve(more, 1)
  }

  private async improve(steps: number, share: number): Promise<void> {
    const { search, pattern, ledger } = this
    const { batch, catalogue } = pattern.workshop
    const time = this.budget.portion(share)
    const deadline = time.secondsLeft() < Infinity ? clock() + 1000 * time.secondsLeft() : undefined
    const budget = new Budget({ iterations: steps, deadline }, () => time.exhausted(), time)
    const startFrom = search.startFrom.filter(({ stock }) => stock === pattern.container.stock.id)
    const layouts = heuristicPlan({ ...search, batch, catalogue, startFrom, budget })
    this.budget.step()
    const pieces = ledger.piecesOf(layouts)
    if (pieces) await this.submitCompacted(pieces)
    else if (ledger.end === Infinity) search.offer(layouts)
  }

  private async submitCompacted(pieces: readonly Piece[]): Promise<void> {
    const { container, workshop } = this.pattern
    const compacted = await compact(workshop, { container, pieces, repeat: 1 }, this.budget)
    const isKept = compacted && this.ledger.submit(compacted)
    if (!isKept) this.ledger.submit(pieces)
  }

  private async prove(): Promise<void> {
    const { ledger, pattern } = this
    const { bounds, stock } = pattern.container
    for (let latest = bounds.maxX; !ledger.isOver();) {
      latest = Math.min(latest, ledger.end * (1 - PRECISION))
      if (latest === Infinity) return
      const outcome = await this.layoutBefore(latest)
      if (outcome === 'none' && ledger.end === Infinity) {
        const among = pattern.limits.length > 0 ? ` (among layouts ${pattern.limits.join(', ')})` : ''
        throw refusal(
          `no layout holds all these parts on one ${stockLabel(stock)}${among}; lower the quantities, or nest on a coil`
        )
      }
      if (outcome === 'none') return ledger.raise(latest)
      if (outcome === 'unknown' && ledger.end > latest) return
      if (outcome === 'unknown') continue
      await this.submitCompacted(outcome)
      // A layout that exists only within the solver's tolerances must not be found again.
      if (ledger.end > latest + pattern.workshop.tolerance) latest *= 1 - PRECISION
    }
  }

  /** The first layout that the model finds: compaction and a tighter model make more of it than going on would. */
  private layoutBefore(latest: number): Promise<Piece[] | 'none' | 'unknown'> {
    const { ledger, budget } = this
    return withMip((mip) => {
      const model = new ContinuousModel(mip, this.pattern, this.formulation, ledger.bound, latest)
      if (!model.separate(() => budget.exhausted())) return 'unknown'
      const { status, values } = mip.solve(budget, {
        settings: SETTINGS,
        onBound: (bound) => ledger.raise(Math.min(bound, latest)),
        shouldStop: () => ledger.end < latest * (1 - RESTART_GAIN)
      })
      return values ? model.piecesOf(values) : status === 'infeasible' ? 'none' : 'unknown'
    })
  }
}
