/**
 * A finished layout drawn inside the rectangle of its sheet reads inside out: the parts as windows, and their holes as
 * tiny parts. Small holes give it away, because they then lie at an even depth.
 */
import { boxHeight, boxWidth } from '../../../geometry/box'
import { MILLIMETRES_PER_INCH } from '../../../model/units'
import type { ContourTree } from '../contours/contour-tree'
import type { Loop } from '../contours/loop'
import { isUprightRectangle, roundOf } from '../contours/loop-shapes'
import { longerSide } from '../contours/pieces'
import type { Choice } from '../doubts'
import { countedAt } from '../report'
import type { WorkingDrawing } from '../working-drawing'
import { wordsOn } from './outline-lettering'
import { ringedHoleIn } from './second-circles'

/** In millimetres: a hole that is too small to be a part, and one that is likelier a hole. */
const HOLE = { certain: 16, likely: 40 }

/** A part that is nested in a window takes more of it than this. */
const HOLE_SHARE = 0.12

/** The lengths and widths in which sheets are sold. */
const STOCK_SIDES = [
  ...[1000, 1250, 1500, 2000, 2500, 3000, 4000, 6000],
  ...[24, 36, 48, 60, 72, 96, 120, 144].map((inches) => inches * MILLIMETRES_PER_INCH),
  ...[1220, 2440, 3050]
]

/** The share of a sheet that the parts of a finished layout cover at least. */
const LEAST_FILL = 0.3

/** Returns whether a sheet was left out. */
export function dropStockOutlines(drawing: WorkingDrawing): boolean {
  const { tree, tolerance, report } = drawing
  const findings = tree.loops.flatMap((loop) => {
    const mayBeSheet = loop.depth === 0 && isUprightRectangle(loop, tolerance) && !drawing.confirmed.has(loop)
    const likelier = mayBeSheet ? readingOfRectangle(loop, tree, tolerance) : undefined
    return likelier ? { loop, likelier, place: loop.start } : []
  })
  const settled = report.settle(
    'sheet',
    findings,
    (places) => `Other contours lie in ${countedAt(places, 'rectangle')}`,
    'every part'
  )
  const sheets = (settled.get('ignore') ?? []).map(({ loop }) => loop)
  drawing.reassign(sheets, 'ignore')
  return sheets.length > 0
}

/** Undefined when nothing suggests a sheet. */
export function readingOfRectangle(rectangle: Loop, tree: ContourTree, tolerance: number): Choice<'sheet'> | undefined {
  const inner = tree.childrenOf(rectangle)
  const isStock = [boxWidth(rectangle.box), boxHeight(rectangle.box)].every((side) =>
    STOCK_SIDES.some((sold) => Math.abs(side - sold) <= 1)
  )
  const isFilled = inner.reduce((sum, { area }) => sum + area, 0) >= LEAST_FILL * rectangle.area
  const weakest = isStock && isFilled ? 'cut' : undefined
  if (inner.every((loop) => tree.childrenOf(loop).length === 0)) return weakest

  const words = wordsOn(rectangle, tree).filter(({ likelier }) => likelier !== 'parts')
  const letters = new Set(words.flatMap((word) => word.letters.map(({ loop }) => loop)))
  const isHoleOf = (parent: Loop) => (loop: Loop) =>
    loop.area <= HOLE_SHARE * parent.area &&
    (tree.childrenOf(loop).length === 0 || ringedHoleIn(loop, tree)?.likelier === 'ignore')
  const ownHoles = inner
    .filter(isHoleOf(rectangle))
    .filter((loop) => longerSide(loop.box) <= HOLE.likely && roundOf(loop))
  const filled = inner.filter(
    (loop) => tree.childrenOf(loop).length > 0 && !letters.has(loop) && ringedHoleIn(loop, tree)?.likelier !== 'ignore'
  )
  const holesByPart = filled.map((loop) => tree.childrenOf(loop).filter(isHoleOf(loop)))
  const holes = holesByPart.flat()
  if (ownHoles.length > 0 && holes.length < (isStock ? 1 : 4) * ownHoles.length) return undefined

  const drilled = filled.filter((_, index) => holesByPart[index].length > 0)
  const certain = holes.filter(
    (hole) => longerSide((ringedHoleIn(hole, tree)?.hole ?? hole).box) <= HOLE.certain
  ).length
  const shaped = drilled.some((loop) => !isUprightRectangle(loop, tolerance))
  const several = drilled.length >= 2 && (shaped || holes.length > drilled.length)
  if (certain >= 2 || several || (isStock && (drilled.length > 0 || filled.length >= 2))) return 'ignore'
  return drilled.length > 0 || filled.length >= 2 ? 'cut' : weakest
}
