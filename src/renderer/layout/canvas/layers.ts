/** A drawing as plain data, for either painter. Each layer is one figure stamped at many poses. */
import type { Vertex } from '../../../geometry/contour'
import type { Pose } from '../../../geometry/pose'
import type { Shape } from '../../../geometry/shape'
import type { Camera } from './camera'

export interface Stroke {
  readonly vertices: readonly Vertex[]
  readonly closed: boolean
}

export interface FillLayer {
  readonly kind: 'fill'
  readonly shape: Shape
  readonly poses: readonly Pose[]
  /** `#rrggbb` or `#rrggbbaa`. */
  readonly colour: string
}

export interface LineLayer {
  readonly kind: 'line'
  readonly strokes: readonly Stroke[]
  readonly poses: readonly Pose[]
  readonly colour: string
  /** The line is as wide as both together: one part holds on screen, the other grows with the zoom. */
  readonly pixels: number
  readonly millimetres?: number
  readonly dashed?: boolean
}

/** Painters keep what they built for a layer, a shape or a list of strokes for as long as they meet the same object. */
export type Layer = FillLayer | LineLayer

export interface Painter {
  paint(layers: readonly Layer[], camera: Camera, pixelRatio: number): void
  dispose(): void
}

export const DASH_PIXELS = 6
export const DASH_GAP_PIXELS = 4

/** For figures that are given in sheet coordinates. */
export const IN_PLACE: readonly Pose[] = [{ x: 0, y: 0, rotation: 0 }]

/** Remembers the result for as long as the argument lives. */
export function perObject<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>()
  return (key) => {
    const value = known.get(key) ?? make(key)
    known.set(key, value)
    return value
  }
}

export const edgesOf = perObject((shape: Shape): readonly Stroke[] =>
  [shape.outline, ...shape.holes].map((vertices) => ({ vertices, closed: true }))
)
