/** Runs of segments, each starting where the one before it ends. A position on one is a length from its start. */
import { type Box, boxOfBoxes } from './box'
import type { Point } from './point'
import { pointAt, type Segment, segmentBox, segmentLength, subSegment } from './segment'

export type Chain = readonly Segment[]

/** Shorter stretches are rounding, and have no direction to speak of. */
const NEGLIGIBLE = 1e-9

export function chainLength(chain: Chain): number {
  return chain.reduce((length, segment) => length + segmentLength(segment), 0)
}

export function chainBox(chain: Chain): Box {
  return boxOfBoxes(chain.map(segmentBox))
}

export function chainEnd(chain: Chain): Point {
  return chain[chain.length - 1].end
}

export function reverseChain(chain: Chain): Segment[] {
  return chain.map((segment) => subSegment(segment, 1, 0)).reverse()
}

export function subChain(chain: Chain, from: number, to: number): Segment[] {
  const stretch: Segment[] = []
  let passed = 0
  for (const segment of chain) {
    const length = segmentLength(segment)
    const [low, high] = [Math.max(0, from - passed), Math.min(length, to - passed)]
    if (low === 0 && high === length) stretch.push(segment)
    else if (high - low > NEGLIGIBLE) stretch.push(subSegment(segment, low / length, high / length))
    passed += length
    if (passed >= to) break
  }
  return stretch
}

export function pointAlong(chain: Chain, position: number): Point {
  let left = position
  for (const segment of chain) {
    const length = segmentLength(segment)
    if (left < length) return pointAt(segment, left / length)
    left -= length
  }
  return chainEnd(chain)
}
