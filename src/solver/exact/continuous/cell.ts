/** Closed convex regions. One may be a segment or a point: that is an exact fit, and a proof must not lose it. */
import type { Box } from '../../../geometry/box'
import { between, distance, type Point } from '../../../geometry/point'

/** Its corners, anticlockwise. None if it is empty. */
export type Cell = readonly Point[]

/** The points whose product with the unit vector (x, y) is at most `reach`. */
export interface HalfPlane extends Point {
  readonly reach: number
}

export const AXES: readonly Point[] = [
  { x: 1, y: 0 },
  { x: 0, y: 1 },
  { x: -1, y: 0 },
  { x: 0, y: -1 }
]

export function opposite({ x, y, reach }: HalfPlane): HalfPlane {
  return { x: -x, y: -y, reach: -reach }
}

/** How far the cell goes in a direction. */
export function reachOf(cell: Cell, { x, y }: Point): number {
  return cell.reduce((most, corner) => Math.max(most, corner.x * x + corner.y * y), -Infinity)
}

export function sidesOfBox({ minX, minY, maxX, maxY }: Box): HalfPlane[] {
  return [maxX, maxY, -minX, -minY].map((reach, side) => ({ ...AXES[side], reach }))
}

/** One for each edge longer than the tolerance. A segment has two, and needs the axes to close its ends. */
export function sidesOf(cell: Cell, tolerance: number): HalfPlane[] {
  return cell.flatMap((from, index) => {
    const to = cell[(index + 1) % cell.length]
    const length = distance(from, to)
    if (length <= tolerance) return []
    const normal = { x: (to.y - from.y) / length, y: (from.x - to.x) / length }
    return { ...normal, reach: reachOf(cell, normal) }
  })
}

/** What lies in all the half-planes. A corner within the tolerance of one stays. */
export function clip(whole: Cell, halves: readonly HalfPlane[], tolerance: number): Cell {
  return halves.reduce((cell, { x, y, reach }) => {
    const excesses = cell.map((corner) => corner.x * x + corner.y * y - reach)
    if (excesses.every((excess) => excess <= tolerance)) return cell
    const kept: Point[] = []
    cell.forEach((from, index) => {
      const next = (index + 1) % cell.length
      const here = excesses[index]
      const there = excesses[next]
      if (here <= tolerance) kept.push(from)
      if (Math.min(here, there) < -tolerance && Math.max(here, there) > tolerance)
        kept.push(between(from, cell[next], here / (here - there)))
    })
    const distinct = kept.filter((corner, index) => distance(corner, kept[(index + 1) % kept.length]) > tolerance)
    return distinct.length > 0 ? distinct : kept.slice(0, 1)
  }, whole)
}
