import { type Box, boxContains, boxOfBoxes, growBox } from '../../../geometry/box'
import type { BoxSearch } from '../../../geometry/box-index'
import { encloses } from '../../../geometry/contour'
import type { Point } from '../../../geometry/point'
import { bulgeArea, bulgeOf, distanceToSegment, pointAt, segmentBox } from '../../../geometry/segment'
import { limitedSearch } from './near-pairs'
import { boxAt, type Chain } from './pieces'

export type Side = 'inside' | 'on' | 'outside'

/** A closed contour, indexed for questions about points. */
export class Loop {
  readonly box: Box
  readonly area: number
  /** The smallest loop around this one. */
  parent?: Loop
  /** How many loops lie around it: even for an outline, odd for a hole. */
  depth = 0
  private search?: BoxSearch

  constructor(readonly segments: Chain) {
    this.box = chainBox(segments)
    this.area = areaOf(segments)
  }

  /** At least those whose boxes meet `box`. */
  segmentsNear(box: Box): Chain {
    if (this.segments.length <= FEW_SEGMENTS) return this.segments
    this.search ??= limitedSearch(this.segments.map(segmentBox))
    return this.search(box).map((index) => this.segments[index])
  }

  passes(point: Point, tolerance: number): boolean {
    const near = this.segmentsNear(growBox(boxAt(point), tolerance))
    return near.some((segment) => distanceToSegment(segment, point) <= tolerance)
  }

  /** Whether the chain runs along this loop all the way. */
  covers(chain: Chain, tolerance: number): boolean {
    return chain.every((segment) => COVER_SHARES.every((t) => this.passes(pointAt(segment, t), tolerance)))
  }

  locate(point: Point, tolerance: number): Side {
    if (!boxContains(growBox(this.box, tolerance), boxAt(point))) return 'outside'
    if (this.passes(point, tolerance)) return 'on'
    const ray = growBox({ ...boxAt(point), maxX: this.box.maxX }, tolerance)
    return encloses(this.segmentsNear(ray), point) ? 'inside' : 'outside'
  }
}

/** Most holes have no more, and need no index. */
const FEW_SEGMENTS = 4

const COVER_SHARES = [0, 0.25, 0.5, 0.75, 1]

/** Straight from the segments: making vertices for `signedArea` costs a large file much of its memory. */
function areaOf(loop: Chain): number {
  const { x, y } = loop[0].start
  let twice = 0
  for (const segment of loop) {
    const { start, end } = segment
    twice += (start.x - x) * (end.y - y) - (end.x - x) * (start.y - y) + 2 * bulgeArea(start, end, bulgeOf(segment))
  }
  return Math.abs(twice / 2)
}

export function chainBox(chain: Chain): Box {
  return boxOfBoxes(chain.map(segmentBox))
}
