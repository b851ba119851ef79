/**
 * The methods `slices` and `nfp-cover`. The heuristic and LP compaction find a layout, and the model is then asked for
 * a shorter one; when it has none, that is the proof. Cutting the board to that length also tightens every lifted row.
 */
import { stockLabel } from '../../../model/stock'
import { Budget, clock } from '../../budget'
import type { PlacedItem } from '../../kernel/item'
import { compact } from '../../kernel/lp/compaction'
import { refusal, type Search } from '../../method'
import { withMip } from '../../mip'
import { StripIncumbent } from '../incumbent'
import { PROOF_SETTINGS } from '../settings'
import { heuristicPlan, type StripProblem, stripProblemFor } from '../strip-problem'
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

export async function placeFreely(search: Search, formulation: Formulation): Promise<void> {
  const strip = stripProblemFor(search)
  checkSize(strip, formulation)
  await new FreeSearch(search, strip, formulation).run()
}

class FreeSearch {
  private readonly incumbent: StripIncumbent
  private readonly budget: Budget

  constructor(
    private readonly search: Search,
    private readonly strip: StripProblem,
    private readonly formulation: Formulation
  ) {
    this.incumbent = new StripIncumbent(search, strip, PRECISION)
    this.budget = search.budget.portion(1, () => this.incumbent.isOver())
  }

  /** The first thread proves, and the others go on looking for shorter layouts. */
  async run(): Promise<void> {
    const { tuning } = this.strip
    const { incumbent, search, strip } = this
    const steps = tuning.firstRun.stepsPerCopy * strip.lots.reduce((sum, { copies }) => sum + copies, 0)
    await this.improve(steps, tuning.firstRun.share)
    if (search.peers.thread === 0) await this.prove()
    for (let more = 2 * steps; !incumbent.isOver(); more *= 2) await this.improve(more, 1)
  }

  private async improve(steps: number, share: number): Promise<void> {
    const { search, strip, incumbent } = this
    const { batch, catalogue } = strip.problem
    const time = this.budget.portion(share)
    const deadline = time.secondsLeft() < Infinity ? clock() + 1000 * time.secondsLeft() : undefined
    const budget = new Budget({ iterations: steps, deadline }, () => time.exhausted(), time)
    const startFrom = search.startFrom.filter(({ stock }) => stock === strip.container.stock.id)
    const layouts = heuristicPlan({ ...search, batch, catalogue, startFrom, budget })
    this.budget.step()
    const placed = incumbent.placedItemsOf(layouts)
    if (placed) await this.submitCompacted(placed)
    else if (incumbent.end === Infinity) search.offer(layouts)
  }

  private async submitCompacted(placed: readonly PlacedItem[]): Promise<void> {
    const { container, problem } = this.strip
    const compacted = await compact(problem, { container, placed, repeat: 1 }, this.budget)
    const isKept = compacted && this.incumbent.submit(compacted)
    if (!isKept) this.incumbent.submit(placed)
  }

  private async prove(): Promise<void> {
    const { incumbent, strip } = this
    const { bounds, stock } = strip.container
    for (let latest = bounds.maxX; !incumbent.isOver();) {
      latest = Math.min(latest, incumbent.end * (1 - PRECISION))
      if (latest === Infinity) return
      const outcome = await this.layoutBefore(latest)
      if (outcome === 'none' && incumbent.end === Infinity) {
        const among = strip.limits.length > 0 ? ` (among layouts ${strip.limits.join(', ')})` : ''
        throw refusal(
          `no layout holds all these parts on one ${stockLabel(stock, strip.problem.catalogue.job.units)}${among}; lower the quantities, or nest on a coil`
        )
      }
      if (outcome === 'none') return incumbent.raise(latest)
      if (outcome === 'unknown' && incumbent.end > latest) return
      if (outcome === 'unknown') continue
      await this.submitCompacted(outcome)
      // A layout that exists only within the solver's tolerances must not be found again.
      if (incumbent.end > latest + strip.problem.tolerance) latest *= 1 - PRECISION
    }
  }

  /** The first layout that the model finds: compaction and a tighter model make more of it than going on would. */
  private layoutBefore(latest: number): Promise<PlacedItem[] | 'none' | 'unknown'> {
    const { incumbent, budget } = this
    return withMip((mip) => {
      const model = new ContinuousModel(mip, this.strip, this.formulation, incumbent.bound, latest)
      if (!model.separate(() => budget.exhausted())) return 'unknown'
      const { status, values } = mip.solve(budget, {
        settings: SETTINGS,
        onBound: (bound) => incumbent.raise(Math.min(bound, latest)),
        shouldStop: () => incumbent.end < latest * (1 - this.strip.tuning.restartGain)
      })
      return values ? model.placedItemsOf(values) : status === 'infeasible' ? 'none' : 'unknown'
    })
  }
}
