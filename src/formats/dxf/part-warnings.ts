/** Gives each part the warnings that bear on it, so that they outlast the import. None names the file. */
import type { Box } from '../../geometry/box'
import type { Point } from '../../geometry/point'
import { addTo } from './contours/pieces'
import type { DxfPart } from './reading'
import type { Warning } from './report'

/** `copyAt` gives the very box, among the parts' `copies`, of the copy that holds a point. */
export function withOwnWarnings(
  parts: readonly DxfPart[],
  warnings: readonly Warning[],
  copyAt: (point: Point) => Box | undefined
): readonly DxfPart[] {
  if (warnings.length === 0) return parts
  const partOfCopy = new Map<Box | undefined, DxfPart>(parts.flatMap((part) => part.copies.map((box) => [box, part])))
  const lines = new Map<DxfPart | undefined, string[]>()
  for (const { places, text } of warnings) {
    const placesByPart = new Map<DxfPart | undefined, Point[]>(places ? [] : parts.map((part) => [part, []]))
    for (const place of places ?? []) addTo(placesByPart, partOfCopy.get(copyAt(place)), place)
    for (const [part, own] of placesByPart) addTo(lines, part, text(own))
  }
  return parts.map((part) => withWarnings(part, lines.get(part) ?? []))
}

/** Puts `lines` before the warnings that the part has. */
export function withWarnings(part: DxfPart, lines: readonly string[]): DxfPart {
  if (lines.length === 0) return part
  return { ...part, drawing: { ...part.drawing, warnings: [...lines, ...(part.drawing.warnings ?? [])] } }
}
