/** The sound scrap that is left round and between the parts of a crowd when all of them are cut. */
import { difference, EndType, FillRule, inflatePaths, JoinType, type Path64 } from 'clipper2-ts'
import { type Box, boxArea, boxCorners, boxOfBoxes, boxOfPoints, growBox } from '../../geometry/box'
import { type BoxSearch, indexBoxes, indexItems } from '../../geometry/box-index'
import { type Chain, chainBox } from '../../geometry/chain'
import { anticlockwise, clockwise, encloses, flatten, segmentsOf, signedArea, verticesOf } from '../../geometry/contour'
import { crossings } from '../../geometry/intersect'
import { outerPolygon } from '../../geometry/outer-polygon'
import { type Point, polar } from '../../geometry/point'
import type { Ring } from '../../geometry/polygon'
import { distanceToSegment, headingAt, type Line, pointAt, type Segment, segmentBox } from '../../geometry/segment'
import { soundWeb } from '../kerf-loops'
import type { Sheet } from '../operation'
import type { Crowd } from './crowds'

export interface ScrapPiece {
  /** Round its outside, drawn in by nearly half a sound web. */
  readonly boundary: Chain
  /** It is the skeleton, or whatever else the whole crowd lies in. */
  readonly isSkeleton: boolean
}

/** Clipper's units to the mm. */
const SCALE = 1e4
/** As shares of a sound web: what is taken off each side of the scrap, and how far its polygons may stray. */
const SHAVED = 0.4
const FLATNESS = 0.05

export class ScrapPieces {
  readonly all: ScrapPiece[]
  /** From the beam's path to the boundary of the scrap beside it. */
  readonly depth: number
  private readonly web: number
  private readonly edges: { path: Segment; piece: ScrapPiece }[]
  private readonly search: BoxSearch

  constructor(sheet: Sheet, crowd: Crowd) {
    this.web = soundWeb(sheet.kerf)
    this.depth = sheet.kerf / 2 + SHAVED * this.web
    const cutAway = this.cutAway(sheet, crowd)
    const onSheet = crowd.isAtRim ? ringsOf(difference(this.sheetFrame(sheet), cutAway, FillRule.Positive)) : []
    const atRim = onSheet.find(({ chain, area }) => area > 0 && this.reachesRim(sheet, chain))
    // Where the parts leave no scrap at the sheet's edge, they lie on the slats, and the air round them is the skeleton.
    const rings = atRim ? onSheet : ringsOf(difference(this.openFrame(sheet, crowd), cutAway, FillRule.Positive))
    const outer = rings.filter(({ area }) => area > 0)
    this.all = outer.map((ring) => ({ boundary: ring.chain, isSkeleton: ring === (atRim ?? outer[0]) }))
    const searchOuter = indexBoxes(outer.map(({ box }) => box))
    const islands = rings
      .filter(({ area }) => area < 0)
      .map(({ chain, box }) => {
        const around = searchOuter(box).filter((index) => encloses(outer[index].chain, pointAt(chain[0], 0.5)))
        return { chain, piece: this.all[Math.max(0, ...around)] }
      })
    this.edges = [...this.all.map((piece) => ({ chain: piece.boundary, piece })), ...islands].flatMap(
      ({ chain, piece }) => chain.map((path) => ({ path, piece }))
    )
    this.search = indexItems(this.edges, ({ path }) => segmentBox(path))
  }

  /** The piece that lies against the beam's path there, on its left. */
  beside(path: Segment, share: number): ScrapPiece | undefined {
    const point = pointAt(path, share)
    const outward = headingAt(path, share) + Math.PI / 2
    const at = (slack: number): Point => polar(point, outward, this.depth + slack * FLATNESS * this.web)
    const probe: Line = { kind: 'line', start: at(-2), end: at(3) }
    const found = this.search(segmentBox(probe)).find((index) => crossings(this.edges[index].path, probe).length > 0)
    return found === undefined ? undefined : this.edges[found].piece
  }

  private reachesRim({ scrap }: Sheet, ring: Chain): boolean {
    const rim = segmentsOf(scrap.stock.outline)
    return ring.some(({ start }) => rim.some((edge) => distanceToSegment(edge, start) < this.web / 2))
  }

  private openFrame({ loops }: Sheet, crowd: Crowd): Path64[] {
    const box = boxOfBoxes(crowd.loops.map((loop) => chainBox(loops.all[loop].path)))
    return [scaled(boxCorners(growBox(box, 4 * this.depth)))]
  }

  private sheetFrame({ scrap }: Sheet): Path64[] {
    const rims = [anticlockwise(scrap.stock.outline), ...scrap.stock.holes.map(clockwise)]
    const paths = rims.map((rim) => scaled(flatten(rim, FLATNESS * this.web)))
    return inflatePaths(paths, -SHAVED * this.web * SCALE, JoinType.Miter, EndType.Polygon)
  }

  private cutAway({ loops }: Sheet, crowd: Crowd): Path64[] {
    const byPlacement = new Map<number, Chain[]>()
    for (const { placement, path } of crowd.loops.map((loop) => loops.all[loop])) {
      byPlacement.set(placement, [...(byPlacement.get(placement) ?? []), path])
    }
    return [...byPlacement.values()].flatMap((paths) => {
      const [outline, ...holes] = paths.map((path) => verticesOf(path))
      return outerPolygon({ outline, holes }, this.depth, FLATNESS * this.web).map(scaled)
    })
  }
}

/** The one with the largest box first. Those round an island have a negative area. */
function ringsOf(paths: readonly Path64[]): { chain: Chain; box: Box; area: number }[] {
  return paths
    .map((path) => path.map(({ x, y }) => ({ x: x / SCALE, y: y / SCALE })))
    .map((ring) => ({ chain: segmentsOf(ring), box: boxOfPoints(ring), area: signedArea(ring) }))
    .sort((a, b) => boxArea(b.box) - boxArea(a.box))
}

function scaled(ring: Ring): Path64 {
  return ring.map(({ x, y }) => ({ x: Math.round(x * SCALE), y: Math.round(y * SCALE) }))
}
