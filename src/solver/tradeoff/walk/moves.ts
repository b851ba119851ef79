import { distance } from '../../../geometry/point'
import type { Budget } from '../../budget'
import { keepWithin } from '../../shape/container'
import type { Scene } from '../scene'
import type { Candidate, Studio } from '../studio'
import { relocate } from './relocate'
import { settle, type Settling } from './settle'

/** Chances of each kind of move. The rest of the time, the layout is only settled. */
const CHANCE = { relocate: 0.35, swap: 0.25 }
const MAX_LIFTED = 3
/** How many pieces one programme shifts, unless it shifts all. */
const NEIGHBOURHOOD = { least: 5, most: 14 }
const WHOLE_LAYOUT_CHANCE = 0.25
/** How far they may shift, in parts' sizes. */
const RADIUS = { least: 0.05, most: 1 }
/** Against idle travel. Within the end that a walk sets, length matters little. */
const LENGTH_COST = 0.05

/** The random changes by which a walk goes from one layout to the next. None reaches beyond `end`. */
export class Moves {
  constructor(
    private readonly studio: Studio,
    private readonly budget: Budget
  ) {}

  async next({ scene, idleMoves }: Candidate, end: number): Promise<Scene | undefined> {
    const { random, touching } = this.studio
    const focus = this.focusOf(scene, idleMoves)
    const draw = random.next()
    if (draw < CHANCE.relocate) {
      const lifted = this.nearest(scene, focus, 1 + random.below(MAX_LIFTED))
      random.shuffle(lifted)
      const moved = relocate(this.studio, scene, lifted, end)
      return moved && touching && random.next() < 0.5 ? this.settle(moved, [lifted[0]], end, { byPoints: true }) : moved
    }
    if (draw < CHANCE.relocate + CHANCE.swap) {
      const other = random.pick(this.nearest(scene, focus, NEIGHBOURHOOD.most))
      const swapped = this.swap(scene, focus, other)
      return swapped && this.settle(swapped, [focus, other], end, { byPoints: touching, radius: this.studio.partSize })
    }
    return this.settle(scene, [focus], end, touching && random.next() < 0.75 ? { byPoints: true } : { idleMoves })
  }

  /** As short as it gets without any pair changing sides. */
  compact(scene: Scene): Promise<Scene | undefined> {
    const radius = this.studio.partSize / 4
    return settle(this.studio, scene, { isFree: () => true, radius, end: Infinity, lengthCost: 1 }, this.budget)
  }

  private settle(
    scene: Scene,
    foci: readonly number[],
    end: number,
    aims: Partial<Settling>
  ): Promise<Scene | undefined> {
    const { random, partSize } = this.studio
    const count =
      random.next() < WHOLE_LAYOUT_CHANCE ? Infinity : random.between(NEIGHBOURHOOD.least, NEIGHBOURHOOD.most)
    const free = new Set(foci.flatMap((focus) => this.nearest(scene, focus, count)))
    const radius = partSize * RADIUS.least * (RADIUS.most / RADIUS.least) ** random.next()
    const freedom = { isFree: (index: number) => free.has(index), radius, end, lengthCost: LENGTH_COST }
    return settle(this.studio, scene, { ...freedom, ...aims }, this.budget)
  }

  /** Half of the time, a piece near an idle move. */
  private focusOf({ pieces }: Scene, idleMoves: Candidate['idleMoves']): number {
    const { random } = this.studio
    if (idleMoves.length === 0 || random.next() < 0.5) return random.below(pieces.length)
    const point = random.pick(random.pick(idleMoves))
    const away = pieces.map((piece) => distance(piece, point) * random.between(1, 2))
    return away.indexOf(Math.min(...away))
  }

  private nearest({ pieces }: Scene, focus: number, count: number): number[] {
    const away = pieces.map((piece) => distance(piece, pieces[focus]) * this.studio.random.between(1, 2))
    return [...pieces.keys()].sort((a, b) => away[a] - away[b]).slice(0, count)
  }

  private swap(scene: Scene, one: number, other: number): Scene | undefined {
    const { container, pieces } = scene
    if (pieces[one].turn.kind === pieces[other].turn.kind) return undefined
    const moved = (index: number, to: number): Scene['pieces'][number] =>
      keepWithin({ ...pieces[to], turn: pieces[index].turn }, container.bounds, this.studio.workshop.tolerance)
    return { container, pieces: pieces.with(one, moved(one, other)).with(other, moved(other, one)) }
  }
}
