import { growBox } from '../../geometry/box'
import type { Point } from '../../geometry/point'
import type { Silhouette } from '../shape/collision/silhouette'
import type { Container } from '../shape/container'
import type { Kind, Piece } from '../shape/kind'
import type { Nest } from '../shape/plan/nest'
import type { NoFitPart, NoFitParts } from './no-fit-parts'

/** Stands for any obstacle where the index of a piece is wanted. */
const OBSTACLE = -1

/** Two bodies are apart only if their offset lies outside this convex no-fit polygon. */
export interface Encounter {
  readonly fixed: number
  readonly moving: number
  /** From the fixed body to the moving piece. */
  readonly offset: Point
  readonly part: NoFitPart
}

/** Something that a piece may not overlap: another piece, or an obstacle, which stands at the origin. */
export interface Body extends Point {
  readonly silhouette: Silhouette
}

export function bodyOf({ turn, x, y }: Piece): Body {
  return { silhouette: turn.silhouette, x, y }
}

export function obstaclesTo(kind: Kind, { obstacles }: Container): Body[] {
  return obstacles.flatMap((obstacle) => (obstacle.blocks(kind) ? { silhouette: obstacle.silhouette, x: 0, y: 0 } : []))
}

/**
 * Every condition on a free piece that could come to matter if no offset changed by more than `reach` on an axis. A
 * list longer than `limit` is not complete.
 */
export function encountersOf(
  noFit: NoFitParts,
  { container, pieces }: Nest,
  reach: number,
  isFree: (index: number) => boolean = () => true,
  limit = Infinity
): Encounter[] {
  const encounters: Encounter[] = []
  const bodies = pieces.map(bodyOf)
  const meet = (body: Body, fixed: number, moving: number): void => {
    if (encounters.length > limit) return
    const [x, y] = [bodies[moving].x - body.x, bodies[moving].y - body.y]
    const offsets = growBox({ minX: x, minY: y, maxX: x, maxY: y }, reach)
    for (const part of noFit.within(body.silhouette, bodies[moving].silhouette, offsets)) {
      encounters.push({ fixed, moving, offset: { x, y }, part })
    }
  }
  pieces.forEach(({ turn }, moving) => {
    if (!isFree(moving)) return
    bodies.forEach((body, fixed) => {
      if (fixed < moving || !isFree(fixed)) meet(body, fixed, moving)
    })
    for (const body of obstaclesTo(turn.kind, container)) meet(body, OBSTACLE, moving)
  })
  return encounters
}
