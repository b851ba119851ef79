import { boxHeight, boxWidth } from '../geometry/box'
import { contourBox } from '../geometry/contour'
import type { Sheet } from './operation'

export interface Joints {
  readonly count: number
  /** Of path left uncut for each. The beam's round ends take a kerf of it. */
  readonly gap: number
}

/** No more of an outline than this share is left uncut. */
const MAX_UNCUT_SHARE = 0.25

/** The micro-joints that hold a placement in the sheet, given the length of its outline. */
export function jointsOf({ catalogue, layout, profile, kerf }: Sheet, placement: number, length: number): Joints {
  const { width, partsUnder, count } = profile.microJoints
  if (width === 0) return { count: 0, gap: 0 }
  const box = contourBox(catalogue.part(layout.placements[placement].part).outline)
  if (Math.min(boxWidth(box), boxHeight(box)) >= partsUnder) return { count: 0, gap: 0 }
  const gap = Math.min(width + kerf, MAX_UNCUT_SHARE * length)
  return { count: Math.min(count, Math.floor((MAX_UNCUT_SHARE * length) / gap)), gap }
}
