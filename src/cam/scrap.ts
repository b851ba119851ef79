/** Answers where on a sheet the beam may go without harming a part. */
import { type Box, boxContains, boxCorners, boxOfPoints, growBox } from '../geometry/box'
import { type BoxSearch, indexBoxes } from '../geometry/box-index'
import { type Chain, chainBox } from '../geometry/chain'
import { type Region, regionOf } from '../geometry/clearance'
import { encloses } from '../geometry/contour'
import { segmentDistance } from '../geometry/intersect'
import { type Point, polar } from '../geometry/point'
import {
  distanceToSegment,
  headingAt,
  pointAt,
  type Segment,
  segmentBox,
  segmentLength,
  subSegment
} from '../geometry/segment'
import { placeShape, type Shape } from '../geometry/shape'
import type { Catalogue } from '../model/catalogue'
import type { Layout } from '../model/plan'
import { stockShape } from '../model/stock'

/** How much nearer than half a kerf the beam may come, in mm: what a common line may be off centre. */
const SLACK = 0.006
/** Below this half kerf, keeping one's distance no longer tells the two sides of an edge apart. */
const NO_KERF = 2 * SLACK
/** Deep enough to be beyond any touching neighbour, and shallow enough for the thinnest part. */
const JUST_INSIDE = 0.02

export class Scrap {
  readonly stock: Shape
  readonly sheet: Region
  private readonly searchRim: BoxSearch
  private readonly halfKerf: number
  /** The placements, and after them the clamps. */
  private readonly boxes: Box[]
  private readonly search: BoxSearch
  private readonly solids: { region: Region; search: BoxSearch }[] = []

  constructor(
    private readonly catalogue: Catalogue,
    private readonly layout: Layout
  ) {
    const { kerf, clamps } = catalogue.job.machine
    this.halfKerf = kerf / 2
    this.stock = stockShape(catalogue.stock(layout.stock), catalogue.usedLength(layout))
    this.sheet = regionOf(this.stock)
    this.searchRim = indexBoxes(this.sheet.edgeBoxes)
    this.boxes = [...layout.placements.map((placement) => catalogue.box(placement)), ...clamps]
    this.search = indexBoxes(this.boxes)
  }

  /** Whether the head can reach the point, and it is at least `room` inside the sheet's edge. */
  isWellOnSheet(point: Point, room: number): boolean {
    const { bed } = this.catalogue.job.machine
    if (bed && (point.x > bed.width || point.y > bed.height)) return false
    const rim = this.searchRim(growBox(boxOfPoints([point]), room)).map((edge) => this.sheet.edges[edge])
    return rim.every((edge) => distanceToSegment(edge, point) >= room) && encloses(this.sheet.edges, point)
  }

  /** For a point that is known to be off every part: whether there is `room` between the beam and any part or clamp. */
  hasRoom(point: Point, room: number): boolean {
    const reach = this.halfKerf + room
    return this.everyEdgeNear(growBox(boxOfPoints([point]), reach), (edge) => distanceToSegment(edge, point) >= reach)
  }

  /** Whether the beam can run along a path that starts on a kerf path, and cut into no part. */
  admits(path: Segment): boolean {
    const box = growBox(segmentBox(path), this.halfKerf)
    if (this.halfKerf >= NO_KERF)
      return this.everyEdgeNear(box, (edge) => segmentDistance(edge, path) >= this.halfKerf - SLACK)
    const beyondStart = subSegment(path, 0.01, 1)
    return (
      this.everyEdgeNear(box, (edge) => segmentDistance(edge, beyondStart) > 1e-6) &&
      this.search(box).every((index) => !encloses(this.solid(index).region.edges, path.end))
    )
  }

  /** The placements that lie within a loop of the beam. */
  partsWithin(loop: Chain): number[] {
    const box = growBox(chainBox(loop), JUST_INSIDE)
    return this.search(box).filter(
      (index) =>
        index < this.layout.placements.length &&
        boxContains(box, this.boxes[index]) &&
        encloses(loop, this.pointOn(index))
    )
  }

  private pointOn(index: number): Point {
    const longest = this.solid(index).region.edges.reduce((a, b) => (segmentLength(b) > segmentLength(a) ? b : a))
    return polar(pointAt(longest, 0.5), headingAt(longest, 0.5) + Math.PI / 2, JUST_INSIDE)
  }

  private everyEdgeNear(box: Box, holds: (edge: Segment) => boolean): boolean {
    return this.search(box).every((index) => {
      const { region, search } = this.solid(index)
      return search(box).every((edge) => holds(region.edges[edge]))
    })
  }

  private solid(index: number): { region: Region; search: BoxSearch } {
    if (!this.solids[index]) {
      const placement = this.layout.placements.at(index)
      const region = regionOf(
        placement
          ? placeShape(this.catalogue.part(placement.part), placement)
          : { outline: boxCorners(this.boxes[index]), holes: [] }
      )
      this.solids[index] = { region, search: indexBoxes(region.edgeBoxes) }
    }
    return this.solids[index]
  }
}
