/**
 * The default search. It takes a layout from the front, or a new one from the nester, sets a length that may not be
 * passed, and anneals the idle travel within it. Every layout on the way is offered to the front.
 */
import { assemblePlan } from '../../assemble'
import type { Budget } from '../../budget'
import { compact } from '../../kernel/lp/compaction'
import type { Packing } from '../../kernel/packing'
import type { Link } from '../../postman/problem'
import { solve } from '../../solve'
import type { Candidate, FrontContext, FrontSearch } from '../context'
import { anyScale, Moves } from './moves'

interface Walk {
  current: Candidate
  /** Where along x the copies must end. */
  readonly end: number
  readonly lengthCost: number
  readonly temperature: number
  stepsLeft: number
}

function costOf({ idleTravel, length }: Candidate, { lengthCost }: Walk): number {
  return idleTravel + lengthCost * length
}

export class Walker implements FrontSearch {
  private readonly moves: Moves
  private walk?: Walk
  private walks = 0

  constructor(
    private readonly context: FrontContext,
    private readonly budget: Budget
  ) {
    this.moves = new Moves(context, budget)
  }

  async step(): Promise<void> {
    const { context, walk } = this
    if (!walk || walk.stepsLeft === 0 || costOf(walk.current, walk) === 0) {
      this.walk = await this.nextWalk()
      return
    }
    walk.stepsLeft--
    const next = await this.moves.next(walk.current, walk.end)
    if (!next) return
    const allowance =
      -walk.temperature * (walk.stepsLeft / this.context.tuning.walkSteps) * Math.log(1 - context.random.next())
    const isWithin = next.length - context.problem.batch.edgeGap <= walk.end + context.tolerance
    const isValid = context.offer(next)
    if (isValid && isWithin && costOf(next, walk) <= costOf(walk.current, walk) + allowance) walk.current = next
  }

  private async nextWalk(): Promise<Walk | undefined> {
    const { front, random, tuning } = this.context
    const [shortest] = front.entries
    if (!shortest) return undefined
    this.walks++
    if (this.walks === 1) return this.walkFrom(await this.compacted(shortest.packing, shortest.links), 0)
    if (this.walks % tuning.walksPerNesting === 0 || shortest.idleTravel === 0) {
      const nested = await this.nest(shortest)
      return nested && this.walkFrom(nested, 0)
    }
    if (random.next() < tuning.squeeze.chance)
      return this.walkFrom(random.pick(front.entries), 0, anyScale(random, tuning.squeeze))
    const length = this.anyLength()
    const start = front.entries.findLast((entry) => entry.length <= length && entry.idleTravel > 0) ?? shortest
    return this.walkFrom(this.rebuilt(start, length) ?? start, length)
  }

  private rebuilt(like: Candidate, length: number): Candidate | undefined {
    const { tuning } = this.context
    const { context } = this
    if (like.packing.placed.length > tuning.fewCopies || context.isLarge(like.corners)) return undefined
    if (context.random.next() > tuning.rebuildChance) return undefined
    const candidate = this.moves.rebuild(like, length - context.problem.batch.edgeGap)
    return candidate && context.offer(candidate) ? candidate : undefined
  }

  /** The front's least, one within it, or while idle travel is left, one beyond it. */
  private anyLength(): number {
    const { random, front, tuning } = this.context
    const first = front.entries[0]
    const last = front.entries[front.entries.length - 1]
    const draw = random.next()
    if (draw < tuning.lengthChance.shortest) return first.length
    if (draw < tuning.lengthChance.shortest + tuning.lengthChance.beyond && last.idleTravel > 0) {
      return last.length * (1 + anyScale(random, tuning.stretch))
    }
    return first.length + (last.length - first.length) * random.next() ** 2
  }

  /** The walk may reach `length`, or the length that it starts with. */
  private walkFrom(current: Candidate, length: number, lengthCost = 0): Walk {
    const { problem, partSize, random, tuning } = this.context
    const end = Math.max(length, current.length) - problem.batch.edgeGap
    return {
      current,
      end,
      lengthCost,
      temperature: tuning.highestTemperature * partSize * random.next(),
      stepsLeft: tuning.walkSteps
    }
  }

  private async nest(shortest: Candidate): Promise<Candidate | undefined> {
    const { random, problem, tuning } = this.context
    const { catalogue } = problem
    const secondsLeft = this.budget.secondsLeft()
    const copies = shortest.packing.placed.length
    const effort =
      secondsLeft === Infinity
        ? { iterations: tuning.nesting.iterations * copies }
        : { seconds: Math.min(anyScale(random, tuning.nesting.seconds) * copies, secondsLeft / 2) }
    const startFrom = copies > tuning.fewCopies ? assemblePlan(catalogue, [shortest.layout]) : undefined
    const { sheets, unplaced, summary } = await solve(catalogue.job, {
      ...effort,
      startFrom,
      seed: random.below(2 ** 31)
    })
    this.budget.step(tuning.walkSteps)
    if (unplaced.length > 0 || summary.sheets !== 1) return undefined
    return sheets[0] === shortest.layout ? shortest : this.compacted(this.context.packingOf(sheets[0]))
  }

  /** `links` is a tour of the loose layout, if one is known. */
  private async compacted(packing: Packing, links?: readonly Link[]): Promise<Candidate> {
    const { tuning } = this.context
    const { context, budget } = this
    const tight = await compact(context.problem, packing, budget.portion(tuning.share.compaction))
    const measured = context.measure({ ...packing, placed: tight ?? packing.placed }, links && { links, spots: [] })
    const rounds = context.isLarge(measured.corners) ? measured.links.length : 0
    const candidate = this.moves.retour(measured, rounds, budget.portion(tuning.share.tour))
    context.offer(candidate)
    return candidate
  }
}
