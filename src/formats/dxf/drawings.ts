import { anticlockwise, clockwise, type Vertex, vertexAt, verticesOf } from '../../geometry/contour'
import type { Point } from '../../geometry/point'
import type { Drawing } from '../../model/part'
import type { ContourTree } from './contours/contour-tree'
import type { Loop } from './contours/loop'
import { addTo } from './contours/pieces'
import type { MarksByOutline } from './marks'
import type { DxfPart } from './reading'

/** Coordinates are rounded to this many steps a millimetre, which removes the noise of moving a part. */
const STEPS = 1e7

/** One part for each outline, with its holes and marks, moved to the origin and not yet named. */
export function partsOf(tree: ContourTree, marks: MarksByOutline): DxfPart[] {
  const holes = new Map<Loop | undefined, Loop[]>()
  for (const loop of tree.loops) if (loop.depth % 2 === 1) addTo(holes, loop.parent, loop)
  return tree.loops
    .filter((loop) => loop.depth % 2 === 0)
    .map((outline) => {
      const { minX, minY } = outline.box
      const move = ({ x, y }: Point): Point => ({
        x: Math.round((x - minX) * STEPS) / STEPS + 0,
        y: Math.round((y - minY) * STEPS) / STEPS + 0
      })
      const moveAll = (vertices: readonly Vertex[]): Vertex[] =>
        vertices.map((each) => vertexAt(move(each), each.bulge))
      const drawing: Drawing = {
        name: '',
        outline: moveAll(anticlockwise(verticesOf(outline.segments))),
        holes: (holes.get(outline) ?? []).map((hole) => moveAll(clockwise(verticesOf(hole.segments)))),
        marks: (marks.get(outline) ?? []).map((mark) =>
          mark.kind === 'text' ? { ...mark, ...move(mark) } : { ...mark, vertices: moveAll(mark.vertices) }
        )
      }
      return { drawing, copies: [outline.box] }
    })
}
