import { type Box, boxHeight, boxWidth } from '../../geometry/box'
import { anticlockwise, clockwise, type Vertex, vertexAt } from '../../geometry/contour'
import type { Point } from '../../geometry/point'
import type { Drawing, Mark } from '../../model/part'
import type { Loop } from './contours/loop'
import { addTo } from './contours/pieces'
import type { MarksByOutline } from './marks'
import type { DxfPart } from './reading'
import type { Joint, WorkingDrawing } from './working-drawing'

/** Coordinates are rounded to this many steps a millimetre, which removes the noise of moving a part. */
const STEPS = 1e7

/** One part for each outline, with its holes, marks and joints, at full size, moved to the origin and not yet named. */
export function partsOf({ tree, joints, scaleAt }: WorkingDrawing, marks: MarksByOutline): Map<Loop, DxfPart> {
  const jointsOf = new Map<Loop | undefined, Joint[]>()
  for (const joint of joints) {
    const loop = tree.loopThrough(joint)
    addTo(jointsOf, loop && loop.depth % 2 === 1 ? loop.parent : loop, joint)
  }
  const partOf = (outline: Loop): DxfPart => {
    const { box } = outline
    const scale = scaleAt(outline.start)
    const sized = (length: number): number => Math.round(length * scale * STEPS) / STEPS + 0
    const move = ({ x, y }: Point): Point => ({ x: sized(x - box.minX), y: sized(y - box.minY) })
    const moveAll = (vertices: readonly Vertex[]): Vertex[] => vertices.map((each) => vertexAt(move(each), each.bulge))
    const moveMark = (mark: Mark): Mark =>
      mark.kind === 'text'
        ? { ...mark, ...move(mark), height: mark.height * scale }
        : { ...mark, vertices: moveAll(mark.vertices) }
    const ownJoints = jointsOf.get(outline)?.map((joint) => ({ ...move(joint), width: sized(joint.width) }))
    const drawing: Drawing = {
      name: '',
      outline: moveAll(anticlockwise(outline.vertices)),
      holes: tree.childrenOf(outline).map((hole) => moveAll(clockwise(hole.vertices))),
      marks: (marks.get(outline) ?? []).map(moveMark),
      ...(ownJoints && { joints: ownJoints })
    }
    return { drawing, copies: [scale === 1 ? box : scaledBox(box, scale)] }
  }
  return new Map(tree.loops.filter(({ depth }) => depth % 2 === 0).map((outline) => [outline, partOf(outline)]))
}

function scaledBox(box: Box, scale: number): Box {
  return { ...box, maxX: box.minX + scale * boxWidth(box), maxY: box.minY + scale * boxHeight(box) }
}
