/** The straight sides of placed parts, and the shifts that bring two of them a given distance apart. */
import { distance, type Point } from '../../geometry/point'
import type { Segment } from '../../geometry/segment'

/** With its metal on the left, looking along it. */
export interface Side {
  readonly start: Point
  /** Of unit length. */
  readonly along: Point
  readonly length: number
}

/** How one side lies to another that faces it. A shift of the first changes both figures. */
export interface Facing {
  readonly side: Side
  /** Of unit length, from the first side towards the other. */
  readonly outward: Point
  readonly gap: number
  /** Where the other side starts and ends, measured along the first. */
  readonly from: number
  readonly to: number
}

/** Sides are parallel when the longer strays by less than this, in mm. */
const STRAY = 0.002
/** Of a part's sides only the longest are tried. */
const MAX_SIDES = 12

export function dot(a: Point, b: Point): number {
  return a.x * b.x + a.y * b.y
}

export function cross(a: Point, b: Point): number {
  return a.x * b.y - a.y * b.x
}

export function sidesOf(edges: readonly Segment[], shortest: number): Side[] {
  return edges
    .filter(({ kind }) => kind === 'line')
    .map(({ start, end }) => {
      const length = distance(start, end)
      return { start, along: { x: (end.x - start.x) / length, y: (end.y - start.y) / length }, length }
    })
    .filter(({ length }) => length >= shortest)
    .sort((a, b) => b.length - a.length)
    .slice(0, MAX_SIDES)
}

/** Undefined unless the two are parallel, and each lies on the scrap side of the other. */
export function facingOf(side: Side, other: Side): Facing | undefined {
  const stray = Math.abs(cross(side.along, other.along)) * Math.max(side.length, other.length)
  if (stray > STRAY || dot(side.along, other.along) > 0) return undefined
  const offset = { x: other.start.x - side.start.x, y: other.start.y - side.start.y }
  const outward = { x: side.along.y, y: -side.along.x }
  const to = dot(offset, side.along)
  const from = to - other.length
  // A hair out of parallel, the nearer end counts.
  const gap = dot(offset, outward) + Math.min(0, other.length * dot(other.along, outward))
  return gap > -STRAY ? { side, outward, gap, from, to } : undefined
}

/** How long the two run beside each other, after a shift. Negative when they miss. */
export function overlapAfter({ side, from, to }: Facing, shift: Point): number {
  const slid = dot(shift, side.along)
  return Math.min(side.length, to - slid) - Math.max(0, from - slid)
}

export function gapAfter({ outward, gap }: Facing, shift: Point): number {
  return gap - dot(shift, outward)
}

/** All the shifts that go `way` far in `direction`, which is of unit length. */
export interface Stop {
  readonly direction: Point
  readonly way: number
}

/** Stops that are nearer to parallel than this sine meet too far away. */
const LEAST_SINE = 0.1

export function meetingOf(a: Stop, b: Stop): Point | undefined {
  const sine = cross(a.direction, b.direction)
  if (Math.abs(sine) < LEAST_SINE) return undefined
  return {
    x: (a.way * b.direction.y - b.way * a.direction.y) / sine,
    y: (b.way * a.direction.x - a.way * b.direction.x) / sine
  }
}
