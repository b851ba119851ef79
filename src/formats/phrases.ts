import type { Point } from '../geometry/point'

/** "1 gap", "2 gaps". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}

/** To a micrometre, without trailing zeros. */
export function millimetres(length: number): string {
  return `${Number(length.toFixed(3))} mm`
}

export function position({ x, y }: Point): string {
  return `(${Number(x.toFixed(2))}, ${Number(y.toFixed(2))})`
}

const MAX_QUOTED_LENGTH = 60

/** Users' text inside a message, cut short if it is long. */
export function quoted(text: string): string {
  return `"${text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text}"`
}
