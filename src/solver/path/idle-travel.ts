import { anticlockwise, clockwise, segmentsOf } from '../../geometry/contour'
import { placeShape } from '../../geometry/shape'
import type { Catalogue } from '../../model/catalogue'
import type { Layout } from '../../model/plan'
import { overlay } from './edge-graph'
import { type PostmanProblem, postmanProblem } from './postman'
import { heuristicPostman } from './postman-heuristic'

/** Outlines touch when they are this near, as a share of the stock's height: twice what `verify` lets them overlap. */
const TOUCH_SHARE = 2e-6

/** The parts' own edges, with no kerf. A corner on another part's edge splits it; a shared stretch counts once. */
export function layoutPostmanProblem(catalogue: Catalogue, layout: Layout): PostmanProblem {
  const loops = layout.placements.flatMap((placement) => {
    const { outline, holes } = placeShape(catalogue.part(placement.part), placement)
    return [clockwise(outline), ...holes.map(anticlockwise)].map((contour) => segmentsOf(contour))
  })
  return postmanProblem(overlay(loops, TOUCH_SHARE * catalogue.stock(layout.stock).height))
}

/** The idle length of a short closed tour over the layout's edges, with no depot. `exactPostman` finds the least. */
export function idleTravel(catalogue: Catalogue, layout: Layout, effort = 1): number {
  return heuristicPostman(layoutPostmanProblem(catalogue, layout), effort).idleTravel
}
