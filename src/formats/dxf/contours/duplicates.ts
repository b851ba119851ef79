/** Drops what runs along a loop all the way, however differently it is divided into pieces. */
import { type Box, boxContains, boxHeight, boxWidth, growBox } from '../../../geometry/box'
import { type Chain, chainBox } from '../../../geometry/chain'
import type { Point } from '../../../geometry/point'
import type { Report } from '../report'
import type { Contours, Loop } from './loop'
import { shapeKey } from './loop-shapes'
import { forNearPairs } from './near-pairs'

/**
 * In millimetres: how far apart two loops may run and be one, drawn twice. No cut leaves a web so thin. A copy that
 * slipped may lie further off than a loop of another size, which could be the inside of a thin ring.
 */
const DOUBLED = { slipped: 0.5, resized: 0.2 }

/** And at most this share of the narrower side, or a row of fine holes would double itself. */
const DOUBLED_SHARE = 0.15

export function withoutDuplicates({ loops, strokes }: Contours, tolerance: number, report: Report): Contours {
  const boxes = [...loops.map((loop) => loop.box), ...strokes.map(chainBox)]
  const chainAt = (index: number): Chain => loops.at(index)?.segments ?? strokes[index - loops.length]
  const dropped = new Set<number>()
  const doubled: Point[] = []
  forNearPairs(boxes, tolerance, (first, second) => {
    if (first >= loops.length || dropped.has(first) || dropped.has(second)) return
    const isStroke = second >= loops.length
    const mayRepeat = isStroke
      ? boxContains(growBox(boxes[first], tolerance), boxes[second])
      : boxesDiffer(boxes[first], boxes[second]) <= tolerance
    if (mayRepeat && loops[first].covers(chainAt(second), tolerance)) dropped.add(second)
    else if (!isStroke && areDoubled(loops[first], loops[second])) {
      // Of two sizes the smaller is kept: the larger is a chamfer, or the path of the beam.
      const keepsSecond = loops[second].area < loops[first].area && shapeKey(loops[first]) !== shapeKey(loops[second])
      dropped.add(keepsSecond ? first : second)
      doubled.push(chainAt(keepsSecond ? second : first)[0].start)
    }
  })
  report.duplicates += dropped.size - doubled.length
  report.warnAt(doubled, 'contour', 'drawn twice, a little apart, and cut once; check its position')
  return {
    loops: loops.filter((_, index) => !dropped.has(index)),
    strokes: strokes.filter((_, index) => !dropped.has(loops.length + index))
  }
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
