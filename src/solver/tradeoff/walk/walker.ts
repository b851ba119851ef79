/**
 * The default search. It takes a layout from the front, or a new one from the nester, sets a length that may not be
 * passed, and anneals the idle travel within it. Every layout on the way is offered to the front.
 */
import { assemblePlan } from '../../assemble'
import type { Budget } from '../../budget'
import { compact } from '../../exact/compaction'
import type { Link } from '../../postman/problem'
import { solve } from '../../solve'
import type { Nest } from '../../shape/plan/nest'
import type { Candidate, FrontSearch, Studio } from '../studio'
import { anyScale, Moves } from './moves'

const WALK_STEPS = 200
const WALKS_PER_NESTING = 8
/** What a run of the nester gets for each copy: time, or under an iteration limit, iterations. */
const NESTING = { seconds: { least: 0.01, most: 0.06 }, iterations: 10 }
/** With no more copies than this the nester starts afresh, which also finds other layouts of the same length. */
const FEW_COPIES = 15
/** How often a walk on such a job starts from a layout built anew, where its length leaves room for that. */
const REBUILD_CHANCE = 0.5
/** What a new layout gets of the time that is left: for its compaction, and for mending its tour. */
const SHARE = { compaction: 0.1, tour: 0.3 }
/** Where on the front a walk sets its length. The rest of the time, somewhere within it. */
const CHANCE = { shortest: 0.3, beyond: 0.25 }
/** How far beyond the front, as a share. */
const STRETCH = { least: 0.02, most: 0.5 }
/** How often a walk starts from any point of the front and pays for length too, and how much beside idle travel. */
const SQUEEZE = { chance: 0.2, least: 0.3, most: 5 }
/** In parts' sizes. */
const HIGHEST_TEMPERATURE = 0.5

interface Walk {
  current: Candidate
  /** Where along x the pieces must end. */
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
    private readonly studio: Studio,
    private readonly budget: Budget
  ) {
    this.moves = new Moves(studio, budget)
  }

  async step(): Promise<void> {
    const { studio, walk } = this
    if (!walk || walk.stepsLeft === 0 || costOf(walk.current, walk) === 0) {
      this.walk = await this.nextWalk()
      return
    }
    walk.stepsLeft--
    const next = await this.moves.next(walk.current, walk.end)
    if (!next) return
    const allowance = -walk.temperature * (walk.stepsLeft / WALK_STEPS) * Math.log(1 - studio.random.next())
    const isWithin = next.length - studio.workshop.batch.edgeGap <= walk.end + studio.tolerance
    const isValid = studio.offer(next)
    if (isValid && isWithin && costOf(next, walk) <= costOf(walk.current, walk) + allowance) walk.current = next
  }

  private async nextWalk(): Promise<Walk | undefined> {
    const { front, random } = this.studio
    const [shortest] = front.entries
    if (!shortest) return undefined
    this.walks++
    if (this.walks === 1) return this.walkFrom(await this.compacted(shortest.scene, shortest.links), 0)
    if (this.walks % WALKS_PER_NESTING === 0 || shortest.idleTravel === 0) {
      const nested = await this.nest(shortest)
      return nested && this.walkFrom(nested, 0)
    }
    if (random.next() < SQUEEZE.chance) return this.walkFrom(random.pick(front.entries), 0, anyScale(random, SQUEEZE))
    const length = this.anyLength()
    const start = front.entries.findLast((entry) => entry.length <= length && entry.idleTravel > 0) ?? shortest
    return this.walkFrom(this.rebuilt(start, length) ?? start, length)
  }

  private rebuilt(like: Candidate, length: number): Candidate | undefined {
    const { studio } = this
    if (like.scene.pieces.length > FEW_COPIES || studio.isLarge(like.corners)) return undefined
    if (studio.random.next() > REBUILD_CHANCE) return undefined
    const candidate = this.moves.rebuild(like, length - studio.workshop.batch.edgeGap)
    return candidate && studio.offer(candidate) ? candidate : undefined
  }

  /** The front's least, one within it, or while idle travel is left, one beyond it. */
  private anyLength(): number {
    const { random, front } = this.studio
    const [first, last] = [front.entries[0], front.entries[front.entries.length - 1]]
    const draw = random.next()
    if (draw < CHANCE.shortest) return first.length
    if (draw < CHANCE.shortest + CHANCE.beyond && last.idleTravel > 0) {
      return last.length * (1 + anyScale(random, STRETCH))
    }
    return first.length + (last.length - first.length) * random.next() ** 2
  }

  /** The walk may reach `length`, or the length that it starts with. */
  private walkFrom(current: Candidate, length: number, lengthCost = 0): Walk {
    const { workshop, partSize, random } = this.studio
    const end = Math.max(length, current.length) - workshop.batch.edgeGap
    return {
      current,
      end,
      lengthCost,
      temperature: HIGHEST_TEMPERATURE * partSize * random.next(),
      stepsLeft: WALK_STEPS
    }
  }

  private async nest(shortest: Candidate): Promise<Candidate | undefined> {
    const { random, workshop } = this.studio
    const { catalogue } = workshop
    const secondsLeft = this.budget.secondsLeft()
    const copies = shortest.scene.pieces.length
    const effort =
      secondsLeft === Infinity
        ? { iterations: NESTING.iterations * copies }
        : { seconds: Math.min(anyScale(random, NESTING.seconds) * copies, secondsLeft / 2) }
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

  /** `links` is a tour of the loose layout, if one is known. */
  private async compacted(scene: Nest, links?: readonly Link[]): Promise<Candidate> {
    const { studio, budget } = this
    const tight = await compact(studio.workshop, scene, budget.portion(SHARE.compaction))
    const measured = studio.measure({ ...scene, pieces: tight ?? scene.pieces }, links && { links, spots: [] })
    const rounds = studio.isLarge(measured.corners) ? measured.links.length : 0
    const candidate = this.moves.retour(measured, rounds, budget.portion(SHARE.tour))
    studio.offer(candidate)
    return candidate
  }
}
