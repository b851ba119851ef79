import { type Box, boxOfPoints, growBox } from '../../geometry/box'
import { type BoxSearch, indexBoxes } from '../../geometry/box-index'
import { type Contour, flatten, segmentsOf, verticesOf } from '../../geometry/contour'
import type { Point } from '../../geometry/point'
import { distanceToSegment, pointAt, type Segment, segmentLength } from '../../geometry/segment'
import type { Stroke } from './punch'

/** How far a hit that slits, nibbles or clears may enter the part. It covers the chords and a drawing's rounding. */
const GOUGE = 0.02
const CHORD_TOLERANCE = 0.005
const SAMPLE_PITCH = 0.1
const SAMPLES_PER_CHUNK = 64
/** Lines that stray less than this from one line are one edge. */
const STRAIGHTNESS = 0.002

/** From the start of an edge, in mm. */
export type Stretch = readonly [from: number, to: number]

export type Wall = readonly [from: Point, to: Point]

/** The contour's edges, with lines in a row joined. */
export function edgesOf(contour: Contour): Segment[] {
  const edges: Segment[] = []
  let passed: Point[] = []
  const joined = (a: Segment | undefined, b: Segment, between: readonly Point[]): Segment | undefined => {
    if (a?.kind !== 'line' || b.kind !== 'line') return undefined
    const line = { ...a, end: b.end }
    return [...between, a.end].every((point) => distanceToSegment(line, point) < STRAIGHTNESS) ? line : undefined
  }
  for (const edge of segmentsOf(contour).filter((each) => segmentLength(each) > 0)) {
    const line = joined(edges.at(-1), edge, passed)
    passed = line ? [...passed, edge.start] : []
    edges.splice(line ? -1 : edges.length, 1, line ?? edge)
  }
  const closing = edges.length > 3 ? joined(edges.at(-1), edges[0], passed) : undefined
  return closing ? [closing, ...edges.slice(1, -1)] : edges
}

/** One contour while it is tooled: what hits must spare, and how much scrap still stands along each edge. */
export class Rim {
  readonly ring: Point[]
  private readonly walls: Wall[]
  private readonly searchWalls: BoxSearch
  /** By edge and sample, the distance to the nearest hit. An edge that is not worked has no samples. */
  private readonly gaps: Float32Array[]
  private readonly chunks: { edge: number; first: number; points: Point[] }[] = []
  private readonly searchChunks: BoxSearch

  /** The metal lies to the left of each edge. `spared` are further lines that no hit may cross. */
  constructor(
    readonly edges: readonly Segment[],
    isWorked: (edge: Segment) => boolean,
    spared: readonly Wall[] = []
  ) {
    this.ring = flatten(verticesOf(edges), CHORD_TOLERANCE)
    this.walls = [...this.ring.map((to, at): Wall => [this.ring.at(at - 1) ?? to, to]), ...spared]
    this.searchWalls = indexBoxes(this.walls.map(boxOfPoints))
    this.gaps = edges.map((edge) =>
      new Float32Array(isWorked(edge) ? Math.ceil(segmentLength(edge) / SAMPLE_PITCH) + 1 : 0).fill(Infinity)
    )
    this.gaps.forEach(({ length }, edge) => {
      for (let first = 0; first < length; first += SAMPLES_PER_CHUNK) {
        const points: Point[] = []
        const end = Math.min(length, first + SAMPLES_PER_CHUNK)
        for (let sample = first; sample < end; sample++) points.push(pointAt(edges[edge], sample / (length - 1)))
        this.chunks.push({ edge, first, points })
      }
    })
    this.searchChunks = indexBoxes(this.chunks.map(({ points }) => boxOfPoints(points)))
  }

  /** Whether the hit crosses no edge. It may still lie wholly in the metal. */
  spares(stroke: Stroke, box: Box): boolean {
    const cuts = stroke.punch.cutsOf(stroke, GOUGE)
    return !this.searchWalls(box).some((wall) => cuts(...this.walls[wall]))
  }

  /** Notes a hit. On the edge that it `nibbles`, what it comes within `scallop` of counts as flush. */
  strike(stroke: Stroke, scallop: number, nibbles?: number): void {
    const gapAt = stroke.punch.gapsFrom(stroke)
    for (const chunk of this.searchChunks(growBox(stroke.punch.boxOf(stroke), scallop))) {
      const { edge, first, points } = this.chunks[chunk]
      const gaps = this.gaps[edge]
      points.forEach(({ x, y }, offset) => {
        const gap = gapAt(x, y)
        gaps[first + offset] = edge === nibbles && gap <= scallop ? 0 : Math.min(gap, gaps[first + offset])
      })
    }
  }

  /** Takes what lies in the box and passes the test as needing no hit. */
  waive(box: Box, test: (point: Point) => boolean): void {
    for (const chunk of this.searchChunks(box)) {
      const { edge, first, points } = this.chunks[chunk]
      points.forEach((point, offset) => {
        if (test(point)) this.gaps[edge][first + offset] = 0
      })
    }
  }

  /** Where more than `limit` of scrap stands on the edge. */
  openStretches(edge: number, limit: number): Stretch[] {
    const gaps = this.gaps[edge]
    const pitch = segmentLength(this.edges[edge]) / (gaps.length - 1)
    const stretches: Stretch[] = []
    for (let first = 0; first < gaps.length; first++) {
      if (gaps[first] <= limit) continue
      let last = first
      while (last + 1 < gaps.length && gaps[last + 1] > limit) last++
      stretches.push([first * pitch, last * pitch])
      first = last
    }
    return stretches
  }
}
