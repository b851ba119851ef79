import { type Box, boxContains, growBox } from '../../../geometry/box'
import type { BoxSearch } from '../../../geometry/box-index'
import { type Chain, chainBox } from '../../../geometry/chain'
import { encloses, signedArea, verticesOf } from '../../../geometry/contour'
import type { Point } from '../../../geometry/point'
import { distanceToSegment, pointAt, segmentBox } from '../../../geometry/segment'
import { limitedSearch } from './near-pairs'
import { boxAt } from './pieces'

export interface Contours {
  readonly loops: readonly Loop[]
  readonly strokes: readonly Chain[]
}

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
    this.area = Math.abs(signedArea(verticesOf(segments)))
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
