/** The cutting face of a tool. */
import { boxHeight, boxWidth } from '../../geometry/box'
import { circle, type Contour, contourBox, contourLength, flatten, rectangle } from '../../geometry/contour'
import { placeVertices } from '../../geometry/pose'
import type { OutputUnits } from '../cutting-profile'
import type { PunchTool } from '../machine'
import { formatLength, formatSize } from '../units'
import type { Hit, Lack, ShapedTool } from './tooling'

const CHORD_TOLERANCE = 0.005

export function isShaped(tool: PunchTool): tool is ShapedTool {
  return tool.shape !== undefined
}

/** Along x and y at angle 0. They mean nothing for a special tool. */
export function sizeOf({ shape, length = 0, width = length }: Lack['wanted']): { length: number; width: number } {
  return { length, width: shape === 'round' || shape === 'square' ? length : width }
}

/** At angle 0, about the centre of the station. */
export function faceOf(tool: ShapedTool): Contour {
  if (tool.shape === 'special') return tool.outline ?? []
  const { length, width } = sizeOf(tool)
  if (tool.shape === 'square' || tool.shape === 'rectangle') {
    return placeVertices(rectangle(length, width), { x: -length / 2, y: -width / 2, rotation: 0 })
  }
  if (length === width) return circle({ x: 0, y: 0 }, length / 2)
  const radius = Math.min(length, width) / 2
  const flat = Math.abs(length - width) / 2
  const lying = [
    { x: -flat, y: -radius },
    { x: flat, y: -radius, bulge: 1 },
    { x: flat, y: radius },
    { x: -flat, y: radius, bulge: 1 }
  ]
  return placeVertices(lying, { x: 0, y: 0, rotation: length > width ? 0 : 90 })
}

/** What the hit takes out of the sheet, or for a forming tool the form. */
export function contourOfHit({ tool, x, y, angle }: Hit): Contour {
  return placeVertices(faceOf(tool), { x, y, rotation: angle })
}

export function perimeterOf(tool: ShapedTool): number {
  return contourLength(faceOf(tool))
}

export function narrowestOf(tool: ShapedTool): number {
  const box = contourBox(faceOf(tool))
  return Math.min(boxWidth(box), boxHeight(box))
}

/** Of the smallest station that takes the tool. */
export function diagonalOf(tool: ShapedTool): number {
  return 2 * flatten(faceOf(tool), CHORD_TOLERANCE).reduce((most, { x, y }) => Math.max(most, Math.hypot(x, y)), 0)
}

/** "round 5.5 mm", "obround 20 × 7 mm". */
export function shapeText(tool: Lack['wanted'], units?: OutputUnits): string {
  const { length, width } = sizeOf(tool)
  if (length === 0) return tool.shape
  const isEven = tool.shape === 'round' || tool.shape === 'square'
  return `${tool.shape} ${isEven ? formatLength(length, units) : formatSize(length, width, units)}`
}
