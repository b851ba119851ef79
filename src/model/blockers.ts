import { boxContains, growBox } from '../geometry/box'
import { indexBoxes } from '../geometry/box-index'
import { encloses, segmentsOf } from '../geometry/contour'
import { placePoint, placeVertices } from '../geometry/pose'
import { pointAt } from '../geometry/segment'
import type { Catalogue } from './catalogue'
import type { Placement } from './plan'

/** Blanks that share a common cut differ by rounding alone. */
export const BLANK_TOLERANCE = 1e-6

/**
 * For each placement, the others that the machine must free first, as indices into `placements`.
 *
 * A right-angle shear works from the free corner at the origin, so a blank waits for all that reach into the quadrant
 * below and left of its far corner. A laser cuts a part that lies in another's hole before that hole drops out.
 */
export function blockersOf(catalogue: Catalogue, placements: readonly Placement[]): number[][] {
  const boxes = placements.map((placement) => catalogue.box(placement))
  const search = indexBoxes(boxes)
  return placements.map((placement, index) => {
    const box = boxes[index]
    if (catalogue.job.machine.process === 'punch') {
      const quadrant = growBox({ ...box, minX: -Infinity, minY: -Infinity }, -BLANK_TOLERANCE)
      return search(quadrant).filter((other) => other !== index)
    }
    const host = catalogue.part(placement.part)
    const within =
      host.holes.length === 0 ? [] : search(box).filter((other) => other !== index && boxContains(box, boxes[other]))
    if (within.length === 0) return []
    const outline = segmentsOf(placeVertices(host.outline, placement))
    // Every edge midpoint is tested, because one that merely touches the outline from outside may read as inside.
    return within.filter((other) => {
      const edges = segmentsOf(catalogue.part(placements[other].part).outline)
      return edges.every((edge) => encloses(outline, placePoint(pointAt(edge, 0.5), placements[other])))
    })
  })
}
