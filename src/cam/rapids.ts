/** The head goes round clamps. A piece that has been cut free may tip up, so it goes round that too, or is lifted. */
import {
  type Box,
  boxContains,
  boxCorners,
  boxHeight,
  boxOfBoxes,
  boxOfPoints,
  boxWidth,
  commonBox,
  growBox
} from '../geometry/box'
import { type BoxSearch, indexBoxes } from '../geometry/box-index'
import { type Chain, chainBox, chainLength } from '../geometry/chain'
import { encloses } from '../geometry/contour'
import { crossings } from '../geometry/intersect'
import { between, distance, type Point } from '../geometry/point'
import { type Line, segmentBox, segmentLength } from '../geometry/segment'
import type { Machine } from '../model/machine'
import { roundClamps } from './clamp-routes'

/** Smaller pieces, in mm, drop between the slats. */
const DROPS_THROUGH = 15
/** A detour keeps this far from the corner of what it passes, in mm. */
const DETOUR_CLEARANCE = 3
/** A detour may be this many times as long as the straight way; beyond that a lift is simpler. */
const MAX_DETOUR = 1.15
/** A rapid may start or end on the rim of a loose piece, so this much of each end does not count, in mm. */
const RIM = 0.05

interface Leg {
  readonly path: Line
  readonly headUp: boolean
}

export class Rapids {
  private readonly boxes: Box[]
  private readonly search: BoxSearch
  private readonly raised = new Set<Chain>()
  /** Where the head may go on a detour, the best first. */
  private readonly areas: Box[]

  /** `pieces` are all that may come loose. */
  constructor(
    private readonly pieces: readonly Chain[],
    private readonly machine: Pick<Machine, 'clamps' | 'bed'>,
    sheet: Box
  ) {
    this.boxes = pieces.map(chainBox)
    this.search = indexBoxes(this.boxes)
    const bed = { minX: 0, minY: 0, maxX: machine.bed?.width ?? Infinity, maxY: machine.bed?.height ?? Infinity }
    this.areas = [commonBox(sheet, bed), bed]
  }

  loosen(piece: Chain): void {
    const box = chainBox(piece)
    if (Math.max(boxWidth(box), boxHeight(box)) >= DROPS_THROUGH) this.raised.add(piece)
  }

  route(from: Point, to: Point): Leg[] {
    const way = this.roundClamps(from, to)
    if (!way) return [{ path: line(from, to), headUp: true }]
    return way.slice(1).flatMap((end, index) => this.pastPieces(line(way[index], end)))
  }

  private roundClamps(from: Point, to: Point): Point[] | undefined {
    const { clamps } = this.machine
    return clamps.length === 0 ? [from, to] : roundClamps(clamps, this.areas, from, to)
  }

  private pastPieces(straight: Line): Leg[] {
    const inTheWay = this.crossedBy(straight)
    if (inTheWay.length === 0) return [{ path: straight, headUp: false }]
    const corners = boxCorners(growBox(boxOfBoxes(inTheWay.map((piece) => this.boxes[piece])), DETOUR_CLEARANCE))
    const isOpen = (leg: Line): boolean =>
      this.crossedBy(leg).length === 0 && this.roundClamps(leg.start, leg.end)?.length === 2
    const detour = corners
      .filter((corner) => boxContains(this.areas[0], boxOfPoints([corner])) && !this.isByClamp(corner))
      .map((corner) => [line(straight.start, corner), line(corner, straight.end)])
      .filter((lines) => chainLength(lines) <= MAX_DETOUR * segmentLength(straight))
      .find((lines) => lines.every(isOpen))
    return detour?.map((path) => ({ path, headUp: false })) ?? [{ path: straight, headUp: true }]
  }

  private isByClamp(point: Point): boolean {
    return this.machine.clamps.some((clamp) => boxContains(growBox(clamp, DETOUR_CLEARANCE), boxOfPoints([point])))
  }

  private crossedBy({ start, end }: Line): number[] {
    const share = RIM / distance(start, end)
    if (share >= 0.5) return []
    const inner = line(between(start, end, share), between(start, end, 1 - share))
    return this.search(segmentBox(inner)).filter((index) => {
      const piece = this.pieces[index]
      return (
        this.raised.has(piece) &&
        (piece.some((edge) => crossings(edge, inner).length > 0) || encloses(piece, inner.start))
      )
    })
  }
}

function line(start: Point, end: Point): Line {
  return { kind: 'line', start, end }
}
