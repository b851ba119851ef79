import { boxContains, growBox } from '../geometry/box'
import { indexBoxes } from '../geometry/box-index'
import { encloses, segmentsOf } from '../geometry/contour'
import { placePoint, placeVertices } from '../geometry/pose'
import { pointAt } from '../geometry/segment'
import type { Catalogue } from './catalogue'
import { freeCornerOf, fromFreeCorner } from './clamps'
import type { Placement } from './plan'

/** Blanks that share a common cut differ by rounding alone. */
export const BLANK_TOLERANCE = 1e-6

/**
 * For each placement, the others that the machine must free first, as indices into `placements`.
 *
 * A right-angle shear works from its free corner, so a blank waits for all that reach into the quadrant between
 * that corner and its own far one. A laser cuts a part that lies in another's hole before that hole drops out.
 */
export function blockersOf(catalogue: Catalogue, placements: readonly Placement[]): number[][] {
  const { machine } = catalogue.job
  const corner = machine.process === 'punch' ? freeCornerOf(machine) : 'lower-left'
  const boxes = placements.map((placement) => fromFreeCorner(catalogue.box(placement), corner))
  const search = indexBoxes(boxes)
  return placements.map((placement, index) => {
    const box = boxes[index]
    if (machine.process === 'punch') {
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
