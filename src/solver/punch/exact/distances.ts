import { EPSILON } from '../spaces'

export const X = 0
export const Y = 1

/** The point at (0, 0). The others are the lower left corners of blanks. */
export const ORIGIN = 0

/**
 * Systems of constraints "b lies at least so far beyond a" on two axes, each closed under longest paths. They form a
 * stack, so that a search can try a constraint on a copy. A system is named by its offset in `least`.
 */
export class Distances {
  /** At `system + axis * axisStride + a * points + b`. */
  readonly least: Float64Array
  readonly axisStride: number
  private readonly systemStride: number

  constructor(
    readonly points: number,
    depth: number
  ) {
    this.axisStride = points * points
    this.systemStride = 2 * this.axisStride
    this.least = new Float64Array(depth * this.systemStride)
  }

  /** A copy on top of the system, or -1 if the stack is full. */
  push(system: number): number {
    const copy = system + this.systemStride
    if (copy >= this.least.length) return -1
    this.least.copyWithin(copy, system, copy)
    return copy
  }

  get(system: number, axis: number, a: number, b: number): number {
    return this.least[system + axis * this.axisStride + a * this.points + b]
  }

  /** Adds the next point, free between `low` and `high`. */
  enter(system: number, axis: number, point: number, low: number, high: number): boolean {
    const { least, points } = this
    const base = system + axis * this.axisStride
    for (let other = 0; other < point; other++) {
      least[base + other * points + point] = least[base + other * points] + low
      least[base + point * points + other] = least[base + other] - high
    }
    least[base + point * points + point] = 0
    return low <= high + EPSILON
  }

  /** Demands that b is at least `length` beyond a, among the points up to `last`. False if that cannot be. */
  require(system: number, axis: number, a: number, b: number, length: number, last: number): boolean {
    const { least, points } = this
    const base = system + axis * this.axisStride
    const rowOfB = base + b * points
    if (length + least[rowOfB + a] > EPSILON) return false
    for (let from = 0, row = base; from <= last; from++, row += points) {
      const through = least[row + a] + length
      if (through <= least[row + b] || from === b) continue
      for (let to = 0; to <= last; to++) {
        const path = through + least[rowOfB + to]
        if (path > least[row + to] && to !== from) least[row + to] = path
      }
    }
    return true
  }
}
