import { boxHeight, boxWidth } from '../../geometry/box'
import { type Chain, chainBox, chainLength } from '../../geometry/chain'
import { anticlockwise, clockwise, type Vertex, vertexAt, verticesOf } from '../../geometry/contour'
import { distance, type Point } from '../../geometry/point'
import type { Segment } from '../../geometry/segment'
import type { Drawing, Mark } from '../../model/part'
import type { Loop } from './contours/loop'
import { addTo, piecesOf, SAME_POINT } from './contours/pieces'
import type { Stretch, Terrain } from './contours/terrain'
import type { Sketch } from './entities/sketch'
import type { DxfPart } from './reading'
import type { Report } from './report'

/** In millimetres: how far short of the outline a dashed line may stop, at a bend relief, and be a bend line. */
const BEND_END_REACH = 2

/** Coordinates are rounded to this many steps a millimetre, which removes the noise of moving a part. */
const STEPS = 1e7

/** One part for each outline, with its holes and marks, moved to the origin and not yet named. */
export function partsOf(terrain: Terrain, sketch: Sketch, openStrokes: readonly Stretch[], report: Report): DxfPart[] {
  const marks = marksByOutline(terrain, sketch, openStrokes, report)
  const holes = new Map<Loop | undefined, Loop[]>()
  for (const loop of terrain.loops) if (loop.depth % 2 === 1) addTo(holes, loop.parent, loop)
  return terrain.loops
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

/** Strokes are clipped to their part, or they would be marked on its neighbours in the nest. */
function marksByOutline(
  terrain: Terrain,
  sketch: Sketch,
  openStrokes: readonly Stretch[],
  report: Report
): Map<Loop | undefined, Mark[]> {
  const marks = new Map<Loop | undefined, Mark[]>()
  for (const { outline, chain } of openStrokes) addTo(marks, outline, strokeMark('mark', chain))
  const dashedContours: Point[] = []
  const inScrap = new Map<string, Segment[]>()
  for (const { role, vertices, closed } of sketch.paths) {
    if (role === 'cut') continue
    const stretches = terrain.divide(piecesOf(vertices, closed), role !== 'mark')
    if (role === 'dashed' && closed && stretches.some(({ outline }) => outline)) dashedContours.push(vertices[0])
    for (const { outline, chain } of stretches) {
      if (!outline) for (const segment of chain) addTo(inScrap, role, segment)
      if (!outline || (role === 'dashed' && (stretches.length > 1 || !looksLikeBend(chain, outline)))) continue
      addTo(marks, outline, strokeMark(role === 'mark' ? 'mark' : 'bend', chain))
    }
  }
  report.warnAt(dashedContours, 'dashed contour', 'not cut')
  if ([...inScrap.values()].some((segments) => surrounds(segments, terrain))) {
    report.warnings.push('Dashed, bend or marking lines surround a part; if they are its outline, it is really a hole')
  }
  for (const text of sketch.lettering) {
    const outline = terrain.outlineAt(text, false)
    if (outline && text.height <= Math.max(boxWidth(outline.box), boxHeight(outline.box))) addTo(marks, outline, text)
  }
  return marks
}

/** Long enough to go round their own box, as a circle does, and with a loop inside it. */
function surrounds(segments: Chain, terrain: Terrain): boolean {
  const box = chainBox(segments)
  return chainLength(segments) > 1.4 * (boxWidth(box) + boxHeight(box)) && terrain.holdsLoop(box)
}

/** Centre lines overshoot the part or stay near a hole. A bend line runs to the edge, or across most of the part. */
function looksLikeBend(chain: Chain, outline: Loop): boolean {
  if (chain.some((segment) => segment.kind === 'arc')) return false
  const ends = [chain[0].start, chain[chain.length - 1].end]
  const across = Math.min(boxWidth(outline.box), boxHeight(outline.box))
  return ends.some((end) => outline.passes(end, BEND_END_REACH)) || chainLength(chain) > 0.75 * across
}

function strokeMark(kind: 'mark' | 'bend', chain: Chain): Mark {
  const closed = chain.length > 1 && distance(chain[0].start, chain[chain.length - 1].end) <= SAME_POINT
  return { kind, vertices: verticesOf(chain, closed), closed }
}
