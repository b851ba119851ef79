import { millimetres } from '../../phrases'
import { Loop } from '../contours/loop'
import { withTrueArcs } from '../contours/short-lines'
import { countedAt } from '../report'
import type { WorkingDrawing } from '../working-drawing'

/** Replaces runs of short lines by arcs, with a warning if that moves an edge by more than the join tolerance. */
export function restoreArcs(drawing: WorkingDrawing, curveTolerance: number): void {
  const { report } = drawing
  const found = drawing.loops.flatMap((loop) => {
    const rounded = withTrueArcs(loop, curveTolerance)
    return rounded ? { loop, ...rounded } : []
  })
  if (found.length === 0) return
  const height = found.reduce((most, each) => Math.max(most, each.height), 0)
  const taken = report.choiceOn('short-lines', 'arcs')
  report.doubt('short-lines', taken, {
    places: found.flatMap(({ places }) => places),
    text: (places) => `Short lines within ${millimetres(height)} of a circle, in ${countedAt(places, 'run')}`,
    grave: height > drawing.tolerance
  })
  if (taken === 'lines') return
  drawing.replaceLoops(
    found.map(({ loop }) => loop),
    found.map(({ chain }) => new Loop(chain))
  )
}
