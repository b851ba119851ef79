/**
 * The default search. It takes a layout from the front, or a new one from the nester, sets a length that may not be
 * passed, and anneals the idle travel within it. Every layout on the way is offered to the front.
 */
import { assemblePlan } from '../../assemble'
import type { Budget } from '../../budget'
import { solve } from '../../solve'
import type { FrontSearch } from '../explorer'
import type { Scene } from '../scene'
import type { Candidate, Studio } from '../studio'
import { Moves } from './moves'

const WALK_STEPS = 200
const WALKS_PER_NESTING = 6
/** What a run of the nester gets for each copy: time, or under an iteration limit, iterations. */
const NESTING = { seconds: 0.02, iterations: 10 }
/** With no more copies than this the nester starts afresh, which also finds other layouts of the same length. */
const FEW_COPIES = 15
const COMPACTIONS = 3
/** Where on the front a walk sets its length. */
const CHANCE = { shortest: 0.3, beyond: 0.25 }
/** How far beyond the front, at most, as a share. */
const MAX_STRETCH = 0.15
/** In parts' sizes. */
const HIGHEST_TEMPERATURE = 0.5

interface Walk {
  current: Candidate
  /** Where along x the pieces must end. */
  readonly end: number
  readonly temperature: number
  stepsLeft: number
}

export class Walker implements FrontSearch {
  private readonly moves: Moves
  private walk?: Walk
  private walks = 0

  constructor(
    private readonly studio: Studio,
    private readonly budget: Budget
  ) {
    this.moves = new Moves(studio, budget)
  }

  async step(): Promise<void> {
    const { studio, walk } = this
    if (!walk || walk.stepsLeft-- === 0 || walk.current.idleTravel === 0)
      return void (this.walk = await this.nextWalk())
    const next = await this.moves.next(walk.current, walk.end)
    if (!next) return
    const allowance = -walk.temperature * (walk.stepsLeft / WALK_STEPS) * Math.log(1 - studio.random.next())
    const isWithin = next.length - studio.workshop.batch.edgeGap <= walk.end + studio.tolerance
    if (studio.offer(next) && isWithin && next.idleTravel <= walk.current.idleTravel + allowance) walk.current = next
  }

  private async nextWalk(): Promise<Walk | undefined> {
    const { front } = this.studio
    const [shortest] = front.entries
    if (!shortest) return undefined
    if (this.walks++ === 0) return this.walkFrom(await this.compacted(shortest.scene), 0)
    if (this.walks % WALKS_PER_NESTING === 0 || shortest.idleTravel === 0) {
      const nested = await this.nest(shortest)
      return nested && this.walkFrom(nested, 0)
    }
    const length = this.anyLength()
    const start = front.entries.findLast((entry) => entry.length <= length && entry.idleTravel > 0)
    return this.walkFrom(start ?? shortest, length)
  }

  /** The front's least, one within it, or while idle travel is left, one beyond it. */
  private anyLength(): number {
    const { random, front } = this.studio
    const [first, last] = [front.entries[0], front.entries[front.entries.length - 1]]
    const draw = random.next()
    if (draw < CHANCE.shortest) return first.length
    if (draw < CHANCE.shortest + CHANCE.beyond && last.idleTravel > 0) {
      return last.length * (1 + MAX_STRETCH * random.next())
    }
    return first.length + (last.length - first.length) * random.next() ** 2
  }

  /** The walk may reach `length`, or the length that it starts with. */
  private walkFrom(current: Candidate, length: number): Walk {
    const { workshop, partSize, random } = this.studio
    const end = Math.max(length, current.length) - workshop.batch.edgeGap
    return { current, end, temperature: HIGHEST_TEMPERATURE * partSize * random.next(), stepsLeft: WALK_STEPS }
  }

  private async nest(shortest: Candidate): Promise<Candidate | undefined> {
    const { random, workshop } = this.studio
    const { catalogue } = workshop
    const secondsLeft = this.budget.secondsLeft()
    const copies = shortest.scene.pieces.length
    const effort =
      secondsLeft === Infinity
        ? { iterations: NESTING.iterations * copies }
        : { seconds: Math.min(NESTING.seconds * copies, secondsLeft / 2) }
    const startFrom = copies > FEW_COPIES ? assemblePlan(catalogue, [shortest.layout]) : undefined
    const { sheets, unplaced, summary } = await solve(catalogue.job, {
      ...effort,
      startFrom,
      seed: random.below(2 ** 31)
    })
    this.budget.step(WALK_STEPS)
    if (unplaced.length > 0 || summary.sheets !== 1) return undefined
    return sheets[0] === shortest.layout ? shortest : this.compacted(this.studio.sceneOf(sheets[0]))
  }

  private async compacted(loose: Scene): Promise<Candidate> {
    let scene = loose
    for (let round = 0; round < COMPACTIONS; round++) scene = (await this.moves.compact(scene)) ?? scene
    const candidate = this.studio.measure(scene)
    this.studio.offer(candidate)
    return candidate
  }
}
