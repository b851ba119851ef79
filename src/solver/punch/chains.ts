/**
 * Kits and hard precedences as chains of blanks that must come off in turn. A limit on open kits becomes that many
 * lanes of kits that follow one another, which is one of the ways to keep it; other lanes give other ways.
 */
import type { Job } from '../../model/job'
import { assignLanes, hardLevel, type KitSpan } from '../order/kit-lanes'
import type { Blank } from './blanks'
import { blocks, type Copy, type Placed, Sheet } from './sheet'

const NO_LANE = -1

export class Chains {
  /** The hard blanks by level, and then each lane. */
  readonly chains: Blank[][]
  private readonly lanes: Int32Array
  private readonly places: Int32Array
  /** NaN, which is neither before nor after anything, for a blank that is not hard. */
  private readonly hardLevels: Float64Array

  constructor(batch: Job, blanks: readonly Blank[], spans: readonly KitSpan[]) {
    const byPart = new Map(blanks.map((blank) => [blank.part.id, blank]))
    const lanes = assignLanes(spans, batch.maxOpenKits ?? Infinity).map((lane) =>
      lane.flatMap(({ kit }) => kit.parts.flatMap((id) => byPart.get(id) ?? []))
    )
    this.lanes = new Int32Array(blanks.length).fill(NO_LANE)
    this.places = new Int32Array(blanks.length)
    lanes.forEach((members, lane) =>
      members.forEach(({ index }, place) => {
        this.lanes[index] = lane
        this.places[index] = place
      })
    )
    this.hardLevels = Float64Array.from(blanks, ({ part }) => hardLevel(part) ?? NaN)
    this.chains = [blanks.filter(({ part }) => part.precedence?.hard).sort((a, b) => a.level - b.level), ...lanes]
  }

  /** The indices of the chains that hold the blank. */
  chainsOf({ index }: Blank): number[] {
    const hard = Number.isNaN(this.hardLevels[index]) ? [] : [0]
    return this.lanes[index] === NO_LANE ? hard : [...hard, 1 + this.lanes[index]]
  }

  binds({ blank: { index }, optional }: Copy): boolean {
    return !optional && (this.lanes[index] !== NO_LANE || !Number.isNaN(this.hardLevels[index]))
  }

  /** Whether the compulsory copies of `a` must come off before those of `b`. */
  leads({ index: a }: Blank, { index: b }: Blank): boolean {
    return (
      this.hardLevels[a] < this.hardLevels[b] || (this.lanes[a] === this.lanes[b] && this.places[a] < this.places[b])
    )
  }

  precedes(a: Copy, b: Copy): boolean {
    return !a.optional && !b.optional && this.leads(a.blank, b.blank)
  }

  /** The copies in their given order, except that each waits for those that precede it. */
  inTurn(copies: readonly Copy[]): Copy[] {
    const [ordered, seen] = [[] as Copy[], new Uint8Array(copies.length)]
    const visit = (copy: Copy, index: number): void => {
      if (seen[index]) return
      seen[index] = 1
      if (this.binds(copy)) copies.forEach((other, at) => this.precedes(other, copy) && visit(other, at))
      ordered.push(copy)
    }
    copies.forEach(visit)
    return ordered
  }

  /** The same layout, listed so that the shear can free each blank in turn; if it has such an order. */
  released({ type, placed }: Sheet): Sheet | undefined {
    const left = [...placed]
    const order: Placed[] = []
    const isFree = (copy: Placed): boolean =>
      left.every((other) => other === copy || !(blocks(other, copy) || this.precedes(other, copy)))
    for (let next = left.findIndex(isFree); next >= 0; next = left.findIndex(isFree))
      order.push(...left.splice(next, 1))
    return left.length === 0 ? new Sheet(type, order) : undefined
  }
}
