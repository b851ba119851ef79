import { between, distance, type Point } from '../../../geometry/point'
import type { Budget } from '../../budget'
import type { Random } from '../../random'
import { keepWithin } from '../../shape/container'
import type { Piece } from '../../shape/kind'
import type { Nest } from '../../shape/plan/nest'
import { mendedLinks } from '../mend'
import type { Candidate, Studio } from '../studio'
import { relocate } from './relocate'
import { settle } from './settle'

/** Chances of each kind of move. The rest of the time, the layout is settled for another tour. */
const CHANCE = { relocate: 0.8, swap: 0.1 }
/** On a large layout, how often a move only mends the tour, and in how many places. */
const RETOUR = { chance: 0.1, rounds: 5 }
const REBUILDS = 20
/** Each further piece is lifted with this chance. */
const LIFT_CHANCE = 0.55
/** How often a layout is settled after pieces have been put elsewhere. */
const SETTLE_CHANCE = 0.2
/** How many pieces one programme shifts, unless it shifts all. */
const NEIGHBOURHOOD = { least: 5, most: 14 }
const WHOLE_LAYOUT = { chance: 0.25, most: 40 }
/** How often a programme may pass the end. The walk will not go on from there, but the front may gain a point. */
const OPEN_END_CHANCE = 0.2
/** In parts' sizes: how far the pieces may shift, and how far corners are shaken so that another tour is shortest. */
const RADIUS = { least: 0.1, most: 1 }
const SHAKE = 0.5
/** What length costs against idle travel, within the end that a walk sets. */
const LENGTH_COST = { least: 0.01, most: 3 }

/** As likely in one order of magnitude as in another. */
export function anyScale(random: Random, { least, most }: { least: number; most: number }): number {
  return least * (most / least) ** random.next()
}

/** The random changes by which a walk goes from one layout to the next. Few reach beyond `end`. */
export class Moves {
  constructor(
    private readonly studio: Studio,
    private readonly budget: Budget
  ) {}

  async next(current: Candidate, end: number): Promise<Candidate | undefined> {
    if (this.studio.isLarge(current.corners) && this.studio.random.next() < RETOUR.chance)
      return this.retour(current, RETOUR.rounds)
    const focus = this.focusOf(current)
    const draw = this.studio.random.next()
    if (draw < CHANCE.relocate) return this.relocate(current, focus, end)
    if (draw < CHANCE.relocate + CHANCE.swap) return this.swap(current, focus, end)
    return this.settle(this.rerouted(current, focus), [focus], end)
  }

  /** The same layout, with its tour mended at as many random places as the budget allows, up to `rounds`. */
  retour(start: Candidate, rounds: number, budget = this.budget): Candidate {
    const { studio } = this
    let best = start
    for (let round = 0; round < rounds && best.idleTravel > 0 && !budget.exhausted(); round++) {
      const spot = between(...studio.random.pick(best.idleMoves), studio.random.next())
      best = studio.withShortest(best, [best.links, mendedLinks(best.corners, best.links, [spot])])
    }
    return best
  }

  /** The best of a few layouts built from nothing, if any ends in time. */
  rebuild({ scene }: Candidate, end: number): Candidate | undefined {
    let best: Candidate | undefined
    const order = [...scene.pieces.keys()]
    for (let round = 0; round < REBUILDS; round++) {
      this.studio.random.shuffle(order)
      const built = relocate(this.studio, scene, order, end)
      const candidate = built && this.studio.measure(built)
      if (candidate && candidate.idleTravel < (best?.idleTravel ?? Infinity)) best = candidate
    }
    return best
  }

  private async relocate({ scene, links }: Candidate, focus: number, end: number): Promise<Candidate | undefined> {
    const { studio } = this
    let count = 1
    while (studio.random.next() < LIFT_CHANCE) count++
    const lifted = this.nearest(scene, focus, count)
    studio.random.shuffle(lifted)
    const moved = relocate(studio, scene, lifted, end)
    if (!moved) return undefined
    const spots = lifted.flatMap((index) => [scene.pieces[index], moved.pieces[index]])
    const candidate = studio.measure(moved, { links, spots })
    if (candidate.idleTravel === 0 || studio.random.next() > SETTLE_CHANCE) return candidate
    return (await this.settle(candidate, [lifted[0]], end)) ?? candidate
  }

  private async swap({ scene, links }: Candidate, one: number, end: number): Promise<Candidate | undefined> {
    const { studio } = this
    const { container, pieces } = scene
    const unlike = this.nearest(scene, one, Infinity).filter((index) => pieces[index].turn !== pieces[one].turn)
    if (unlike.length === 0) return undefined
    const other = studio.random.pick(unlike.slice(0, NEIGHBOURHOOD.most))
    const moved = (index: number, to: number): Piece =>
      keepWithin({ ...pieces[to], turn: pieces[index].turn }, container.bounds, studio.workshop.tolerance)
    const swapped = { ...scene, pieces: pieces.with(one, moved(one, other)).with(other, moved(other, one)) }
    const overlapping = studio.measure(swapped, { links, spots: [pieces[one], pieces[other]] })
    return this.settle(overlapping, [one, other], end, studio.partSize)
  }

  private rerouted(current: Candidate, focus: number): Candidate {
    const { random, partSize } = this.studio
    const { scene, corners } = current
    const reach = SHAKE * partSize * random.next()
    const shake = ({ x, y }: Point): Point => ({
      x: x + random.between(-reach, reach),
      y: y + random.between(-reach, reach)
    })
    const shaken = { ...corners, nodes: corners.nodes.map(shake) }
    return { ...current, links: mendedLinks(shaken, current.links, [scene.pieces[focus]]) }
  }

  private async settle(
    { scene, corners, links }: Candidate,
    foci: readonly number[],
    end: number,
    radius = this.studio.partSize * anyScale(this.studio.random, RADIUS)
  ): Promise<Candidate | undefined> {
    const { studio } = this
    const isWhole = scene.pieces.length <= WHOLE_LAYOUT.most && studio.random.next() < WHOLE_LAYOUT.chance
    const count = isWhole ? Infinity : studio.random.between(NEIGHBOURHOOD.least, NEIGHBOURHOOD.most)
    const free = new Set(foci.flatMap((focus) => this.nearest(scene, focus, count)))
    const freedom = {
      isFree: (index: number) => free.has(index),
      radius,
      end: studio.random.next() < OPEN_END_CHANCE ? Infinity : end,
      lengthCost: anyScale(this.studio.random, LENGTH_COST)
    }
    const settled = await settle(studio, scene, { ...freedom, tour: { corners, links } }, this.budget)
    return settled && studio.measure(settled, { links, spots: foci.map((focus) => settled.pieces[focus]) })
  }

  /** Half of the time, a piece at an idle move. */
  private focusOf({ scene, corners: { nodes, ownerOf }, links }: Candidate): number {
    const { random, tolerance } = this.studio
    const open = links.filter(([from, to]) => distance(nodes[from], nodes[to]) > tolerance)
    if (open.length === 0 || random.next() < 0.5) return random.below(scene.pieces.length)
    return ownerOf[random.pick(random.pick(open))]
  }

  private nearest({ pieces }: Nest, focus: number, count: number): number[] {
    const away = pieces.map((piece) => distance(piece, pieces[focus]) * this.studio.random.between(1, 2))
    return [...pieces.keys()].sort((a, b) => away[a] - away[b]).slice(0, count)
  }
}
