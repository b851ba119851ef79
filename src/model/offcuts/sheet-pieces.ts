import { Clipper, ClipType, EndType, FillRule, JoinType, type PathsD, type PolyPathD, PolyTreeD } from 'clipper2-ts'
import { type Box, boxCorners } from '../../geometry/box'
import { anticlockwise, clockwise, type Contour, flatten } from '../../geometry/contour'
import type { Shape } from '../../geometry/shape'

const DECIMALS = 4
const CHORD_TOLERANCE = 0.05
const MITRE_LIMIT = 2

/** The separate pieces of the shape inside the box that are somewhere `minSide` across. They hold no arcs. */
export function piecesWithin(shape: Shape, box: Box, minSide: number): Shape[] {
  const contours = [anticlockwise(shape.outline), ...shape.holes.map(clockwise)]
  const chords = contours.map((contour) => flatten(contour, CHORD_TOLERANCE))
  // A chord across a hollow arc would claim metal that is not there.
  const metal = contours.some((contour) => contour.some(({ bulge }) => bulge)) ? inset(chords, CHORD_TOLERANCE) : chords
  const tree = new PolyTreeD()
  Clipper.booleanOpDWithPolyTree(ClipType.Intersection, metal, [boxCorners(box)], tree, FillRule.Positive, DECIMALS)
  return childrenOf(tree)
    .map((piece) => ({ outline: contourOf(piece), holes: childrenOf(piece).map(contourOf) }))
    .filter(({ outline, holes }) => {
      const core = inset(
        [outline, ...holes].map((contour) => [...contour]),
        minSide / 2 - CHORD_TOLERANCE
      )
      return core.length > 0
    })
}

function inset(paths: PathsD, distance: number): PathsD {
  return Clipper.inflatePathsD(paths, -distance, JoinType.Miter, EndType.Polygon, MITRE_LIMIT, DECIMALS)
}

function childrenOf(node: PolyPathD): PolyPathD[] {
  return Array.from({ length: node.count }, (_, index) => node.child(index))
}

function contourOf(node: PolyPathD): Contour {
  return (node.poly ?? []).map(({ x, y }) => ({ x, y }))
}
