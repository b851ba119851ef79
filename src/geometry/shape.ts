import { anticlockwise, clockwise, type Contour, segmentsOf, signedArea } from './contour'
import { placeVertices, type Pose } from './pose'
import type { Segment } from './segment'

/** A piece of metal: what lies inside the outline and outside every hole. */
export interface Shape {
  readonly outline: Contour
  readonly holes: readonly Contour[]
}

export function netArea(shape: Shape): number {
  return shape.holes.reduce((area, hole) => area - Math.abs(signedArea(hole)), Math.abs(signedArea(shape.outline)))
}

export function placeShape(shape: Shape, pose: Pose): Shape {
  return { outline: placeVertices(shape.outline, pose), holes: shape.holes.map((hole) => placeVertices(hole, pose)) }
}

/** Every edge, directed so that the metal lies on its left. */
export function boundaryOf(shape: Shape): Segment[] {
  return [anticlockwise(shape.outline), ...shape.holes.map(clockwise)].flatMap((contour) => segmentsOf(contour))
}
