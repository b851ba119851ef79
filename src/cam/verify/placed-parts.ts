import { boxHeight, boxOfPoints, boxWidth, growBox } from '../../geometry/box'
import { type BoxSearch, indexItems } from '../../geometry/box-index'
import { type Chain, chainBox } from '../../geometry/chain'
import { anticlockwise, clockwise, contourBox, encloses, segmentsOf } from '../../geometry/contour'
import type { Point } from '../../geometry/point'
import { placePoint, placeVertices } from '../../geometry/pose'
import { distanceToSegment, type Segment, segmentBox, segmentLength } from '../../geometry/segment'
import { placeShape } from '../../geometry/shape'
import type { Catalogue } from '../../model/catalogue'
import { jointsOf } from '../../model/hand-cutting'
import type { Layout } from '../../model/plan'

export interface PlacedPart {
  /** The outline, then the holes. The scrap lies to the left of each. */
  readonly contours: readonly Chain[]
  readonly slits: readonly Chain[]
  /** The micro-joints of its drawing, and those set by hand. */
  readonly joints: readonly { readonly at: Point; readonly width: number }[]
  /** Whether the machine or the drawing wants it held in the sheet. */
  readonly isJointed: boolean
}

export interface PartEdge {
  readonly path: Segment
  readonly placement: number
}

/** The exact parts of a layout in sheet coordinates, indexed by place. */
export class PlacedParts {
  readonly all: readonly PlacedPart[]
  private readonly edges: PartEdge[]
  private readonly searchEdges: BoxSearch
  private readonly contours: { chain: Chain; placement: number }[]
  private readonly searchContours: BoxSearch

  constructor(catalogue: Catalogue, layout: Layout) {
    const { microJoints } = catalogue.job.machine.cutting
    this.all = layout.placements.map((pose): PlacedPart => {
      const part = catalogue.part(pose.part)
      const { outline, holes } = placeShape(part, pose)
      const contours = [clockwise(outline), ...holes.map(anticlockwise)].map((contour) =>
        segmentsOf(contour).filter((edge) => segmentLength(edge) > 0)
      )
      const slits = part.marks.flatMap((mark) =>
        mark.kind === 'slit' ? [segmentsOf(placeVertices(mark.vertices, pose), mark.closed)] : []
      )
      const joints = jointsOf(part, pose).map(({ width, ...at }) => ({ at: placePoint(at, pose), width }))
      const box = contourBox(part.outline)
      const isSmall = microJoints.width > 0 && Math.min(boxWidth(box), boxHeight(box)) < microJoints.partsUnder
      const isJointed = isSmall || joints.some(({ at }) => nearestChain(contours, at) === contours[0])
      return { contours, slits, joints, isJointed }
    })
    this.contours = this.all.flatMap(({ contours }, placement) => contours.map((chain) => ({ chain, placement })))
    this.searchContours = indexItems(this.contours, ({ chain }) => chainBox(chain))
    this.edges = this.contours.flatMap(({ chain, placement }) => chain.map((path) => ({ path, placement })))
    this.searchEdges = indexItems(this.edges, ({ path }) => segmentBox(path))
  }

  /** The edges that may come within `reach` of the path. */
  edgesNear(path: Segment, reach: number): PartEdge[] {
    return this.searchEdges(growBox(segmentBox(path), reach)).map((index) => this.edges[index])
  }

  edgesWithin(point: Point, reach: number): PartEdge[] {
    return this.searchEdges(growBox(boxOfPoints([point]), reach))
      .map((index) => this.edges[index])
      .filter(({ path }) => distanceToSegment(path, point) < reach)
  }

  /** The placements on whose metal the point lies: one at most, in a valid layout. */
  partsAt(point: Point): number[] {
    const inside = new Set<number>()
    for (const index of this.searchContours(boxOfPoints([point]))) {
      const { chain, placement } = this.contours[index]
      if (!encloses(chain, point)) continue
      if (inside.has(placement)) inside.delete(placement)
      else inside.add(placement)
    }
    return [...inside]
  }
}

export function distanceToChain(chain: Chain, point: Point): number {
  return chain.reduce((least, path) => Math.min(least, distanceToSegment(path, point)), Infinity)
}

function nearestChain(chains: readonly Chain[], point: Point): Chain {
  return chains.reduce((a, b) => (distanceToChain(b, point) < distanceToChain(a, point) ? b : a))
}
