export interface Point {
  readonly x: number
  readonly y: number
}

export function distance(a: Point, b: Point): number {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2)
}

/** The point a share `t` of the way from `a` to `b`. */
export function between(a: Point, b: Point, t: number): Point {
  return { x: a.x + (b.x - a.x) * t, y: a.y + (b.y - a.y) * t }
}

/** The direction from `from` to `to`, in radians anticlockwise from the x axis. */
export function bearing(from: Point, to: Point): number {
  return Math.atan2(to.y - from.y, to.x - from.x)
}

/** The point `length` away from `from` in the direction `radians`. */
export function polar(from: Point, radians: number, length: number): Point {
  return { x: from.x + length * Math.cos(radians), y: from.y + length * Math.sin(radians) }
}
