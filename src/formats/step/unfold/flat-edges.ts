import { segmentsOf, type Vertex, vertexAt } from '../../../geometry/contour'
import { reverseChain } from '../../../geometry/chain'
import { distance, type Point } from '../../../geometry/point'
import type { Segment } from '../../../geometry/segment'
import { addTo } from '../../dxf/contours/pieces'
import { fitArcs } from '../../dxf/entities/arc-fit'
import type { Side } from '../solid/solid'
import type { Vector } from '../solid/space'
import type { Chart } from './chart'
import { CLOSURE } from './skin'

/** Draws edges in the flat pattern as lines and arcs. Edges that share a vertex meet exactly, whichever their charts. */
export class FlatEdges {
  private readonly places = new Map<Vector, Point[]>()

  constructor(readonly tolerance: number) {}

  placeOf(vertex: Vector, chart: Chart): Point {
    const point = chart.flat(vertex)
    const known = this.places.get(vertex)?.find((place) => distance(place, point) <= CLOSURE)
    if (!known) addTo(this.places, vertex, point)
    return known ?? point
  }

  segments({ edge: { curve, points }, forwards }: Side, chart: Chart): Segment[] {
    const isStraight = points.length === 2 && chart.patch.surface.kind === 'plane'
    const fitted = isStraight ? [] : fitArcs({ at: (t) => chart.flat(curve.at(t)), knots: curve.knots }, this.tolerance)
    const vertices: Vertex[] = [
      vertexAt(this.placeOf(points[0], chart), fitted[0]?.bulge),
      ...fitted.slice(1),
      this.placeOf(points[points.length - 1], chart)
    ]
    const chain = segmentsOf(vertices, false)
    return forwards ? chain : reverseChain(chain)
  }
}
