/** Takes the part out of a technical drawing: leaves out the frame and the other views, and applies the scale. */
import { type Box, boxArea, boxContains, growBox } from '../../../geometry/box'
import { indexBoxes } from '../../../geometry/box-index'
import { type Chain, chainBox, chainLength } from '../../../geometry/chain'
import { counted } from '../../phrases'
import { runsOf } from '../contours/broken-contours'
import type { Loop } from '../contours/loop'
import { boxAt, centreOf, piecesOf } from '../contours/pieces'
import type { Sketch } from '../entities/sketch'
import type { Report } from '../report'
import type { WorkingDrawing } from '../working-drawing'
import { scaleOfView, scaleText, scaleWithoutFrame, type StatedScale } from './drawing-scale'
import { type Frame, framesOf, isDrawnIn } from './frames'
import { readingOfRectangle } from './stock-outline'
import { flatViews, type View, viewsOf } from './views'

/** What lies beside the frames is the cutting outline if it has this share of the area of the flat view in them. */
const OUTLINE_SHARE = 0.2

/** An outline that fails to close lacks at most this share of its length. */
const BROKEN_SHARE = 0.1

export function readTechnicalDrawing(drawing: WorkingDrawing, sketch: Sketch): void {
  const { tree, tolerance, report } = drawing
  const texts = [...sketch.lettering, ...sketch.notes]
  const frames = framesOf(drawing, sketch).filter((frame) => isLeftOut(frame, drawing))
  if (frames.length === 0) {
    const factor = settledFactor(scaleWithoutFrame(texts, sketch.dimensions), report)
    drawing.scaleAt = () => factor
    return
  }
  const bends = sketch.paths.flatMap((path) => (path.role === 'bend' ? [piecesOf(path.vertices, path.closed)] : []))
  const framed = frames.map((frame) => {
    const loops = tree.loops.filter((loop) => !frame.borders.includes(loop) && isDrawnIn(frame, loop.box, tolerance))
    const captions = texts.filter((text) => isDrawnIn(frame, boxAt(text), tolerance))
    const views = viewsOf(loops, captions, tolerance)
    const lines = bends.filter((bend) => bend.length > 0)
    return { frame, views, flat: flatViews(views, drawing.strokes, lines, tree) }
  })
  const isBeside = (box: Box): boolean =>
    frames.every(({ borders }) => !boxContains(growBox(borders[0].box, tolerance), box))
  const beside = viewsOf(
    tree.loops.filter(({ box }) => isBeside(box)),
    [],
    tolerance
  )
  const flat = framed.flatMap((each) => each.flat)
  const hasOutline = beside.length > 0 && beside[0].area >= OUTLINE_SHARE * flat[0].area
  const all = [...framed.flatMap(({ views }) => views), ...beside]
  const kept = keptViews(all, hasOutline ? beside : flat, hasOutline, drawing)

  const factors = new Map<View, number>()
  for (const { frame, views } of framed) {
    for (const view of views.filter((each) => kept.has(each))) {
      factors.set(view, settledFactor(scaleOfView(view, frame, texts, sketch.dimensions), report))
    }
  }
  const scaled = [...factors]
  const search = indexBoxes(scaled.map(([{ box }]) => growBox(box, tolerance)))
  drawing.scaleAt = (point) => scaled[search(boxAt(point))[0]]?.[1] ?? 1

  const keptLoops = new Set<Loop>([...kept].flatMap(({ loops }) => loops))
  const onParts = new Set(strokesToKeep(drawing.strokes, [...kept], tolerance))
  drawing.reassignStrokes(
    drawing.strokes.filter((stroke) => !onParts.has(stroke)),
    'ignore'
  )
  drawing.reassign(
    tree.loops.filter((loop) => !keptLoops.has(loop)),
    'ignore'
  )
}

/** A rectangle of paper size without a title block may well be a part, or the sheet of a layout. */
function isLeftOut({ borders, title, cut }: Frame, { tree, tolerance, report }: WorkingDrawing): boolean {
  if (!cut) return title !== undefined
  const inner = borders[borders.length - 1]
  const drilled = tree.childrenOf(inner).filter((loop) => tree.childrenOf(loop).length > 0)
  const isInsideOut = !title && readingOfRectangle(inner, tree, tolerance) === 'ignore'
  if (isInsideOut && drilled.length > 1 && borders.length === 1) return false
  const taken = report.choiceOn('frame', title || isInsideOut ? 'ignore' : 'cut')
  const finding = title ? 'A drawing frame with its title block' : 'A rectangle with the size of a drawing frame'
  report.doubt('frame', taken, { text: () => finding })
  return taken === 'ignore'
}

function keptViews(
  all: readonly View[],
  likelier: readonly View[],
  areBeside: boolean,
  drawing: WorkingDrawing
): Set<View> {
  const { report, confirmed } = drawing
  const others = all.length - likelier.length
  if (others === 0) return new Set(all)
  const taken = report.choiceOn('views', 'ignore')
  const finding = areBeside
    ? `The cutting outline lies beside the frame. ${counted(others, 'view')} inside it`
    : `${counted(others, 'other view')} or symbol${others === 1 ? '' : 's'} beside the flat view`
  report.doubt('views', taken, { text: () => finding })
  return new Set(taken === 'cut' ? all : [...likelier, ...all.filter(({ loops }) => confirmed.has(loops[0]))])
}

function settledFactor(stated: StatedScale | undefined, report: Report): number {
  if (!stated) return 1
  const taken = report.choiceOn('scale', stated.applies ? 'apply' : 'ignore')
  report.doubt('scale', taken, {
    text: () => `By ${stated.source} the drawing has the scale ${scaleText(stated.factor)}`
  })
  return taken === 'apply' ? stated.factor : 1
}

/** Those on the kept views, and any outline that fails to close, which must still be refused. The rest is annotation. */
function strokesToKeep(strokes: readonly Chain[], kept: readonly View[], tolerance: number): Chain[] {
  const search = indexBoxes(kept.map(({ box }) => growBox(box, tolerance)))
  const isOnView = (box: Box): boolean =>
    search(boxAt(centreOf(box))).some((index) => boxContains(growBox(kept[index].box, tolerance), box))
  const largest = kept.reduce((most, { box }) => Math.max(most, boxArea(box)), 0)
  const broken = runsOf(strokes, tolerance).filter(({ closes, gaps, strokes: own }) => {
    const lacking = gaps.reduce((sum, { width }) => sum + width, 0)
    return closes && lacking <= BROKEN_SHARE * chainLength(own.flat()) && boxArea(chainBox(own.flat())) > largest
  })
  return [...strokes.filter((stroke) => isOnView(chainBox(stroke))), ...broken.flatMap((run) => run.strokes)]
}
