/** The stretches of a part's contours and slits along which the beam has not run. */
import { growBox } from '../../geometry/box'
import type { Chain } from '../../geometry/chain'
import { distance, type Point, polar } from '../../geometry/point'
import {
  distanceToSegment,
  headingAt,
  nearestShare,
  pointAt,
  type Segment,
  segmentBox,
  segmentLength
} from '../../geometry/segment'
import type { WorkedSheet } from './worked-sheet'

export interface UncutRun {
  readonly at: Point
  /** Of the beam's path. */
  readonly length: number
  /** Nothing of its contour or slit has been cut. */
  readonly isWhole: boolean
}

/** An edge is cut where the beam's centre has passed this near to its proper place, in mm. */
export const ON_PATH = 0.02
/** A shorter run, in mm, is rounding. */
const NEGLIGIBLE = 0.1
/** The beam can enter a slot that is wider than the kerf by twice this, in mm. */
const PLAY = 0.005
const MAX_SAMPLES = 200

/** As they stand at that time. What the beam cannot reach, such as the fillet in an inner corner, is not listed. */
export function uncutRuns(sheet: WorkedSheet, placement: number, time: number): UncutRun[] {
  const { parts, machine } = sheet
  const { contours, slits } = parts.all[placement]
  const half = machine.kerf / 2
  const canReach = (edge: Segment, t: number): boolean =>
    parts.edgesWithin(beside(edge, t, half + PLAY), half + 0.9 * PLAY).every((near) => near.placement !== placement)
  const isOnMetal = (edge: Segment, t: number): boolean =>
    parts.partsAt(pointAt(edge, t)).includes(placement) && parts.edgesWithin(pointAt(edge, t), ON_PATH).length === 0
  return [
    ...contours.flatMap((contour) => runsAlong(sheet, contour, half, time, canReach)),
    ...slits.flatMap((slit) => runsAlong(sheet, slit, 0, time, isOnMetal))
  ]
}

function beside(edge: Segment, t: number, offset: number): Point {
  return polar(pointAt(edge, t), headingAt(edge, t) + Math.PI / 2, offset)
}

function runsAlong(
  { kerfs }: WorkedSheet,
  chain: Chain,
  offset: number,
  time: number,
  isWanted: (edge: Segment, t: number) => boolean
): UncutRun[] {
  const runs: { points: Point[]; length: number; end: number }[] = []
  let passed = 0
  let isTouched = false
  for (const edge of chain) {
    const length = segmentLength(edge)
    const cuts = kerfs.cutBy(time, growBox(segmentBox(edge), offset + ON_PATH))
    const covered = stretchesCut(cuts, edge, offset)
    isTouched ||= covered.length > 0
    for (const [from, to] of gapsBetween(covered)) {
      if ((to - from) * length < ON_PATH / 10) continue
      const count = Math.min(MAX_SAMPLES, Math.ceil(((to - from) * length) / NEGLIGIBLE))
      const pitch = (to - from) / count
      for (let sample = 0; sample < count; sample++) {
        const t = from + (sample + 0.5) * pitch
        const centre = beside(edge, t, offset)
        if (cuts.some((cut) => distanceToSegment(cut, centre) <= ON_PATH) || !isWanted(edge, t)) continue
        const start = passed + (t - pitch / 2) * length
        if (start - (runs.at(-1)?.end ?? -Infinity) > ON_PATH) runs.push({ points: [], length: 0, end: start })
        const run = runs[runs.length - 1]
        run.points.push(pointAt(edge, t))
        run.length += distance(beside(edge, t - pitch / 2, offset), beside(edge, t + pitch / 2, offset))
        run.end = start + pitch * length
      }
    }
    passed += length
  }
  return runs
    .filter(({ length }) => length > NEGLIGIBLE)
    .map(({ points, length }) => ({ at: points[points.length >> 1], length, isWhole: !isTouched }))
}

type Stretch = readonly [from: number, to: number]

function stretchesCut(cuts: readonly Segment[], edge: Segment, offset: number): Stretch[] {
  const centres = [0.5, 0, 1].map((t) => beside(edge, t, offset))
  const isCutAtOnce = cuts.some((cut) => centres.every((centre) => distanceToSegment(cut, centre) <= ON_PATH))
  return isCutAtOnce ? [[0, 1]] : cuts.flatMap((cut) => stretchesCutBy(cut, edge, offset))
}

/** Between the places beside the cut's ends, the edge is either cut all along or not at all. */
function stretchesCutBy(cut: Segment, edge: Segment, offset: number): Stretch[] {
  const stops = [0, nearestShare(edge, cut.start), nearestShare(edge, cut.end), 1].sort((a, b) => a - b)
  const isCutAt = (t: number): boolean => distanceToSegment(cut, beside(edge, t, offset)) <= ON_PATH
  return stops
    .slice(1)
    .map((to, index): Stretch => [stops[index], to])
    .filter(([from, to]) => to > from && isCutAt((from + to) / 2) && isCutAt(from) && isCutAt(to))
}

function gapsBetween(covered: Stretch[]): Stretch[] {
  const gaps: Stretch[] = []
  let reached = 0
  for (const [from, to] of [...covered.sort((a, b) => a[0] - b[0]), [1, 1]]) {
    if (from > reached) gaps.push([reached, from])
    reached = Math.max(reached, to)
  }
  return gaps
}
