/** An idle move runs between corners of pieces, and so can follow them when they shift. */
import { boxContains, growBox } from '../../geometry/box'
import { distance, type Point } from '../../geometry/point'
import { placeVertices } from '../../geometry/pose'
import type { Link } from '../path/postman'
import { type Piece, placementOf } from '../shape/kind'
import type { Scene } from './scene'
import type { Candidate } from './studio'

const cornersByPiece = new WeakMap<Piece, Point[]>()

function cornersOf(piece: Piece): Point[] {
  let corners = cornersByPiece.get(piece)
  if (!corners) {
    const { outline, holes } = piece.turn.kind.part
    cornersByPiece.set(piece, (corners = placeVertices([outline, ...holes].flat(), placementOf(piece))))
  }
  return corners
}

function isAt(a: Point, b: Point, tolerance: number): boolean {
  return Math.abs(a.x - b.x) <= tolerance && distance(a, b) <= tolerance
}

/** The index of a piece with a corner at this point, or -1. */
export function ownerOf({ pieces }: Scene, point: Point, tolerance: number): number {
  return pieces.findIndex((piece) => {
    const [x, y] = [point.x - piece.x, point.y - piece.y]
    if (!boxContains(growBox(piece.turn.reach, tolerance), { minX: x, minY: y, maxX: x, maxY: y })) return false
    return cornersOf(piece).some((corner) => isAt(corner, point, tolerance))
  })
}

export function hasJumped(before: Piece, after: Piece): boolean {
  return before.turn !== after.turn || distance(before, after) > before.turn.kind.size / 2
}

/** The parent's idle moves between the same corners of the new scene, less those of any piece that has jumped. */
export function carriedLinks(parent: Candidate, scene: Scene, nodes: readonly Point[], tolerance: number): Link[] {
  const nodeOf = (point: Point): number => {
    const owner = ownerOf(parent.scene, point, tolerance)
    const [before, after] = [parent.scene.pieces[owner], scene.pieces[owner]]
    if (owner < 0 || hasJumped(before, after)) return -1
    const shifted = { x: point.x + after.x - before.x, y: point.y + after.y - before.y }
    return nodes.findIndex((node) => isAt(node, shifted, tolerance))
  }
  return parent.idleMoves
    .map(([from, to]): Link => [nodeOf(from), nodeOf(to)])
    .filter(([from, to]) => from >= 0 && to >= 0 && from !== to)
}
