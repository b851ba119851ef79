import { PrecedenceChains } from '../order/precedence-chains'
import type { Blank } from './blanks'
import { blocks, type Copy, Packing, type PlacedItem } from './packing'

/** The chains as they bear on single copies, and on the order in which the shear can reach them. */
export class Chains extends PrecedenceChains<Blank> {
  binds({ blank, optional }: Copy): boolean {
    return !optional && this.isChained(blank)
  }

  precedes(a: Copy, b: Copy): boolean {
    return !a.optional && !b.optional && this.leads(a.blank, b.blank)
  }

  /** The copies in their given order, except that each waits for those that precede it. */
  inTurn(copies: readonly Copy[]): Copy[] {
    const ordered: Copy[] = []
    const seen = new Uint8Array(copies.length)
    const visit = (copy: Copy, index: number): void => {
      if (seen[index]) return
      seen[index] = 1
      if (this.binds(copy))
        for (let at = 0; at < copies.length; at++) if (this.precedes(copies[at], copy)) visit(copies[at], at)
      ordered.push(copy)
    }
    copies.forEach(visit)
    return ordered
  }

  /** The same layout, listed so that the shear can free each blank in turn; if it has such an order. */
  inCutOrder({ type, placed }: Packing): Packing | undefined {
    const left = [...placed]
    const order: PlacedItem[] = []
    const isFree = (copy: PlacedItem): boolean =>
      left.every((other) => other === copy || !(blocks(other, copy) || this.precedes(other, copy)))
    for (let next = left.findIndex(isFree); next >= 0; next = left.findIndex(isFree))
      order.push(...left.splice(next, 1))
    return left.length === 0 ? new Packing(type, order) : undefined
  }
}
