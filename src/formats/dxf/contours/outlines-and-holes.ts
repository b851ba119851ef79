import type { Chain } from '../../../geometry/chain'
import type { Report } from '../report'
import { checkCrossings } from './crossings'
import type { Loop } from './loop'
import { ContourTree } from './contour-tree'

/**
 * Sorts loops into outlines and holes. A "hole" that touches its outline in several places would cut the part in
 * pieces: it is a ring of bend lines drawn on a cut layer, and comes back among the `folds`.
 */
export function outlinesAndHoles(
  loops: readonly Loop[],
  tolerance: number,
  report: Report
): { tree: ContourTree; folds: Chain[] } {
  const touches = checkCrossings(loops, tolerance)
  const tree = new ContourTree(loops, tolerance)
  const severing = touches.filter(
    ({ small, large, places }) => places > 1 && small.parent === large && large.depth === 0
  )
  const folds = new Set(severing.map(({ small }) => small))
  const others = touches.filter(({ small, large }) => !folds.has(small) && !folds.has(large))
  report.warnAt(
    others.map(({ point }) => point),
    'place',
    'two contours touch, and each is cut by itself'
  )
  if (folds.size === 0) return { tree, folds: [] }
  const kept = loops.filter((loop) => !folds.has(loop))
  return { tree: new ContourTree(kept, tolerance), folds: [...folds].map((loop) => loop.segments) }
}
