/** A drawing frame on a cut layer would be read as a large part, with the real part as its hole. */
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
import { chainBox } from '../../../geometry/chain'
import { distance, type Point } from '../../../geometry/point'
import { distanceToSegment, type Segment } from '../../../geometry/segment'
import type { Report } from '../report'
import type { Contours } from './heal'
import type { Loop } from './loop'
import { boxAt } from './pieces'

/** A title block takes at most this share of its frame, and an inner border at least this share of the outer. */
const MAX_TITLE_SHARE = 0.4
const MIN_BORDER_SHARE = 0.7

/** More lines than this do not end on a drawing frame. */
const MAX_FRAME_LINES = 200

/** ISO A4 to A0 and ANSI A to E, in millimetres, and what the usual borders take off their length and width. */
// prettier-ignore
const PAPERS = [
  [297, 210], [420, 297], [594, 420], [841, 594], [1189, 841],
  [279.4, 215.9], [431.8, 279.4], [558.8, 431.8], [863.6, 558.8], [1117.6, 863.6]
]
// prettier-ignore
const PAPER_MARGINS = [[0, 0], [10, 10], [20, 20], [25, 10], [10, 25], [30, 20], [20, 30], [25.4, 25.4], [12.7, 12.7]]

/**
 * Leaves out a frame that has a title block: a lettered box ruled off in one of its corners. A rectangle of paper size
 * without one may well be a part, so it stays, with a warning.
 */
export function withoutFrame(contours: Contours, texts: readonly Point[], tolerance: number, report: Report): Contours {
  const borders = bordersOf(contours.loops, tolerance)
  const frame = borders.at(-1)
  if (!frame) return contours
  const others = contours.loops.filter((loop) => !borders.includes(loop))
  const lines = [...contours.strokes, ...others.map((loop) => loop.segments)].flat()
  const title = titleBlockOf(frame.box, lines, texts, tolerance)
  const isDrawn = (box: Box): boolean =>
    boxContains(growBox(frame.box, -tolerance), box) && !(title && boxContains(growBox(title, tolerance), box))
  const loops = others.filter((loop) => isDrawn(loop.box))
  if (loops.length === 0) return contours
  if (!title) {
    if (borders.some(({ box }) => isPaperSize(box))) {
      report.warn('The outermost rectangle has the size of a drawing frame; if it is one, it is read as a part')
    }
    return contours
  }
  report.warn("A drawing frame and its title block were left out; check the part against the drawing's scale")
  return { loops, strokes: contours.strokes.filter((stroke) => isDrawn(chainBox(stroke))) }
}

/** The upright rectangles around everything else, from the outside in. */
function bordersOf(loops: readonly Loop[], tolerance: number): Loop[] {
  const largestFirst = loops.toSorted((a, b) => b.area - a.area)
  const [outer] = largestFirst
  if (loops.length < 2 || !loops.every((loop) => boxContains(growBox(outer.box, tolerance), loop.box))) return []
  const isBorder = ({ area, box, segments }: Loop): boolean =>
    area >= MIN_BORDER_SHARE * outer.area &&
    boxArea(box) - area <= tolerance * (boxWidth(box) + boxHeight(box)) &&
    segments.every(({ kind }) => kind === 'line')
  const count = largestFirst.findIndex((loop) => !isBorder(loop))
  return largestFirst.slice(0, count < 0 ? -1 : count)
}

function titleBlockOf(
  frame: Box,
  lines: readonly Segment[],
  texts: readonly Point[],
  tolerance: number
): Box | undefined {
  const near = (a: number, b: number): boolean => Math.abs(a - b) <= tolerance
  /** The lines that start on one of the corner's sides and stand square on it. */
  const ruledFrom = (corner: Point, along: keyof Point, across: keyof Point): Segment[] =>
    lines
      .filter(({ start, end }) => near(start[along], corner[along]) || near(end[along], corner[along]))
      .filter(({ kind, start, end }) => kind === 'line' && near(start[across], end[across]))
      .slice(0, MAX_FRAME_LINES)
  let title: Box | undefined
  for (const corner of boxCorners(frame)) {
    const [levels, uprights] = [ruledFrom(corner, 'x', 'y'), ruledFrom(corner, 'y', 'x')]
    for (const level of levels) {
      for (const upright of uprights) {
        const meeting = { x: upright.start.x, y: level.start.y }
        const endsThere = [upright.start, upright.end].some((end) => distance(end, meeting) <= tolerance)
        if (!endsThere || distanceToSegment(level, meeting) > tolerance) continue
        const box = boxOfPoints([corner, level.start, level.end])
        const fits = boxArea(box) <= MAX_TITLE_SHARE * boxArea(frame) && boxArea(box) > (title ? boxArea(title) : 0)
        if (fits && texts.some((text) => boxContains(box, boxAt(text)))) title = box
      }
    }
  }
  return title
}

function isPaperSize(box: Box): boolean {
  const [short, long] = [boxWidth(box), boxHeight(box)].sort((a, b) => a - b)
  return PAPERS.some(([length, width]) =>
    PAPER_MARGINS.some(([along, across]) => Math.abs(length - along - long) + Math.abs(width - across - short) < 0.5)
  )
}
