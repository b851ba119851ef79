import type { Point } from './point'

/** A closed loop of straight edges. */
export type Ring = readonly Point[]

/** The outline anticlockwise, then each hole clockwise: the metal always lies to the left. */
export type Polygon = readonly Ring[]

/** Twice the signed area of the triangle: positive when the path `a`, `b`, `c` turns left. */
export function turn(a: Point, b: Point, c: Point): number {
  return (b.x - a.x) * (c.y - b.y) - (b.y - a.y) * (c.x - b.x)
}

/** Anticlockwise, by the monotone chain (Andrew 1979). */
export function convexHull(points: readonly Point[]): Point[] {
  const sorted = [...points].sort((a, b) => a.x - b.x || a.y - b.y)
  const half = (ordered: readonly Point[]): Point[] => {
    const chain: Point[] = []
    for (const point of ordered) {
      while (chain.length > 1 && turn(chain[chain.length - 2], chain[chain.length - 1], point) <= 0) chain.pop()
      chain.push(point)
    }
    return chain.slice(0, -1)
  }
  return [...half(sorted), ...half(sorted.reverse())]
}
