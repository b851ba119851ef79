/**
 * Finds the boxes near a box with four reads per 32 boxes. Each axis is cut into bands, and for each band one bit set
 * holds the boxes that start in or before it and another those that end in or after it. The boxes that may meet a query
 * are in all four sets for its sides.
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
  /** For each side of each box, the first band whose bit differs from that of band 0's side of it. */
  private readonly edges: Int32Array

  constructor(capacity: number, { minX, minY, maxX, maxY }: Box) {
    this.words = Math.max(1, Math.ceil(capacity / 32))
    this.sets = new Int32Array(4 * BANDS * this.words)
    this.scale.set([minX, minY, BANDS / (maxX - minX), BANDS / (maxY - minY)])
    this.edges = new Int32Array(4 * capacity)
    for (let side = 0; side < this.edges.length; side++) this.edges[side] = side % 4 < 2 ? BANDS : 0
  }

  /** Files entry `index` under its four numbers in `boxes`. */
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
