import type { Mark } from './part'

export type Direction = 'up' | 'down'

/** Where a bend or a form goes, seen on the sheet. A mirrored copy lies face down, so its directions swap. */
export function directionOnSheet(mark: Mark, mirrored = false): Direction | undefined {
  if (mark.kind === 'text' || mark.direction === undefined) return undefined
  return (mark.direction === 'up') === mirrored ? 'down' : 'up'
}

/** "up 90°", or what is known of that. Empty for a mark that is no bend or form. */
export function bendText(mark: Mark, mirrored = false): string {
  if (mark.kind !== 'bend' && mark.kind !== 'form') return ''
  const angle = mark.angle === undefined ? '' : `${Number(Math.abs(mark.angle).toFixed(1))}°`
  return [directionOnSheet(mark, mirrored), angle].filter(Boolean).join(' ')
}
