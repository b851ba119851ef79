/** A seeded generator (sfc32, Doty-Humphrey): small, fast, and the same on every machine. */
export class Random {
  private readonly state = new Int32Array(4)

  constructor(seed: number, stream = 0) {
    this.state.set([seed, stream, 0x9e3779b9, 1])
    for (let warmUp = 0; warmUp < 16; warmUp++) this.next()
  }

  /** From 0 up to but not including 1. */
  next(): number {
    const state = this.state
    const result = (state[0] + state[1] + state[3]++) | 0
    state[0] = state[1] ^ (state[1] >>> 9)
    state[1] = state[2] + (state[2] << 3)
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + result
    return (result >>> 0) / 4294967296
  }

  /** A whole number from 0 up to but not including `limit`. */
  below(limit: number): number {
    return Math.floor(this.next() * limit)
  }

  between(low: number, high: number): number {
    return low + this.next() * (high - low)
  }

  pick<Item>(items: ArrayLike<Item>): Item {
    return items[this.below(items.length)]
  }

  /** In place, over the first `count` items. */
  shuffle<Item>(items: { length: number; [index: number]: Item }, count = items.length): void {
    for (let index = count - 1; index > 0; index--) {
      const other = this.below(index + 1)
      const item = items[index]
      items[index] = items[other]
      items[other] = item
    }
  }
}
