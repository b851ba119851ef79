/**
 * Where one silhouette may stand, measured from another, as choices among convex cells. Both models start from the
 * no-fit polygons of the two silhouettes' convex parts, which together are exactly the offsets that overlap.
 */
import { type Box, boxCorners, boxesMeet, boxOfPoints, growBox } from '../../../geometry/box'
import { contourLength, signedArea } from '../../../geometry/contour'
import { distance } from '../../../geometry/point'
import { convexHull } from '../../../geometry/polygon'
import type { Silhouette } from '../../kernel/collision/silhouette'
import { convexNoFit, convexPartsOf } from '../../kernel/lp/no-fit-parts'
import { type Cell, clip, type HalfPlane, opposite, reachOf, sidesOf, sidesOfBox } from './cell'

export type Formulation = 'slices' | 'nfp-cover'

/** The offset must lie in some cell of every choice. Offsets outside `within` are left out. */
export function choicesOf(
  formulation: Formulation,
  [fixed, moving]: readonly [Silhouette, Silhouette],
  within: Box,
  tolerance: number
): Cell[][] {
  const whole = boxCorners(within)
  const noFits = convexNoFits(fixed, moving, tolerance).filter((noFit) => isCutBy(whole, noFit, tolerance))
  if (formulation === 'slices') return [slices(whole, noFits, tolerance)]
  return noFits.map((noFit) => outside(whole, wedgesAround(noFit, tolerance), tolerance))
}

/** The largest first, and without those that lie inside another. */
function convexNoFits(fixed: Silhouette, moving: Silhouette, tolerance: number): Cell[] {
  const others = convexPartsOf(moving)
  const sums = convexPartsOf(fixed)
    .flatMap((own) => others.map((other) => convexNoFit(own, other)))
    .sort((a, b) => signedArea(b) - signedArea(a))
  const sides = sums.map((sum) => sidesOf(sum, tolerance))
  return sums.filter((sum, index) => !sides.slice(0, index).some((larger) => liesIn(sum, larger, tolerance)))
}

/** The covering model: beyond one edge. Not being beyond the next as well keeps two binaries from meaning the same. */
function wedgesAround(noFit: Cell, tolerance: number): HalfPlane[][] {
  const sides = sidesOf(noFit, tolerance)
  return sides.map((side, index) => [opposite(side), sides[(index + 1) % sides.length]])
}

/** To the left, to the right, or straight above or below one edge. So each slice bounds x, and with it the length. */
function slabsAround(noFit: Cell, tolerance: number): HalfPlane[][] {
  const [right, , left] = sidesOfBox(boxOfPoints(noFit))
  const slabs = noFit.flatMap((from, index) => {
    const to = noFit[(index + 1) % noFit.length]
    if (Math.abs(to.x - from.x) <= tolerance) return []
    const [end, , start] = sidesOfBox(boxOfPoints([from, to]))
    return [[start, end, opposite(sidesOf([from, to], tolerance)[0])]]
  })
  return [[opposite(left)], [opposite(right)], ...slabs]
}

function outside(cell: Cell, around: readonly HalfPlane[][], tolerance: number): Cell[] {
  return around.map((halves) => clip(cell, halves, tolerance)).filter((rest) => rest.length > 0)
}

/** Fischetti and Luzzi's slices: all that is outside the whole no-fit polygon, in few convex cells. */
function slices(whole: Cell, noFits: readonly Cell[], tolerance: number): Cell[] {
  let cells = [whole]
  for (const noFit of noFits) {
    const around = slabsAround(noFit, tolerance)
    const cut = new Set(cells.filter((cell) => isCutBy(cell, noFit, tolerance)))
    cells = cells.filter((cell) => !cut.has(cell))
    for (const cell of cut)
      for (const rest of outside(cell, around, tolerance)) cells = withCell(cells, rest, tolerance)
  }
  const solids = cells.filter((cell) => !isThin(cell, tolerance))
  return cells.filter((cell) => !isThin(cell, tolerance) || !isCovered(cell, solids, tolerance))
}

/** Joins the cell with every other with which it makes a convex one. */
function withCell(cells: readonly Cell[], cell: Cell, tolerance: number): Cell[] {
  const box = growBox(boxOfPoints(cell), tolerance)
  for (const [index, other] of cells.entries()) {
    if (!boxesMeet(box, boxOfPoints(other))) continue
    if (liesIn(cell, boundsOf(other, tolerance), tolerance)) return [...cells]
    const rest = cells.toSpliced(index, 1)
    if (liesIn(other, boundsOf(cell, tolerance), tolerance)) return withCell(rest, cell, tolerance)
    if (isThin(cell, tolerance) || isThin(other, tolerance)) continue
    const hull = convexHull([...cell, ...other])
    const added = signedArea(hull) - signedArea(cell) - signedArea(other)
    if (Math.abs(added) <= JOIN_ROUNDING * signedArea(hull)) return withCell(rest, hull, tolerance)
  }
  return [...cells, cell]
}

/** Two cells are one if their hull has their area, to this share. */
const JOIN_ROUNDING = 1e-12

function isThin(cell: Cell, tolerance: number): boolean {
  return cell.length < 3 || signedArea(cell) <= tolerance * contourLength(cell)
}

/** Whether a thin cell only runs along the edges of solid ones. */
function isCovered(thin: Cell, solids: readonly Cell[], tolerance: number): boolean {
  const start = thin.reduce((a, b) => (distance(thin[0], b) > distance(thin[0], a) ? b : a))
  const end = thin.reduce((a, b) => (distance(start, b) > distance(start, a) ? b : a))
  const stretches = solids
    .map((solid) => clip([start, end], boundsOf(solid, tolerance), tolerance).map((point) => distance(start, point)))
    .filter((along) => along.length > 0)
    .sort((a, b) => Math.min(...a) - Math.min(...b))
  let covered = 0
  for (const along of stretches) if (Math.min(...along) <= covered + tolerance) covered = Math.max(covered, ...along)
  return stretches.length > 0 && covered >= distance(start, end) - tolerance
}

function boundsOf(cell: Cell, tolerance: number): HalfPlane[] {
  return [...sidesOfBox(boxOfPoints(cell)), ...sidesOf(cell, tolerance)]
}

function liesIn(cell: Cell, halves: readonly HalfPlane[], tolerance: number): boolean {
  return halves.every((half) => reachOf(cell, half) <= half.reach + tolerance)
}

/** Whether some of the cell is inside the no-fit polygon by more than the tolerance. */
function isCutBy(cell: Cell, noFit: Cell, tolerance: number): boolean {
  if (!boxesMeet(boxOfPoints(cell), boxOfPoints(noFit))) return false
  const inner = sidesOf(noFit, tolerance).map((side) => ({ ...side, reach: side.reach - 2 * tolerance }))
  return clip(cell, inner, tolerance / 2).length > 0
}
