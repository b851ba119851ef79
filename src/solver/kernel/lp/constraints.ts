import { growBox } from '../../../geometry/box'
import type { Point } from '../../../geometry/point'
import type { Silhouette } from '../collision/silhouette'
import type { Container } from '../container'
import type { Item, PlacedItem } from '../item'
import type { Packing } from '../packing'
import type { NoFitPart, NoFitParts } from './no-fit-parts'

/** Stands for any obstacle where the index of a copy is wanted. */
const OBSTACLE = -1

/** Two hazards are apart only if their offset lies outside this convex no-fit polygon. */
export interface NoFitConstraint {
  readonly fixed: number
  readonly moving: number
  /** From the fixed hazard to the moving copy. */
  readonly offset: Point
  readonly part: NoFitPart
}

/** Something that a copy may not overlap: another copy, or an obstacle, which stands at the origin. */
export interface Hazard extends Point {
  readonly silhouette: Silhouette
}

export function hazardOf({ turn, x, y }: PlacedItem): Hazard {
  return { silhouette: turn.silhouette, x, y }
}

export function obstaclesTo(item: Item, { obstacles }: Container): Hazard[] {
  return obstacles.flatMap((obstacle) => (obstacle.blocks(item) ? { silhouette: obstacle.silhouette, x: 0, y: 0 } : []))
}

/**
 * Every condition on a free copy that could come to matter if no offset changed by more than `reach` on an axis. A
 * list longer than `limit` is not complete.
 */
export function constraintsOf(
  noFit: NoFitParts,
  { container, placed }: Packing,
  reach: number,
  isFree: (index: number) => boolean = () => true,
  limit = Infinity
): NoFitConstraint[] {
  const constraints: NoFitConstraint[] = []
  const hazards = placed.map(hazardOf)
  const meet = (hazard: Hazard, fixed: number, moving: number): void => {
    if (constraints.length > limit) return
    const x = hazards[moving].x - hazard.x
    const y = hazards[moving].y - hazard.y
    const offsets = growBox({ minX: x, minY: y, maxX: x, maxY: y }, reach)
    for (const part of noFit.within(hazard.silhouette, hazards[moving].silhouette, offsets)) {
      constraints.push({ fixed, moving, offset: { x, y }, part })
    }
  }
  placed.forEach(({ turn }, moving) => {
    if (!isFree(moving)) return
    hazards.forEach((hazard, fixed) => {
      if (fixed < moving || !isFree(fixed)) meet(hazard, fixed, moving)
    })
    for (const hazard of obstaclesTo(turn.item, container)) meet(hazard, OBSTACLE, moving)
  })
  return constraints
}
