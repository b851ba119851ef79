/** Drops what runs along a loop all the way, however differently it is divided into pieces. */
import { type Box, boxContains, boxHeight, boxWidth, growBox } from '../../../geometry/box'
import { type Chain, chainBox } from '../../../geometry/chain'
import type { Point } from '../../../geometry/point'
import type { Report } from '../report'
import type { Contours, Loop } from './loop'
import { shapeKey } from './loop-shapes'
import { forNearPoints, limitedSearch } from './near-pairs'

/**
 * In millimetres: how far apart two loops may run and be one, drawn twice. No cut leaves a web so thin. A copy that
 * slipped may lie further off than a loop of another size, which could be the inside of a thin ring.
 */
const DOUBLED = { slipped: 0.5, resized: 0.2 }

/** And at most this share of the narrower side, or a row of fine holes would double itself. */
const DOUBLED_SHARE = 0.15

export function withoutDuplicates({ loops, strokes }: Contours, tolerance: number, report: Report): Contours {
  const dropped = new Set<Loop>()
  const doubled: Point[] = []
  const corners = loops.map(({ box }) => ({ x: box.minX, y: box.minY }))
  forNearPoints(corners, Math.max(tolerance, DOUBLED.slipped), (earlier, later) => {
    const first = loops[earlier]
    const second = loops[later]
    if (dropped.has(first) || dropped.has(second)) return
    if (boxesDiffer(first.box, second.box) <= tolerance && first.covers(second.segments, tolerance)) dropped.add(second)
    else if (areDoubled(first, second)) {
      // Of two sizes the smaller is kept: the larger is a chamfer, or the path of the beam.
      const keepsSecond = second.area < first.area && shapeKey(first) !== shapeKey(second)
      dropped.add(keepsSecond ? first : second)
      doubled.push((keepsSecond ? second : first).start)
    }
  })
  const kept = loops.filter((loop) => !dropped.has(loop))
  const unrepeated = strokesOffLoops(strokes, kept, tolerance)
  report.duplicates += dropped.size - doubled.length + strokes.length - unrepeated.length
  report.warnAt(doubled, 'contour', 'drawn twice, a little apart, and cut once; check its position')
  return { loops: kept, strokes: unrepeated }
}

function strokesOffLoops(strokes: readonly Chain[], loops: readonly Loop[], tolerance: number): readonly Chain[] {
  if (strokes.length === 0) return strokes
  const boxes = loops.map(({ box }) => growBox(box, tolerance))
  const search = limitedSearch(boxes)
  return strokes.filter((stroke) => {
    const box = chainBox(stroke)
    return !search(box).some((index) => boxContains(boxes[index], box) && loops[index].covers(stroke, tolerance))
  })
}

function areDoubled(a: Loop, b: Loop): boolean {
  if (boxesDiffer(a.box, b.box) > DOUBLED.slipped) return false
  const limit = shapeKey(a) === shapeKey(b) ? DOUBLED.slipped : DOUBLED.resized
  const reach = 1.001 * Math.min(limit, DOUBLED_SHARE * Math.min(boxWidth(a.box), boxHeight(a.box)))
  return a.covers(b.segments, reach) && b.covers(a.segments, reach)
}

/** The most by which two matching sides lie apart. */
function boxesDiffer(a: Box, b: Box): number {
  const { abs } = Math
  return Math.max(abs(a.minX - b.minX), abs(a.minY - b.minY), abs(a.maxX - b.maxX), abs(a.maxY - b.maxY))
}
