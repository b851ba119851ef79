import { type Contour, contourBox } from '../geometry/contour'
import { placeVertices } from '../geometry/pose'
import { InputError } from '../model/input-error'
import { readDxf } from './dxf/read-dxf'

/** The outline of a special or forming tool, with the middle of its bounding box on the centre of the station. */
export function readToolDrawing(bytes: Uint8Array, file: string): { outline: Contour; warnings: readonly string[] } {
  const { parts, problem, warnings } = readDxf(bytes, file)
  if (problem) throw new InputError(file, undefined, problem.message)
  if (parts.length !== 1 || parts[0].drawing.holes.length > 0) {
    throw new InputError(file, undefined, "a tool's drawing must hold one closed outline, without holes")
  }
  const { minX, minY, maxX, maxY } = contourBox(parts[0].drawing.outline)
  const outline = placeVertices(parts[0].drawing.outline, { x: -(minX + maxX) / 2, y: -(minY + maxY) / 2, rotation: 0 })
  return { outline, warnings }
}
