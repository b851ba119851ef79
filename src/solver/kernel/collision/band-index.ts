/**
 * The broad phase: finds the boxes that may meet a query box. Each axis is cut into bands. For each band, one bit set
 * holds the boxes that start in or before it, and another those that end in or after it. A box can meet the query only
 * if, on both axes, it starts by the query's last band and ends from its first band on: the AND of four bit sets.
 */
import type { Box } from '../../../geometry/box'

export const BANDS = 64

export class BandIndex {
  /** Four tables of `BANDS` sets, in the order of a box's sides: least x, least y, greatest x, greatest y. */
  readonly sets: Int32Array
  /** The length of one set. */
  readonly words: number
  /** The origin's x and y, then the bands per unit of x and y. */
  readonly scale = new Float64Array(4)
  /**
   * Four for each box, one for each table: the band at which the box's bit changes. It is set from there on in the
   * two tables of starts, and below it in the two tables of ends.
   */
  private readonly edges: Int32Array

  constructor(capacity: number, { minX, minY, maxX, maxY }: Box) {
    this.words = Math.max(1, Math.ceil(capacity / 32))
    this.sets = new Int32Array(4 * BANDS * this.words)
    this.scale.set([minX, minY, BANDS / (maxX - minX), BANDS / (maxY - minY)])
    this.edges = new Int32Array(4 * capacity)
    for (let side = 0; side < this.edges.length; side++) this.edges[side] = side % 4 < 2 ? BANDS : 0
  }

  /**
   * Moves entry `index` to its box in `boxes`, by flipping its bit in the bands between each side's old and new place.
   */
  update(index: number, boxes: Float64Array): void {
    const { sets, words, edges, scale } = this
    const bit = 1 << (index & 31)
    for (let side = 0; side < 4; side++) {
      const axis = side & 1
      const edge = bandOf((boxes[4 * index + side] - scale[axis]) * scale[2 + axis]) + (side >> 1)
      const was = edges[4 * index + side]
      for (let band = Math.min(edge, was), end = Math.max(edge, was); band < end; band++) {
        sets[(side * BANDS + band) * words + (index >> 5)] ^= bit
      }
      edges[4 * index + side] = edge
    }
  }
}

export function bandOf(scaled: number): number {
  return scaled <= 0 ? 0 : scaled >= BANDS ? BANDS - 1 : scaled | 0
}
