import type { Box } from '../../../geometry/box'
import type { Collider } from '../collision/collider'
import type { Silhouette } from '../collision/silhouette'
import type { Container } from '../container'
import type { Piece, Turn } from '../kind'
import { BandIndex } from './band-index'

/** One container with pieces that may overlap. Its entries are the container's obstacles, then the pieces. */
export class Arena {
  /** The number of the first piece. */
  readonly first: number
  /** One past the number of the last piece. */
  end: number
  readonly silhouettes: Silhouette[] = []
  /** Obstacles have none, so read it only from `first` on. */
  readonly turns: Turn[] = []
  /** Two numbers an entry. */
  readonly positions: Float64Array
  /** Four numbers an entry. */
  readonly boxes: Float64Array
  readonly bands: BandIndex

  /** `bounds` may be less than the container's, and must have an end. `spare` more pieces can be added later. */
  constructor(
    readonly collider: Collider,
    readonly container: Container,
    public bounds: Box,
    pieces: readonly Piece[],
    spare = 0
  ) {
    this.first = this.end = container.obstacles.length
    const capacity = this.first + pieces.length + spare
    this.positions = new Float64Array(2 * capacity)
    this.boxes = new Float64Array(4 * capacity)
    this.bands = new BandIndex(capacity, bounds)
    container.obstacles.forEach(({ silhouette }, index) => {
      this.silhouettes[index] = silhouette
      this.refile(index)
    })
    for (const piece of pieces) this.add(piece)
  }

  get capacity(): number {
    return this.positions.length / 2
  }

  add({ turn, x, y }: Piece): number {
    this.move(this.end, turn, x, y)
    return this.end++
  }

  move(index: number, turn: Turn, x: number, y: number): void {
    this.turns[index] = turn
    this.silhouettes[index] = turn.silhouette
    this.positions[2 * index] = x
    this.positions[2 * index + 1] = y
    this.refile(index)
  }

  /** Brings an entry's box up to date with its position. */
  refile(index: number): void {
    const { boxes, positions } = this
    const silhouette = this.silhouettes[index]
    boxes[4 * index] = positions[2 * index] + silhouette.minX
    boxes[4 * index + 1] = positions[2 * index + 1] + silhouette.minY
    boxes[4 * index + 2] = positions[2 * index] + silhouette.maxX
    boxes[4 * index + 3] = positions[2 * index + 1] + silhouette.maxY
    this.bands.update(index, boxes)
  }

  piece(index: number): Piece {
    return { turn: this.turns[index], x: this.positions[2 * index], y: this.positions[2 * index + 1] }
  }

  pieces(): Piece[] {
    const pieces: Piece[] = []
    for (let index = this.first; index < this.end; index++) pieces.push(this.piece(index))
    return pieces
  }

  /** As many pieces as the arena holds. */
  restore(pieces: readonly Piece[]): void {
    pieces.forEach(({ turn, x, y }, at) => this.move(this.first + at, turn, x, y))
  }
}
