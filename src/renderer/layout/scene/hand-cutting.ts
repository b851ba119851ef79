import { placePoint } from '../../../geometry/pose'
import type { Catalogue } from '../../../model/catalogue'
import { handOrderOf } from '../../../model/hand-cutting'
import type { Placement } from '../../../model/plan'
import type { Pen } from '../canvas/pen'
import type { Palette } from '../colours'
import { centreOf } from '../editing/moves'

/** A dot for a start, a ring for a micro-joint, and a number for a turn. */
export function drawHandCutting(pen: Pen, catalogue: Catalogue, placements: Placement[], palette: Palette): void {
  for (const copy of placements) {
    if (!copy.cutting) continue
    const starts = (copy.cutting.starts ?? []).map((point) => placePoint(point, copy))
    const joints = (copy.cutting.joints ?? []).map((point) => placePoint(point, copy))
    pen.dots(starts, 4.5, palette.accent)
    pen.dots(joints, 4.5, palette.text)
    pen.dots(joints, 2.5, palette.panel)
  }
  handOrderOf({ placements }).forEach((index, rank) => {
    const style = { colour: palette.onAccent, plate: palette.accent, offset: { x: 0, y: -18 } }
    pen.text(String(rank + 1), centreOf(catalogue.box(placements[index])), style)
  })
}
