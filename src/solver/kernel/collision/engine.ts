import { type Box, moveBox } from '../../../geometry/box'
import type { Container } from '../container'
import type { PlacedItem, Turn } from '../item'
import type { Collider } from './collider'
import type { SheetGrid } from './sheet-grid'
import type { Silhouette } from './silhouette'

/**
 * One container with copies that may overlap (the `CDEngine` of jagua-rs). Its entries are the container's obstacles,
 * and then the copies. Collision queries run on its image in a `Workspace`.
 */
export class CollisionEngine {
  /** The number of the first copy. */
  readonly first: number
  /** One past the number of the last copy. */
  end: number
  readonly silhouettes: Silhouette[] = []
  /** Obstacles have none, so read it only from `first` on. */
  readonly turns: Turn[] = []
  /** Two numbers an entry. */
  readonly positions: Float64Array

  /**
   * `bounds` may be less than the container's, and must have an end. `spare` more copies can be added later. With a
   * `grid`, the container is the grid's, and each copy lies within one of its bays.
   */
  constructor(
    readonly collider: Collider,
    readonly container: Container,
    public bounds: Box,
    placed: readonly PlacedItem[],
    spare = 0,
    readonly grid?: SheetGrid
  ) {
    this.first = this.end = container.obstacles.length
    const capacity = this.first + placed.length + spare
    this.positions = new Float64Array(2 * capacity)
    container.obstacles.forEach(({ silhouette, origin }, index) => {
      if (origin) this.positions.set([origin.x, origin.y], 2 * index)
      this.silhouettes[index] = silhouette
    })
    for (const placedItem of placed) this.add(placedItem)
  }

  get capacity(): number {
    return this.positions.length / 2
  }

  add({ turn, x, y }: PlacedItem): number {
    this.move(this.end, turn, x, y)
    return this.end++
  }

  move(index: number, turn: Turn, x: number, y: number): void {
    this.turns[index] = turn
    this.silhouettes[index] = turn.silhouette
    this.positions[2 * index] = x
    this.positions[2 * index + 1] = y
    this.collider.workspaces.noteMove(this, index)
  }

  /** Of an entry's silhouette. */
  box(index: number): Box {
    return moveBox(this.silhouettes[index], this.positions[2 * index], this.positions[2 * index + 1])
  }

  /** Where along x the copies' silhouettes end, or without any where the bounds start. */
  openEnd(): number {
    let end = this.bounds.minX
    for (let index = this.first; index < this.end; index++)
      end = Math.max(end, this.positions[2 * index] + this.silhouettes[index].maxX)
    return end
  }

  placedItem(index: number): PlacedItem {
    return { turn: this.turns[index], x: this.positions[2 * index], y: this.positions[2 * index + 1] }
  }

  placed(): PlacedItem[] {
    const placed: PlacedItem[] = []
    for (let index = this.first; index < this.end; index++) placed.push(this.placedItem(index))
    return placed
  }

  /** As many copies as the engine holds. */
  restore(placed: readonly PlacedItem[]): void {
    placed.forEach(({ turn, x, y }, at) => this.move(this.first + at, turn, x, y))
  }
}
