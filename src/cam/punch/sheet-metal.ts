import { type Box, boxArea, boxOfPoints } from '../../geometry/box'
import { type BoxSearch, indexBoxes } from '../../geometry/box-index'
import { encloses, segmentsOf } from '../../geometry/contour'
import type { Point } from '../../geometry/point'
import type { Polygon, Ring } from '../../geometry/polygon'
import type { Segment } from '../../geometry/segment'
import { areaOf, piecesIn, piecesLeft } from '../../model/tooling/scrap'

/** The pieces into which notches, outlines and slits would part a sheet, and which of them joints tie together. */
export class SheetMetal {
  readonly pieces: Polygon[]
  readonly areas: number[]
  private readonly boxes: Box[]
  private readonly search: BoxSearch
  private readonly edges: (Segment[] | undefined)[] = []
  /** A forest over the pieces. Its last node stands for the clamps. */
  private readonly parents: number[]

  constructor(sheet: readonly Ring[], taken: readonly Ring[], clamps: readonly Box[]) {
    this.pieces = piecesLeft(sheet, taken)
    this.areas = this.pieces.map(areaOf)
    this.boxes = this.pieces.map(([outline]) => boxOfPoints(outline))
    this.search = indexBoxes(this.boxes)
    this.parents = [...this.pieces.keys(), this.pieces.length]
    const gripped = clamps.flatMap((clamp) =>
      this.search(clamp).filter((piece) => piecesIn(this.pieces[piece], clamp).length > 0)
    )
    const widest = this.boxes.reduce((best, box, at) => (boxArea(box) > boxArea(this.boxes[best]) ? at : best), 0)
    for (const piece of gripped.length > 0 ? gripped : [widest]) this.join(piece, this.pieces.length)
  }

  pieceAt(point: Point): number | undefined {
    return this.search(boxOfPoints([point]))
      .sort((a, b) => boxArea(this.boxes[a]) - boxArea(this.boxes[b]))
      .find((piece) => encloses((this.edges[piece] ??= this.pieces[piece].flatMap((ring) => segmentsOf(ring))), point))
  }

  areJoined(a: number, b: number): boolean {
    return this.rootOf(a) === this.rootOf(b)
  }

  isHeld(piece: number): boolean {
    return this.areJoined(piece, this.pieces.length)
  }

  join(a: number, b: number): void {
    this.parents[this.rootOf(a)] = this.rootOf(b)
  }

  private rootOf(piece: number): number {
    let root = piece
    while (this.parents[root] !== root) {
      this.parents[root] = this.parents[this.parents[root]]
      root = this.parents[root]
    }
    return root
  }
}
