/** Finds the frames of technical drawings. One on a cut layer would be read as a part, with the real part as its hole. */
import {
  type Box,
  boxArea,
  boxContains,
  boxCorners,
  boxHeight,
  boxOfPoints,
  boxWidth,
  growBox
} from '../../../geometry/box'
import { distance, type Point } from '../../../geometry/point'
import { distanceToSegment, type Segment } from '../../../geometry/segment'
import { ContourTree } from '../contours/contour-tree'
import { loopsOf } from '../contours/heal'
import type { Loop } from '../contours/loop'
import { isUprightRectangle } from '../contours/loop-shapes'
import { boxAt, longerSide, piecesOf } from '../contours/pieces'
import { namesFrame } from '../entities/layer-names'
import type { Lettering } from '../entities/lettering'
import type { Sketch } from '../entities/sketch'
import type { WorkingDrawing } from '../working-drawing'
import { isPaperSize } from './paper-sizes'

export interface Frame {
  /** From the outside in. */
  readonly borders: readonly Loop[]
  /** Of the innermost border. */
  readonly box: Box
  readonly title?: Box
  /** False when its layer is ignored anyway. */
  readonly cut: boolean
}

/** A title block takes at most this share of its frame, and an inner border at least this share of the outer. */
const MAX_TITLE_SHARE = 0.4
const MIN_BORDER_SHARE = 0.7

/** More lines than this do not end on a drawing frame, and no file holds more frames. */
const MAX_FRAME_LINES = 200
const MAX_FRAMES = 50

/** As a share of the frame's length: how far from its corner a title block may stand. */
const TITLE_INSET = 0.04

/** A title block whose text was exploded into strokes has at least this many lines. */
const MIN_TITLE_LINES = 8

/** The rectangles that have a title block or the size of a sheet of paper, and hold something. */
export function framesOf(drawing: WorkingDrawing, sketch: Sketch): Frame[] {
  const { tree, tolerance } = drawing
  const ignored = sketch.ignoredPaths(namesFrame).flatMap(({ vertices, closed }) => piecesOf(vertices, closed))
  const ignoredTree = new ContourTree(loopsOf(ignored, tolerance), tolerance)
  const texts = [...sketch.lettering, ...sketch.notes]
  const candidates = [tree, ignoredTree].flatMap((own) =>
    own.loops
      .filter((loop) => loop.depth === 0 && isUprightRectangle(loop, tolerance) && !drawing.confirmed.has(loop))
      .slice(0, MAX_FRAMES)
      .map((outer) => ({ borders: bordersFrom(outer, own, tolerance), cut: own === tree }))
  )
  const frames = candidates.flatMap(({ borders, cut }) => {
    const { box } = borders[borders.length - 1]
    const isPaper = borders.some((border) => isPaperSize(border.box))
    const ownTexts = texts.filter((text) => boxContains(box, boxAt(text)))
    if (ownTexts.length === 0 && !isPaper) return []
    const inside = tree.loopsWithin(growBox(box, tolerance)).filter((loop) => !borders.includes(loop))
    const lines = [...drawing.strokes, ...inside.map((loop) => loop.segments), ignored].flat()
    const isTitle = (corner: Box): boolean =>
      ownTexts.some((text) => boxContains(corner, boxAt(text))) ||
      (isPaper && lines.filter(({ start }) => boxContains(corner, boxAt(start))).length >= MIN_TITLE_LINES)
    const title = ruledCorners(box, lines, tolerance).find(isTitle) ?? detachedTitle(box, inside, ownTexts, tolerance)
    const frame = { borders, box, title, cut }
    return (title || isPaper) && inside.some((loop) => isDrawnIn(frame, loop.box, tolerance)) ? frame : []
  })
  // The edge of the paper may lie on an ignored layer, round a frame on a cut one.
  return frames.filter(
    (frame) => frame.cut || !frames.some(({ cut, box }) => cut && boxContains(growBox(frame.box, tolerance), box))
  )
}

/** Inside the frame, clear of its border, and outside its title block. */
export function isDrawnIn({ box, title }: Frame, drawn: Box, tolerance: number): boolean {
  return boxContains(growBox(box, -tolerance), drawn) && !(title && boxContains(growBox(title, tolerance), drawn))
}

function bordersFrom(outer: Loop, tree: ContourTree, tolerance: number): Loop[] {
  const borders = [outer]
  for (;;) {
    const next = tree.childrenOf(borders[borders.length - 1]).at(0)
    if (!next || next.area < MIN_BORDER_SHARE * outer.area || !isUprightRectangle(next, tolerance)) return borders
    borders.push(next)
  }
}

/** The boxes that are ruled off in the frame's corners, largest first. */
function ruledCorners(frame: Box, lines: readonly Segment[], tolerance: number): Box[] {
  const near = (a: number, b: number): boolean => Math.abs(a - b) <= tolerance
  /** The lines that start on one of the corner's sides and stand square on it. */
  const ruledFrom = (corner: Point, along: keyof Point, across: keyof Point): Segment[] =>
    lines
      .filter(({ start, end }) => near(start[along], corner[along]) || near(end[along], corner[along]))
      .filter(({ kind, start, end }) => kind === 'line' && near(start[across], end[across]))
      .slice(0, MAX_FRAME_LINES)
  const boxes: Box[] = []
  for (const corner of boxCorners(frame)) {
    const uprights = ruledFrom(corner, 'y', 'x')
    for (const level of ruledFrom(corner, 'x', 'y')) {
      const meets = (upright: Segment): boolean => {
        const meeting = { x: upright.start.x, y: level.start.y }
        const endsThere = [upright.start, upright.end].some((end) => distance(end, meeting) <= tolerance)
        return endsThere && distanceToSegment(level, meeting) <= tolerance
      }
      if (uprights.some(meets)) boxes.push(boxOfPoints([corner, level.start, level.end]))
    }
  }
  return boxes
    .filter((box) => Math.min(boxWidth(box), boxHeight(box)) > tolerance)
    .filter((box) => boxArea(box) <= MAX_TITLE_SHARE * boxArea(frame))
    .sort((a, b) => boxArea(b) - boxArea(a))
}

/** A rectangle near a corner with several texts in it. As a window it would have nothing to carry them. */
function detachedTitle(
  frame: Box,
  loops: readonly Loop[],
  texts: readonly Lettering[],
  tolerance: number
): Box | undefined {
  const isNearCorner = (box: Box): boolean =>
    boxCorners(box).some(
      (corner, index) => distance(corner, boxCorners(frame)[index]) <= TITLE_INSET * longerSide(frame)
    )
  return loops.find(
    (loop) =>
      loop.area <= MAX_TITLE_SHARE * boxArea(frame) &&
      isUprightRectangle(loop, tolerance) &&
      isNearCorner(loop.box) &&
      texts.filter((text) => boxContains(loop.box, boxAt(text))).length > 1
  )?.box
}
