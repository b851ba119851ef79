/** A piece that has been cut free may tip up, so the head goes round it or is lifted over it. */
import { type Box, boxContains, boxCorners, boxHeight, boxOfBoxes, boxWidth, growBox } from '../geometry/box'
import { type BoxSearch, indexBoxes } from '../geometry/box-index'
import { type Chain, chainBox, chainLength } from '../geometry/chain'
import { encloses, segmentsOf } from '../geometry/contour'
import { crossings } from '../geometry/intersect'
import { between, distance, type Point } from '../geometry/point'
import { type Line, segmentBox } from '../geometry/segment'

/** Smaller pieces, in mm, drop between the slats. */
const DROPS_THROUGH = 15
/** A detour keeps this far from the corner of what it passes, in mm. */
const DETOUR_CLEARANCE = 3
/** A detour may be this many times as long as the straight way; beyond that a lift is simpler. */
const MAX_DETOUR = 1.15
/** A rapid may start or end on the rim of a loose piece, so this much of each end does not count, in mm. */
const RIM = 0.05

export class Rapids {
  private readonly pieces: readonly Chain[]
  private readonly boxes: Box[]
  private readonly search: BoxSearch
  private readonly raised: Set<Chain>

  /** `pieces` are all that may come loose. Clamps stand in the way from the start. */
  constructor(
    pieces: readonly Chain[],
    clamps: readonly Box[],
    private readonly bed: Box
  ) {
    this.raised = new Set(clamps.map((clamp) => segmentsOf(boxCorners(clamp))))
    this.pieces = [...this.raised, ...pieces]
    this.boxes = this.pieces.map(chainBox)
    this.search = indexBoxes(this.boxes)
  }

  loosen(piece: Chain): void {
    const box = chainBox(piece)
    if (Math.max(boxWidth(box), boxHeight(box)) >= DROPS_THROUGH) this.raised.add(piece)
  }

  route(from: Point, to: Point): { lines: Line[]; headUp: boolean } {
    const straight = line(from, to)
    const inTheWay = this.crossedBy(straight)
    if (inTheWay.length === 0) return { lines: [straight], headUp: false }
    const corners = boxCorners(growBox(boxOfBoxes(inTheWay.map((piece) => this.boxes[piece])), DETOUR_CLEARANCE))
    const detour = corners
      .map((corner) => [line(from, corner), line(corner, to)])
      .filter((lines) => chainLength(lines) <= MAX_DETOUR * distance(from, to))
      .find(
        (lines) => boxContains(this.bed, segmentBox(lines[1])) && lines.every((leg) => this.crossedBy(leg).length === 0)
      )
    return detour ? { lines: detour, headUp: false } : { lines: [straight], headUp: true }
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
