import { partLabel } from '../../../model/job'
import type { Budget } from '../../budget'
import { type Container, fittingTurns } from '../../kernel/container'
import type { Turn } from '../../kernel/item'
import { constraintsOf, obstaclesTo } from '../../kernel/lp/constraints'
import { clearanceOf } from '../../kernel/lp/no-fit-parts'
import { ShiftModel, SMALL_PROGRAMME } from '../../kernel/lp/shift-model'
import type { Packing } from '../../kernel/packing'
import { refusal } from '../../method'
import { withMip } from '../../mip'
import type { FrontContext } from '../context'

/** The population is about ten times the number of keys, so memory grows with its square. */
const MAX_KEYS = 2500
/** The paper's alpha: what length costs beside overlap. */
const LENGTH_COST = 1e-6

export type Decoded = { readonly packing: Packing } | { readonly violation: number }

/**
 * Each key picks a side of one convex part of one pair's no-fit polygon, and a linear programme gives the shortest
 * layout on those sides. The paper's parts do not turn; a copy that may has one more key, for its turn.
 */
export class Decoder {
  readonly keyCount: number
  private readonly container: Container
  /** For each copy. */
  private readonly turns: (readonly Turn[])[]

  /** With `isLenient`, sides that contradict each other give the least overlap and not just a failure. */
  constructor(
    private readonly context: FrontContext,
    private readonly isLenient: boolean,
    private readonly budget: Budget
  ) {
    const { items, containers, tolerance } = context.problem
    const container = containers[0]
    this.container = container
    this.turns = items.flatMap((item) => {
      const turns = fittingTurns(item, container.bounds, tolerance)
      if (turns.length === 0) throw refusal(`${partLabel(item.part)} does not fit the stock`)
      return Array<readonly Turn[]>(item.quantity).fill(turns)
    })
    this.keyCount = Math.max(1, this.turns.filter((turns) => turns.length > 1).length + this.countNoFitParts())
    if (this.keyCount <= MAX_KEYS) return
    const reason = `the genetic algorithm would need ${this.keyCount} keys for these parts and takes ${MAX_KEYS}; use "auto"`
    throw refusal(reason)
  }

  decode(keys: Float32Array): Promise<Decoded> {
    let next = 0
    const choose = <Choice>(choices: readonly Choice[]): Choice =>
      choices[Math.min(choices.length - 1, Math.floor(keys[next++] * choices.length))]
    const placed = this.turns.map((turns) => ({ turn: turns.length > 1 ? choose(turns) : turns[0], x: 0, y: 0 }))
    const packing = { container: this.container, placed, repeat: 1 }
    const chosen = constraintsOf(this.context.noFit, packing, Infinity).map((each) => ({
      ...each,
      side: choose(each.part)
    }))
    return withMip((mip): Decoded => {
      const { isLenient } = this
      const lengthCost = isLenient ? LENGTH_COST : 1
      const freedom = { isFree: () => true, radius: Infinity, end: Infinity, lengthCost, mayOverhang: isLenient }
      const shifts = new ShiftModel(mip, packing, freedom)
      for (const constraint of chosen) {
        const { side, offset } = constraint
        if (isLenient) shifts.atLeastOrPay(shifts.growth(constraint, side.normal), -clearanceOf(side, offset))
        else shifts.separate(constraint, side)
      }
      const { status, values, objective } = mip.solve(this.budget, SMALL_PROGRAMME)
      if (status !== 'optimal' || !values) return { violation: Infinity }
      const isSound = objective - lengthCost * shifts.endAt(values) <= this.context.tolerance / 10
      return isSound ? { packing: shifts.packingAt(values) } : { violation: objective }
    })
  }

  private countNoFitParts(): number {
    let count = 0
    let earlier = 0
    for (const turns of this.turns) {
      const own = Math.max(...turns.map(({ silhouette }) => silhouette.outline.parts.length))
      const obstacles = obstaclesTo(turns[0].item, this.container)
      count += own * obstacles.reduce((sum, { silhouette }) => sum + silhouette.outline.parts.length, earlier)
      earlier += own
    }
    return count
  }
}
