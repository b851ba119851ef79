import { normalDegrees, sameDirection } from '../../geometry/pose'
import type { Part } from '../../model/part'

/** `auto` leaves it to the part's tools, which allow quarter turns unless one of them cannot be indexed. */
export type RotationMode = 'auto' | 'free' | 'steps' | 'fixed' | 'list'

export function modeOf(rotations: Part['rotations']): RotationMode {
  if (rotations === undefined) return 'auto'
  if (rotations === 'free') return 'free'
  if (rotations.length === 1) return 'fixed'
  return stepOf(rotations) === undefined ? 'list' : 'steps'
}

export function anglesEvery(step: number): number[] {
  return Array.from({ length: Math.ceil(360 / step - 1e-9) }, (_, index) => Number((index * step).toFixed(6)))
}

/** The step, if the angles are all its multiples and nothing else. */
export function stepOf(angles: readonly number[]): number | undefined {
  const step = angles[1]
  if (!(step >= 1)) return undefined
  const even = anglesEvery(step)
  return even.length === angles.length && even.every((angle, at) => sameDirection(angle, angles[at])) ? step : undefined
}

/** Reads "0, 90; 180°". Undefined unless there is at least one angle and nothing else. */
export function parseAngles(text: string): number[] | undefined {
  const words = text.split(/[\s,;°]+/).filter(Boolean)
  if (words.length === 0 || !words.every((word) => /^-?\d{1,3}(\.\d+)?$/.test(word))) return undefined
  return [...new Set(words.map((word) => Number(normalDegrees(Number(word)).toFixed(6))))].sort((a, b) => a - b)
}
