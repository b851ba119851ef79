import type { Chain } from '../../../geometry/chain'
import { between, distance } from '../../../geometry/point'
import { bulgeOf, headingAt, type Segment, segmentBetween, segmentLength } from '../../../geometry/segment'
import { SAME_POINT } from './pieces'

/** In millimetres: how far two pieces may be from one line or one circle, and still be merged. */
const STRAYING = 1e-7

/** The cosine of a turn of about 135 degrees. */
const HAIRPIN = -0.7

/** A closed chain with its pieces of one line or arc merged, and without the tiny zigzags that joining can leave. */
export function tidyLoop(loop: Chain, tolerance: number): Segment[] {
  const tidy: Segment[] = []
  for (const segment of withoutZigzags(loop, tolerance)) {
    const whole = tidy.length > 0 ? merged(tidy[tidy.length - 1], segment) : undefined
    if (whole) tidy[tidy.length - 1] = whole
    else tidy.push(segment)
  }
  const whole = tidy.length > 2 ? merged(tidy[tidy.length - 1], tidy[0]) : undefined
  return whole ? [whole, ...tidy.slice(1, -1)] : tidy
}

function withoutZigzags(loop: Chain, tolerance: number): Chain {
  const doublesBack = (a: Segment, b: Segment): boolean => Math.cos(headingAt(b, 0) - headingAt(a, 1)) < HAIRPIN
  const kept = loop.filter((segment, index) => {
    if (segmentLength(segment) > tolerance) return true
    const before = loop[(index + loop.length - 1) % loop.length]
    const after = loop[(index + 1) % loop.length]
    return !doublesBack(before, segment) && !doublesBack(segment, after)
  })
  return kept.map((segment, index) => {
    const { start } = kept[(index + 1) % kept.length]
    return segment.end.x === start.x && segment.end.y === start.y
      ? segment
      : segmentBetween(segment.start, start, bulgeOf(segment))
  })
}

function merged(a: Segment, b: Segment): Segment | undefined {
  if (a.kind === 'line' && b.kind === 'line') {
    const first = segmentLength(a)
    const second = segmentLength(b)
    const straight = distance(between(a.start, b.end, first / (first + second)), a.end) <= STRAYING
    return straight ? segmentBetween(a.start, b.end) : undefined
  }
  if (a.kind === 'line' || b.kind === 'line' || distance(a.centre, b.centre) > SAME_POINT) return undefined
  const sweep = a.sweepRadians + b.sweepRadians
  const continues = a.sweepRadians * b.sweepRadians > 0 && Math.abs(sweep) <= Math.PI + 1e-9
  return continues ? segmentBetween(a.start, b.end, Math.tan(sweep / 4)) : undefined
}
