import { distance, type Point } from '../../../geometry/point'
import type { Budget } from '../../budget'
import { keepWithin } from '../../shape/container'
import type { Piece } from '../../shape/kind'
import { mendedLinks } from '../mend'
import type { Scene } from '../scene'
import type { Candidate, Studio } from '../studio'
import { relocate } from './relocate'
import { settle } from './settle'

/** Chances of each kind of move. The rest of the time, the layout is settled for another tour. */
const CHANCE = { relocate: 0.8, swap: 0.1 }
/** Each further piece is lifted with this chance. */
const LIFT_CHANCE = 0.55
/** How often a layout is settled after pieces have been put elsewhere. */
const SETTLE_CHANCE = 0.2
/** How many pieces one programme shifts, unless it shifts all. */
const NEIGHBOURHOOD = { least: 5, most: 14 }
const WHOLE_LAYOUT_CHANCE = 0.25
/** How often a programme may pass the end. The walk will not go on from there, but the front may gain a point. */
const OPEN_END_CHANCE = 0.2
/** In parts' sizes: how far the pieces may shift, and how far corners are shaken so that another tour is shortest. */
const RADIUS = { least: 0.1, most: 1 }
const SHAKE = 0.5
/** What length costs against idle travel, within the end that a walk sets. */
const LENGTH_COST = { least: 0.01, most: 3 }

/** The random changes by which a walk goes from one layout to the next. Few reach beyond `end`. */
export class Moves {
  constructor(
    private readonly studio: Studio,
    private readonly budget: Budget
  ) {}

  async next(current: Candidate, end: number): Promise<Candidate | undefined> {
    const focus = this.focusOf(current)
    const draw = this.studio.random.next()
    if (draw < CHANCE.relocate) return this.relocate(current, focus, end)
    if (draw < CHANCE.relocate + CHANCE.swap) return this.swap(current, focus, end)
    return this.settle(this.rerouted(current, focus), [focus], end)
  }

  /** As short as it gets without any pair changing sides. */
  compact(scene: Scene): Promise<Scene | undefined> {
    const radius = this.studio.partSize / 4
    return settle(this.studio, scene, { isFree: () => true, radius, end: Infinity, lengthCost: 1 }, this.budget)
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
    const swapped = { container, pieces: pieces.with(one, moved(one, other)).with(other, moved(other, one)) }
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
    radius = this.studio.partSize * this.anyScale(RADIUS)
  ): Promise<Candidate | undefined> {
    const { studio } = this
    const isWhole = studio.random.next() < WHOLE_LAYOUT_CHANCE
    const count = isWhole ? Infinity : studio.random.between(NEIGHBOURHOOD.least, NEIGHBOURHOOD.most)
    const free = new Set(foci.flatMap((focus) => this.nearest(scene, focus, count)))
    const freedom = {
      isFree: (index: number) => free.has(index),
      radius,
      end: studio.random.next() < OPEN_END_CHANCE ? Infinity : end,
      lengthCost: this.anyScale(LENGTH_COST)
    }
    const settled = await settle(studio, scene, { ...freedom, tour: { corners, links } }, this.budget)
    return settled && studio.measure(settled, { links, spots: foci.map((focus) => settled.pieces[focus]) })
  }

  private anyScale({ least, most }: { least: number; most: number }): number {
    return least * (most / least) ** this.studio.random.next()
  }

  /** Half of the time, a piece at an idle move. */
  private focusOf({ scene, corners: { nodes, ownerOf }, links }: Candidate): number {
    const { random, tolerance } = this.studio
    const open = links.filter(([from, to]) => distance(nodes[from], nodes[to]) > tolerance)
    if (open.length === 0 || random.next() < 0.5) return random.below(scene.pieces.length)
    return ownerOf[random.pick(random.pick(open))]
  }

  private nearest({ pieces }: Scene, focus: number, count: number): number[] {
    const away = pieces.map((piece) => distance(piece, pieces[focus]) * this.studio.random.between(1, 2))
    return [...pieces.keys()].sort((a, b) => away[a] - away[b]).slice(0, count)
  }
}
