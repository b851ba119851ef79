/** Tells the flat view of a technical drawing from its edge views, pictures, details and symbols. */
import { type Box, boxContains, boxHeight, boxOfBoxes, boxWidth, commonBox, growBox } from '../../../geometry/box'
import { type Chain, chainLength } from '../../../geometry/chain'
import type { Point } from '../../../geometry/point'
import { toRadians } from '../../../geometry/pose'
import type { ContourTree } from '../contours/contour-tree'
import type { Loop } from '../contours/loop'
import { circleOf, cornerTurns, meanWidth } from '../contours/loop-shapes'
import { limitedSearch } from '../contours/near-pairs'
import { boxAt, longerSide, middleOf } from '../contours/pieces'
import { bendInNote } from '../entities/bend-direction'
import type { Lettering } from '../entities/lettering'

/** Outlines that touch, with all that lies in them. */
export interface View {
  /** Largest first. */
  readonly loops: readonly Loop[]
  readonly box: Box
  readonly area: number
  /** Without those that reach the outline, as a hole does that is seen from the side. */
  readonly holes: number
  /** The texts that are nearer to it than to any other view. */
  readonly captions: Lettering[]
}

const FLAT_CAPTION = /flat|unfold|develop|blank|abwickl|zuschnitt|d[ée]pli[ée]|sviluppo|desarroll|uitslag|разв[её]рт/i
const OTHER_CAPTION =
  /detail|d[ée]tail|section|\bschnitt|einzelheit|\bcoupe|\biso(metri\S*)?\b|\bformed|\bfolded|\b([A-Z])-\2\b/i

/** In millimetres on the paper: the largest symbol, the thickest edge view, and how far from its view a caption stands. */
const SYMBOL_SIZE = 12
const EDGE_WIDTH = 4
const CAPTION_REACH = 40

/** A view without holes is a symbol too if it has less than this share of the flat view's area. */
const SYMBOL_SHARE = 0.01

/** An edge view is at most this share as wide as the side that it shows. */
const EDGE_SHARE = 0.25

/** In millimetres. */
const SAME_EXTENT = 0.2

/** `loops` are those of the tree that make up the views, largest first. */
export function viewsOf(loops: readonly Loop[], texts: readonly Lettering[], tolerance: number): View[] {
  const search = limitedSearch(loops.map(({ box }) => box))
  const taken = new Set<Loop>()
  const views: View[] = []
  for (const first of loops) {
    if (taken.has(first)) continue
    const members = new Set([first])
    for (const member of members) {
      taken.add(member)
      for (const other of search(growBox(member.box, tolerance)).map((index) => loops[index])) {
        const belongs = other.parent === member || (other.parent === member.parent && touch(member, other, tolerance))
        if (belongs && !taken.has(other)) members.add(other)
      }
    }
    const own = [...members].sort((a, b) => b.area - a.area)
    const outlines = own.filter(({ parent }) => parent === first.parent)
    const area = outlines.reduce((sum, outline) => sum + outline.area, 0)
    const box = boxOfBoxes(outlines.map((outline) => outline.box))
    const holes = own.filter(
      (loop) => loop.parent && loop.parent !== first.parent && !touch(loop, loop.parent, tolerance)
    )
    views.push({ loops: own, box, area, holes: holes.length, captions: [] })
  }
  const searchViews = limitedSearch(views.map(({ box }) => box))
  for (const text of texts) {
    const near = searchViews(growBox(boxAt(text), CAPTION_REACH)).map((index) => views[index])
    const captioned = near.filter(({ box }) => longerSide(box) > SYMBOL_SIZE)
    captioned.sort((a, b) => distanceTo(a.box, text) - distanceTo(b.box, text))[0]?.captions.push(text)
  }
  return views.sort((a, b) => b.area - a.area)
}

function touch(a: Loop, b: Loop, tolerance: number): boolean {
  const meets = (own: Loop, other: Loop): boolean =>
    own.segmentsNear(growBox(other.box, tolerance)).some(({ start }) => other.passes(start, tolerance))
  return meets(a, b) || meets(b, a)
}

function distanceTo(box: Box, point: Point): number {
  const common = commonBox(box, boxAt(point))
  return Math.hypot(Math.min(0, boxWidth(common)), Math.min(0, boxHeight(common)))
}

/** The views to cut, of which there is at least one. A frame may hold several parts. */
export function flatViews(
  views: readonly View[],
  strokes: readonly Chain[],
  bends: readonly Chain[],
  tree: ContourTree
): View[] {
  const narrowed = (among: readonly View[], holds: (view: View) => boolean): readonly View[] =>
    among.some(holds) ? among.filter(holds) : among
  const says = (view: View, pattern: RegExp): boolean => view.captions.some(({ text }) => pattern.test(text))
  const loopsUnder = (lines: readonly Chain[]): Set<Loop | undefined> =>
    new Set(lines.map((line) => tree.loopAround(middleOf(line))))
  const lined = loopsUnder(strokes)
  const bent = loopsUnder(bends)
  const isFlatPattern = (view: View): boolean =>
    says(view, FLAT_CAPTION) || view.captions.some(({ text }) => bendInNote(text)) || bent.has(view.loops[0])

  let left = narrowed(views, ({ box }) => longerSide(box) > SYMBOL_SIZE)
  left = narrowed(left, (view) => !isEdgeView(view, views, lined.has(view.loops[0])))
  left = narrowed(left, (view) => !isPicture(view, lined.has(view.loops[0])))
  left = narrowed(left, (view) => isFlatPattern(view) || !says(view, OTHER_CAPTION))
  left = narrowed(left, isFlatPattern)
  const [main] = left
  return left.filter(
    (view) => view === main || !((view.holes === 0 && view.area < SYMBOL_SHARE * main.area) || isScaledCopy(view, main))
  )
}

/** It has no holes, and is very thin or shows a side of another view in line with it. */
function isEdgeView(view: View, views: readonly View[], hasInnerLines: boolean): boolean {
  if (view.holes > 0) return false
  const width = meanWidth(view.loops[0])
  if (width <= EDGE_WIDTH && view.area <= 2 * view.loops[0].area) return true
  const agree = (a: number, b: number): boolean => Math.abs(a - b) <= SAME_EXTENT
  const { box } = view
  return views.some((other) => {
    if (other === view || (other.holes === 0 && other.area <= view.area + SAME_EXTENT)) return false
    const isBeside = agree(box.minY, other.box.minY) && agree(box.maxY, other.box.maxY)
    const isAbove = agree(box.minX, other.box.minX) && agree(box.maxX, other.box.maxX)
    const side = isBeside ? boxHeight(box) : boxWidth(box)
    return (isBeside || isAbove) && (hasInnerLines || view.loops.length > 1 || width <= EDGE_SHARE * side)
  })
}

/** Seen at a slant, a part shows edges inside its outline, no circles, and hardly a right angle. */
function isPicture({ loops }: View, hasInnerLines: boolean): boolean {
  if (loops.some(circleOf) || !(hasInnerLines || loops.length > 1)) return false
  const corners = cornerTurns(loops[0].segments)
    .map(Math.abs)
    .filter((turn) => turn > toRadians(10))
  const square = corners.filter((turn) => Math.abs(turn - Math.PI / 2) < toRadians(1))
  const slanted = loops[0].segments.filter(
    ({ kind, start, end }) =>
      kind === 'line' && Math.min(Math.abs(start.x - end.x), Math.abs(start.y - end.y)) > SAME_EXTENT
  )
  const showsEdges = hasInnerLines || loops.some(({ parent }, index) => index > 0 && parent === loops[0].parent)
  return showsEdges && square.length <= corners.length / 4 && chainLength(slanted) > 0.3 * loops[0].length
}

/** The same drilled shape at another size. */
function isScaledCopy(view: View, main: View): boolean {
  if (view.holes === 0 || view.loops.length !== main.loops.length || view.area > 0.9 * main.area) return false
  const ratio = view.area / main.area
  return view.loops.every((loop, index) => Math.abs(loop.area / main.loops[index].area / ratio - 1) < 0.01)
}

export function holdsPoint({ box }: View, point: Point, margin: number): boolean {
  return boxContains(growBox(box, margin), boxAt(point))
}
