/** The judge's own picture of a sheet: the exact parts where they lie, and the face of each hit. */
import { type Box, boxOfBoxes } from '../../../geometry/box'
import { type BoxSearch, indexBoxes } from '../../../geometry/box-index'
import { anticlockwise, type Contour, contourBox, encloses, flatten, segmentsOf } from '../../../geometry/contour'
import type { Point } from '../../../geometry/point'
import { cosineAndSine, placeVertices } from '../../../geometry/pose'
import { distanceToSegment, type Segment, segmentBox } from '../../../geometry/segment'
import type { Catalogue } from '../../../model/catalogue'
import { partLabel } from '../../../model/job'
import type { PunchTool } from '../../../model/machine'
import type { Layout } from '../../../model/plan'
import type { SheetHit } from '../program'

const CHORD_TOLERANCE = 0.02
const LEAST_CHORDS = 4

export interface PlacedContour {
  readonly placement: number
  readonly isOutline: boolean
  readonly edges: readonly Segment[]
  readonly box: Box
}

/** One hit, as the tool that really stands in its station makes it. */
export class Face {
  readonly box: Box
  readonly special: Contour | undefined
  private readonly edges: Segment[]
  private readonly cosine: number
  private readonly sine: number
  private readonly radius: number
  private readonly halfX: number
  private readonly halfY: number

  constructor(
    readonly hit: SheetHit,
    readonly step: number,
    readonly tool: PunchTool
  ) {
    const { shape, length = 0, outline = [] } = tool
    const width = shape === 'round' || shape === 'square' ? length : (tool.width ?? length)
    const [cosine, sine] = cosineAndSine(hit.angle)
    this.cosine = cosine
    this.sine = sine
    this.radius = shape === 'round' || shape === 'obround' ? Math.min(length, width) / 2 : 0
    this.halfX = length / 2 - this.radius
    this.halfY = width / 2 - this.radius
    this.special = shape === 'special' ? placeVertices(outline, { x: hit.x, y: hit.y, rotation: hit.angle }) : undefined
    this.edges = this.special ? segmentsOf(this.special) : []
    const across = this.halfX * Math.abs(cosine) + this.halfY * Math.abs(sine) + this.radius
    const along = this.halfX * Math.abs(sine) + this.halfY * Math.abs(cosine) + this.radius
    this.box = this.special
      ? contourBox(this.special)
      : { minX: hit.x - across, minY: hit.y - along, maxX: hit.x + across, maxY: hit.y + along }
  }

  /** Negative within the face. */
  distanceTo(point: Point): number {
    if (this.special) {
      const nearest = this.edges.reduce((least, edge) => Math.min(least, distanceToSegment(edge, point)), Infinity)
      return encloses(this.edges, point) ? -nearest : nearest
    }
    const dx = point.x - this.hit.x
    const dy = point.y - this.hit.y
    const x = Math.abs(dx * this.cosine + dy * this.sine) - this.halfX
    const y = Math.abs(dy * this.cosine - dx * this.sine) - this.halfY
    return (x > 0 && y > 0 ? Math.sqrt(x * x + y * y) : Math.max(x, y)) - this.radius
  }

  /** A special tool need not cover the centre of its station. */
  innerPoint(): Point {
    if (!this.special) return this.hit
    const { x, y } = flatten(this.special, CHORD_TOLERANCE).reduce((a, b) => (b.x > a.x ? b : a))
    const candidates = [this.hit, ...[-0.2, 0, 0.2].map((rise) => ({ x: x - 0.3, y: y + rise }))]
    return candidates.reduce((a, b) => (this.distanceTo(b) < this.distanceTo(a) ? b : a))
  }

  /** Anticlockwise, and larger by `slack` unless the tool is special. */
  polygon(slack: number): Point[] {
    if (this.special) return flatten(anticlockwise(this.special), CHORD_TOLERANCE)
    const grow = this.radius > 0 ? 0 : slack
    const radius = this.radius > 0 ? this.radius + slack : 0
    const chords =
      radius > 0 ? Math.max(LEAST_CHORDS, Math.ceil(Math.PI / 4 / Math.acos(1 - CHORD_TOLERANCE / radius))) : 0
    const points = [0, 1, 2, 3].flatMap((quadrant) =>
      Array.from({ length: chords + 1 }, (_, step) => {
        const radians = (Math.PI / 2) * (quadrant + step / (chords || 1))
        return {
          x: (quadrant === 0 || quadrant === 3 ? 1 : -1) * (this.halfX + grow) + radius * Math.cos(radians),
          y: (quadrant < 2 ? 1 : -1) * (this.halfY + grow) + radius * Math.sin(radians)
        }
      })
    )
    return placeVertices(points, { x: this.hit.x, y: this.hit.y, rotation: this.hit.angle })
  }
}

export class StruckSheet {
  /** Of the hits whose station holds a tool, in their order. */
  readonly faces: Face[]
  /** Those that take metal away. */
  readonly cutting: Face[]
  readonly searchCutting: BoxSearch
  readonly contours: PlacedContour[]
  private readonly searchContours: BoxSearch

  constructor(
    readonly catalogue: Catalogue,
    readonly layout: Layout,
    readonly hits: readonly SheetHit[]
  ) {
    const tools = new Map(catalogue.job.machine.tools.filter(({ shape }) => shape).map((tool) => [tool.station, tool]))
    this.faces = hits.flatMap((hit, step) => {
      const tool = tools.get(hit.tool.station)
      return tool ? new Face(hit, step, tool) : []
    })
    this.cutting = this.faces.filter(({ tool }) => !tool.forming)
    this.searchCutting = indexBoxes(this.cutting.map(({ box }) => box))
    this.contours = layout.placements.flatMap((pose, placement) => {
      const { outline, holes } = catalogue.part(pose.part)
      return [outline, ...holes].map((contour, at) => {
        const edges = segmentsOf(placeVertices(contour, pose))
        return { placement, isOutline: at === 0, edges, box: boxOfBoxes(edges.map(segmentBox)) }
      })
    })
    this.searchContours = indexBoxes(this.contours.map(({ box }) => box))
  }

  /** The placement on whose metal the point lies. */
  partAt(point: Point): number | undefined {
    const around = this.searchContours({ minX: point.x, minY: point.y, maxX: point.x, maxY: point.y })
      .map((contour) => this.contours[contour])
      .filter(({ edges }) => encloses(edges, point))
    return around.length % 2 === 1 ? around[0].placement : undefined
  }

  label(placement: number): string {
    return partLabel(this.catalogue.part(this.layout.placements[placement].part))
  }
}
