import { type Box, boxContains, boxesMeet, growBox } from '../../../geometry/box'
import type { BoxSearch } from '../../../geometry/box-index'
import { type Chain, chainBox, chainLength } from '../../../geometry/chain'
import { encloses, segmentsOf, signedArea, type Vertex, verticesOf } from '../../../geometry/contour'
import type { Point } from '../../../geometry/point'
import { distanceToSegment, pointAt, segmentBox } from '../../../geometry/segment'
import { pack, type PackedVertices, unpack } from '../packed-vertices'
import { limitedSearch } from './near-pairs'
import { boxAt } from './pieces'

export interface Contours {
  readonly loops: readonly Loop[]
  readonly strokes: readonly Chain[]
}

export type Side = 'inside' | 'on' | 'outside'

/** A closed contour. Only one that is asked about points keeps its segments, and an index of them. */
export class Loop {
  readonly box: Box
  readonly area: number
  readonly length: number
  readonly lineCount: number
  readonly arcCount: number
  /** The smallest loop around this one. */
  parent: Loop | undefined = undefined
  /** How many loops lie around it: even for an outline, odd for a hole. */
  depth = 0
  private readonly packed: PackedVertices
  private index: { readonly segments: Chain; readonly search?: BoxSearch } | undefined = undefined

  constructor(segments: Chain) {
    const vertices = verticesOf(segments)
    this.packed = pack(vertices)
    this.box = chainBox(segments)
    this.area = Math.abs(signedArea(vertices))
    this.length = chainLength(segments)
    this.lineCount = segments.reduce((count, { kind }) => count + (kind === 'line' ? 1 : 0), 0)
    this.arcCount = segments.length - this.lineCount
  }

  get start(): Point {
    return { x: this.packed[0], y: this.packed[1] }
  }

  get vertices(): Vertex[] {
    return unpack(this.packed)
  }

  /** They may be new objects at each call. */
  get segments(): Chain {
    return this.index?.segments ?? segmentsOf(this.vertices)
  }

  /** Those whose boxes meet `box`. */
  segmentsNear(box: Box): Chain {
    const { segments, search } = (this.index ??= indexOf(this.segments))
    if (!search) return segments.filter((segment) => boxesMeet(segmentBox(segment), box))
    return search(box).map((index) => segments[index])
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

/** Up to this many, trying each is faster than building a tree. */
const FEW_SEGMENTS = 32

function indexOf(segments: Chain): { segments: Chain; search?: BoxSearch } {
  return { segments, search: segments.length > FEW_SEGMENTS ? limitedSearch(segments.map(segmentBox)) : undefined }
}

const COVER_SHARES = [0, 0.25, 0.5, 0.75, 1]
