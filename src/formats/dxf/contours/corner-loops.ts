/** Removes the tiny loops that an offset or a careless trim leaves in a corner. */
import { type Chain, chainBox } from '../../../geometry/chain'
import { distance, type Point } from '../../../geometry/point'
import { nearestShare, segmentLength, subSegment } from '../../../geometry/segment'
import type { Report } from '../report'
import { crossingRefusal, type SelfCrossing, selfCrossings } from './crossings'
import { Loop } from './loop'
import { longerSide, SAME_POINT } from './pieces'
import { tidyLoop } from './tidy'
import type { Traced } from './trace'

/** A tiny loop is at most so many millimetres across, and at most this share of its contour. */
const MAX_SIZE = 2
const MAX_SHARE = 0.1

/** A contour with more of them is a tangle. */
const MAX_LOOPS = 64

export function warnOfCornerLoops(places: readonly Point[], report: Report): void {
  report.warnAt(places, 'tiny loop', 'the contour crossed itself there, and the loop was removed')
}

/** The loop itself if it is sound. One that crosses itself in any other way is refused. */
export function withoutCornerLoops(loop: Loop, tolerance: number, removed: Point[]): Loop {
  if (loop.lineCount + loop.arcCount === 2) return loop
  let { segments } = loop
  for (let round = 0; ; round++) {
    const crossings = selfCrossings(segments, tolerance)
    if (crossings.length === 0) return round === 0 ? loop : new Loop(segments)
    const mend = round < MAX_LOOPS ? firstMend(segments, crossings) : undefined
    if (!mend) {
      throw crossingRefusal(
        crossings.map(({ point }) => point),
        'the contour crosses itself'
      )
    }
    removed.push(mend.point)
    segments = tidyLoop(mend.rest, tolerance)
  }
}

function firstMend(ring: Chain, crossings: readonly SelfCrossing[]): { rest: Chain; point: Point } | undefined {
  const size = longerSide(chainBox(ring))
  for (const { first, second, point } of crossings) {
    const onFirst = nearestShare(ring[first], point)
    const onSecond = nearestShare(ring[second], point)
    const lobes = [
      [subSegment(ring[first], onFirst, 1), ...ring.slice(first + 1, second), subSegment(ring[second], 0, onSecond)],
      [
        subSegment(ring[second], onSecond, 1),
        ...ring.slice(second + 1),
        ...ring.slice(0, first),
        subSegment(ring[first], 0, onFirst)
      ]
    ]
    const tiny = lobes.findIndex((lobe) => isTiny(lobe, size))
    if (tiny < 0) continue
    const rest = lobes[1 - tiny].filter((segment) => segmentLength(segment) > SAME_POINT)
    if (rest.length > 1) return { rest, point }
  }
  return undefined
}

/** For loops that were drawn through a vertex, and so came apart from their contour while it was traced. */
export function withoutPinchedLoops(traced: Traced, removed: Point[]): Traced {
  if (traced.pinches.length === 0 || traced.pinches.length > MAX_LOOPS) return traced
  const tiny = new Set<Chain>()
  const pinches = traced.pinches.filter((point) => {
    const meeting = traced.loops.filter((loop) => loop.some(({ start }) => distance(start, point) <= SAME_POINT))
    const size = Math.max(...meeting.map((loop) => longerSide(chainBox(loop))))
    const small = meeting.filter((loop) => isTiny(loop, size))
    if (small.length < meeting.length - 1) return true
    for (const loop of small) tiny.add(loop)
    removed.push(point)
    return false
  })
  return { ...traced, loops: traced.loops.filter((loop) => !tiny.has(loop)), pinches }
}

function isTiny(lobe: Chain, contourSize: number): boolean {
  return longerSide(chainBox(lobe)) <= Math.min(MAX_SIZE, MAX_SHARE * contourSize)
}
