import type { DxfPart } from '../dxf/reading'
import { millimetres, quoted } from '../phrases'

/** A list names a gauge, and the model may be drawn at another value for it. */
const SAME_GAUGE = 0.05

/** Warns where an order list's thickness is not the one that a model was unfolded with. The list's is used. */
export function thicknessMismatches(listed: number | undefined, parts: readonly DxfPart[]): string[] {
  return parts.flatMap(({ drawing, thickness }) =>
    listed && thickness && Math.abs(listed / thickness - 1) > SAME_GAUGE
      ? `says ${millimetres(listed)}, but ${quoted(drawing.name)} is modelled ${millimetres(thickness)} thick; the list's thickness is used`
      : []
  )
}
