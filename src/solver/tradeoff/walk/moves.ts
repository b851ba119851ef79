import { between, distance, type Point } from '../../../geometry/point'
import type { Budget } from '../../budget'
import { keepWithin } from '../../kernel/container'
import type { PlacedItem } from '../../kernel/item'
import type { Packing } from '../../kernel/packing'
import type { Random } from '../../random'
import type { Candidate, FrontContext } from '../context'
import { mendedLinks } from '../mend'
import { relocate } from './relocate'
import { settle } from './settle'

/** As likely in one order of magnitude as in another. */
export function anyScale(random: Random, { least, most }: { least: number; most: number }): number {
  return least * (most / least) ** random.next()
}

/** The random changes by which a walk goes from one layout to the next. Few reach beyond `end`. */
export class Moves {
  constructor(
    private readonly context: FrontContext,
    private readonly budget: Budget
  ) {}

  async next(current: Candidate, end: number): Promise<Candidate | undefined> {
    const { tuning } = this.context
    if (this.context.isLarge(current.corners) && this.context.random.next() < tuning.retour.chance)
      return this.retour(current, tuning.retour.rounds)
    const focus = this.focusOf(current)
    const draw = this.context.random.next()
    if (draw < tuning.moveChance.relocate) return this.relocate(current, focus, end)
    if (draw < tuning.moveChance.relocate + tuning.moveChance.swap) return this.swap(current, focus, end)
    return this.settle(this.rerouted(current, focus), [focus], end)
  }

  /** The same layout, with its tour mended at as many random places as the budget allows, up to `rounds`. */
  retour(start: Candidate, rounds: number, budget = this.budget): Candidate {
    const { context } = this
    let best = start
    for (let round = 0; round < rounds && best.idleTravel > 0 && !budget.exhausted(); round++) {
      const spot = between(...context.random.pick(best.idleMoves), context.random.next())
      best = context.withShortest(best, [best.links, mendedLinks(best.corners, best.links, [spot])])
    }
    return best
  }

  /** The best of a few layouts built from nothing, if any ends in time. */
  rebuild({ packing }: Candidate, end: number): Candidate | undefined {
    let best: Candidate | undefined
    const order = [...packing.placed.keys()]
    for (let round = 0; round < this.context.tuning.rebuilds; round++) {
      this.context.random.shuffle(order)
      const built = relocate(this.context, packing, order, end)
      const candidate = built && this.context.measure(built)
      if (candidate && candidate.idleTravel < (best?.idleTravel ?? Infinity)) best = candidate
    }
    return best
  }

  private async relocate({ packing, links }: Candidate, focus: number, end: number): Promise<Candidate | undefined> {
    const { tuning } = this.context
    const { context } = this
    let count = 1
    while (context.random.next() < tuning.liftChance) count++
    const lifted = this.nearest(packing, focus, count)
    context.random.shuffle(lifted)
    const moved = relocate(context, packing, lifted, end)
    if (!moved) return undefined
    const spots = lifted.flatMap((index) => [packing.placed[index], moved.placed[index]])
    const candidate = context.measure(moved, { links, spots })
    if (candidate.idleTravel === 0 || context.random.next() > tuning.settleChance) return candidate
    return (await this.settle(candidate, [lifted[0]], end)) ?? candidate
  }

  private async swap({ packing, links }: Candidate, one: number, end: number): Promise<Candidate | undefined> {
    const { context } = this
    const { container, placed } = packing
    const unlike = this.nearest(packing, one, Infinity).filter((index) => placed[index].turn !== placed[one].turn)
    if (unlike.length === 0) return undefined
    const other = context.random.pick(unlike.slice(0, this.context.tuning.neighbourhood.most))
    const moved = (index: number, to: number): PlacedItem =>
      keepWithin({ ...placed[to], turn: placed[index].turn }, container.bounds, context.problem.tolerance)
    const swapped = { ...packing, placed: placed.with(one, moved(one, other)).with(other, moved(other, one)) }
    const overlapping = context.measure(swapped, { links, spots: [placed[one], placed[other]] })
    return this.settle(overlapping, [one, other], end, context.partSize)
  }

  private rerouted(current: Candidate, focus: number): Candidate {
    const { random, partSize, tuning } = this.context
    const { packing, corners } = current
    const reach = tuning.shake * partSize * random.next()
    const shake = ({ x, y }: Point): Point => ({
      x: x + random.between(-reach, reach),
      y: y + random.between(-reach, reach)
    })
    const shaken = { ...corners, nodes: corners.nodes.map(shake) }
    return { ...current, links: mendedLinks(shaken, current.links, [packing.placed[focus]]) }
  }

  private async settle(
    { packing, corners, links }: Candidate,
    foci: readonly number[],
    end: number,
    radius = this.context.partSize * anyScale(this.context.random, this.context.tuning.radius)
  ): Promise<Candidate | undefined> {
    const { tuning } = this.context
    const { context } = this
    const isWhole =
      packing.placed.length <= tuning.wholeLayout.most && context.random.next() < tuning.wholeLayout.chance
    const count = isWhole ? Infinity : context.random.between(tuning.neighbourhood.least, tuning.neighbourhood.most)
    const free = new Set(foci.flatMap((focus) => this.nearest(packing, focus, count)))
    const freedom = {
      isFree: (index: number) => free.has(index),
      radius,
      end: context.random.next() < tuning.openEndChance ? Infinity : end,
      lengthCost: anyScale(this.context.random, tuning.lengthCost)
    }
    const settled = await settle(context, packing, { ...freedom, tour: { corners, links } }, this.budget)
    return settled && context.measure(settled, { links, spots: foci.map((focus) => settled.placed[focus]) })
  }

  /** Half of the time, a copy at an idle move. */
  private focusOf({ packing, corners: { nodes, ownerOf }, links }: Candidate): number {
    const { random, tolerance } = this.context
    const open = links.filter(([from, to]) => distance(nodes[from], nodes[to]) > tolerance)
    if (open.length === 0 || random.next() < 0.5) return random.below(packing.placed.length)
    return ownerOf[random.pick(random.pick(open))]
  }

  private nearest({ placed }: Packing, focus: number, count: number): number[] {
    const away = placed.map((placedItem) => distance(placedItem, placed[focus]) * this.context.random.between(1, 2))
    return [...placed.keys()].sort((a, b) => away[a] - away[b]).slice(0, count)
  }
}
