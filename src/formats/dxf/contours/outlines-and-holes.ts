import type { Point } from '../../../geometry/point'
import type { WorkingDrawing } from '../working-drawing'
import { warnOfCornerLoops, withoutCornerLoops } from './corner-loops'
import { touchesIn } from './crossings'

/**
 * Leaves only loops that can be outlines and holes, or refuses the drawing. A "hole" that touches its outline in several
 * places would cut the part in pieces: it is a ring of bend lines drawn on a cut layer, and goes to the strokes.
 */
export function checkOutlinesAndHoles(drawing: WorkingDrawing): void {
  const { tolerance, report, loops } = drawing
  const cornerLoops: Point[] = []
  const mended = loops.map((loop) => withoutCornerLoops(loop, tolerance, cornerLoops))
  drawing.replaceLoops(
    loops.filter((loop, index) => loop !== mended[index]),
    mended.filter((loop, index) => loop !== loops[index])
  )
  warnOfCornerLoops(cornerLoops, report)

  const touches = touchesIn(drawing.tree)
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
  drawing.replaceLoops([...folds], [])
  drawing.strokes = [...drawing.strokes, ...[...folds].map((loop) => loop.segments)]
}
