/** What travels with a part without bounding it: marks, bend lines, forms and text. */
import { boxHeight, boxWidth, growBox } from '../../geometry/box'
import { indexBoxes } from '../../geometry/box-index'
import { type Chain, chainBox, chainEnd, chainLength } from '../../geometry/chain'
import { segmentsOf, verticesOf } from '../../geometry/contour'
import { bearing, type Point } from '../../geometry/point'
import { toRadians } from '../../geometry/pose'
import { distanceToSegment, type Segment } from '../../geometry/segment'
import type { Mark } from '../../model/part'
import type { ContourTree } from './contours/contour-tree'
import { joinedUp } from './contours/heal'
import type { Loop } from './contours/loop'
import { addTo, boxAt, isClosed, longerSide, piecesOf } from './contours/pieces'
import { bendInNote, type Direction, type StrokeMark } from './entities/bend-direction'
import { isCut } from './entities/layers'
import type { Lettering } from './entities/lettering'
import type { RolePath } from './entities/role-path'
import type { Report } from './report'

/** A line that is no contour of a part. A dashed one is a bend line if it looks like one. */
export interface MarkLine {
  readonly role: StrokeMark['kind'] | 'dashed'
  readonly chain: Chain
  readonly direction?: Direction
}

export type MarksByOutline = Map<Loop, Mark[]>

/** In millimetres: how far short of the outline a dashed line may stop, at a bend relief, and be a bend line. */
const BEND_END_REACH = 2

/** In heights of its text: how far from its line a bend note may start. */
const NOTE_REACH = 3

/** The lines of a form are joined, because a forming tool is chosen by the whole shape. */
export function markLinesOf(paths: readonly RolePath[], tolerance: number): MarkLine[] {
  const lines: MarkLine[] = []
  const forms = new Map<Direction | undefined, RolePath[]>()
  for (const path of paths) {
    const { role, direction } = path
    if (role === 'form') addTo(forms, direction, path)
    else if (!isCut(role)) lines.push({ role, direction, chain: piecesOf(path.vertices, path.closed) })
  }
  for (const [direction, own] of forms) {
    for (const chain of joinedUp(own, tolerance)) lines.push({ role: 'form', direction, chain })
  }
  return lines
}

/** Lines are clipped to their part, or they would be marked on its neighbours in the nest. */
export function placeMarks(
  lines: readonly MarkLine[],
  texts: readonly Lettering[],
  tree: ContourTree,
  report: Report
): MarksByOutline {
  const marks: MarksByOutline = new Map()
  const dashedContours: Point[] = []
  const inScrap = new Map<string, Segment[]>()
  for (const { role, chain: whole, direction } of lines) {
    const stretches = tree.divide(whole, role !== 'mark' && role !== 'slit')
    if (role === 'dashed' && isClosed(whole) && stretches.some(({ outline }) => outline)) {
      dashedContours.push(whole[0].start)
    }
    for (const { outline, chain } of stretches) {
      if (!outline) for (const segment of chain) addTo(inScrap, role, segment)
      if (!outline || (role === 'dashed' && (stretches.length > 1 || !looksLikeBend(chain, outline)))) continue
      const closed = isClosed(chain)
      const kind = role === 'dashed' ? 'bend' : role
      addTo(marks, outline, { kind, vertices: verticesOf(chain, closed), closed, ...(direction && { direction }) })
    }
  }
  report.warnAt(dashedContours, 'dashed contour', 'not cut')
  if ([...inScrap.values()].some((segments) => surrounds(segments, tree))) {
    report.warn('Dashed, bend or marking lines surround a part; if they are its outline, it is really a hole')
  }
  for (const text of texts) {
    const outline = tree.outlineAt(text, false)
    if (outline && text.height <= longerSide(outline.box)) addTo(marks, outline, text)
  }
  return marks
}

/** A note such as "UP 90°" gives the bend line beside it its angle, and its direction unless its layer did. */
export function applyBendNotes(marks: MarksByOutline, texts: readonly Lettering[]): void {
  const notes = texts.filter(({ text }) => bendInNote(text))
  if (notes.length === 0) return
  const bends = [...marks.values()].flat().filter((mark): mark is StrokeMark => mark.kind === 'bend')
  const chains = bends.map(({ vertices, closed }) => segmentsOf(vertices, closed))
  const search = indexBoxes(chains.map(chainBox))
  for (const note of notes) {
    const reach = NOTE_REACH * note.height
    const beside = search(growBox(boxAt(note), reach))
      .filter((index) => runsAlong(chains[index], note))
      .map((index) => ({ bend: bends[index], apart: distanceToSegment(chains[index][0], note) }))
      .sort((a, b) => a.apart - b.apart)
      .at(0)
    if (beside && beside.apart <= reach) Object.assign(beside.bend, { ...bendInNote(note.text), ...beside.bend })
  }
}

/** Near a corner, a note may start closer to the line that it stands square on. */
function runsAlong(chain: Chain, note: Lettering): boolean {
  return Math.abs(Math.cos(bearing(chain[0].start, chainEnd(chain)) - toRadians(note.rotation))) > Math.SQRT1_2
}

/** Long enough to go round their own box, as a circle does, and with a loop inside it. */
function surrounds(segments: Chain, tree: ContourTree): boolean {
  const box = chainBox(segments)
  return chainLength(segments) > 1.4 * (boxWidth(box) + boxHeight(box)) && tree.holdsLoop(box)
}

/** Centre lines overshoot the part or stay near a hole. A bend line runs to the edge, or across most of the part. */
function looksLikeBend(chain: Chain, outline: Loop): boolean {
  if (chain.some((segment) => segment.kind === 'arc')) return false
  const ends = [chain[0].start, chainEnd(chain)]
  const across = Math.min(boxWidth(outline.box), boxHeight(outline.box))
  return ends.some((end) => outline.passes(end, BEND_END_REACH)) || chainLength(chain) > 0.75 * across
}
