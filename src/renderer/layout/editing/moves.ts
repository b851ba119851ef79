import { type Box, boxOfBoxes } from '../../../geometry/box'
import type { Point } from '../../../geometry/point'
import { normalDegrees, placePoint, sameDirection } from '../../../geometry/pose'
import type { Catalogue } from '../../../model/catalogue'
import { allowsRotation, type PartRules } from '../../../model/part-rules'
import type { Placement } from '../../../model/plan'

export function centreOf(box: Box): Point {
  return { x: (box.minX + box.maxX) / 2, y: (box.minY + box.maxY) / 2 }
}

export function shift(placements: readonly Placement[], by: Point): Placement[] {
  return placements.map((placement) => ({ ...placement, x: placement.x + by.x, y: placement.y + by.y }))
}

/** With the lower left corner of its box at `corner`. */
export function cornerAt(catalogue: Catalogue, placement: Placement, corner: Point): Placement {
  const box = catalogue.box({ ...placement, x: 0, y: 0 })
  return { ...placement, x: corner.x - box.minX, y: corner.y - box.minY }
}

/** Turns the copy on the spot to the allowed angle that is nearest to `degrees`. */
export function turnTo(catalogue: Catalogue, placement: Placement, degrees: number): Placement {
  const { rotations } = catalogue.rules(placement.part)
  const miss = (angle: number): number => Math.abs(normalDegrees(angle - degrees + 180) - 180)
  const rotation = rotations === 'free' ? normalDegrees(degrees) : [...rotations].sort((a, b) => miss(a) - miss(b))[0]
  return onTheSpot(catalogue, placement, { rotation: rotation ?? placement.rotation })
}

/** A free part turns by `step`. Any other goes to its next allowed angle in that direction, however far that is. */
export function turnBy(catalogue: Catalogue, placement: Placement, step: number): Placement {
  const { rotations } = catalogue.rules(placement.part)
  if (rotations === 'free') return turnTo(catalogue, placement, placement.rotation + step)
  const way = (angle: number): number => normalDegrees((angle - placement.rotation) * Math.sign(step))
  const others = rotations.filter((angle) => !sameDirection(angle, placement.rotation))
  return turnTo(catalogue, placement, others.sort((a, b) => way(a) - way(b))[0] ?? placement.rotation)
}

/** Turns several copies as one piece, by `step` or else by half a turn, if all may lie so. Otherwise each turns alone. */
export function turnTogether(catalogue: Catalogue, placements: readonly Placement[], step: number): Placement[] {
  const suitsAll = (turn: number): boolean =>
    placements.every(({ part, rotation }) => allowsRotation(catalogue.rules(part).rotations, rotation + turn))
  const turn = placements.length > 1 ? [step, 180].find(suitsAll) : undefined
  if (turn === undefined) return placements.map((placement) => turnBy(catalogue, placement, step))
  const centre = centreOf(boxOfBoxes(placements.map((placement) => catalogue.box(placement))))
  return placements.map((placement) => ({
    ...placement,
    ...placePoint({ x: placement.x - centre.x, y: placement.y - centre.y }, { ...centre, rotation: turn }),
    rotation: normalDegrees(placement.rotation + turn)
  }))
}

export function canTurn(rotations: PartRules['rotations'], from: number): boolean {
  return rotations === 'free' || rotations.some((angle) => !sameDirection(angle, from))
}

/** Turns the copy over, if its part allows that. */
export function flip(catalogue: Catalogue, placement: Placement): Placement {
  if (!catalogue.part(placement.part).mayMirror && !placement.mirrored) return placement
  return onTheSpot(catalogue, placement, { mirrored: placement.mirrored ? undefined : true })
}

/** Keeps the middle of the copy's box where it is. */
function onTheSpot(catalogue: Catalogue, placement: Placement, change: Partial<Placement>): Placement {
  const changed = { ...placement, ...change }
  const [before, after] = [placement, changed].map((each) => centreOf(catalogue.box(each)))
  return shift([changed], { x: before.x - after.x, y: before.y - after.y })[0]
}
