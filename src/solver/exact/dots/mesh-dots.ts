import type { Point } from '../../../geometry/point'
import { layoutsOfBatch, splitIntoBatches } from '../../../model/batches'
import { Catalogue } from '../../../model/catalogue'
import type { Job } from '../../../model/job'
import type { Layout } from '../../../model/plan'
import type { MeshChoice } from '../../method'
import { stripProblemOn } from '../strip-problem'
import { Board } from './board'
import { Mesh } from './meshes'

/**
 * The dots that `dotted-board` has for this layout's parts, over its used length and in sheet coordinates. Each is a
 * place for the lower left corner of some part's box. A mesh that the method would refuse is refused here too.
 */
export function meshDots(job: Job, layout: Layout, choice: MeshChoice = {}): Point[] {
  const batch = splitIntoBatches(job).find((candidate) => layoutsOfBatch(candidate, [layout]).length > 0)
  if (!batch) return []
  const catalogue = new Catalogue(batch)
  const strip = stripProblemOn(catalogue, catalogue.stock(layout.stock), layout)
  const board = new Board(strip, new Mesh(strip, choice), catalogue.usedLength(layout) - job.edgeGap)
  const corners = board.spots.map(({ turn: { reach }, x, y }) => ({ x: x + reach.minX, y: y + reach.minY }))
  return [...new Map(corners.map((dot) => [`${Math.fround(dot.x + 1)} ${Math.fround(dot.y + 1)}`, dot])).values()]
}
