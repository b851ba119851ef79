/** Takes pieces out and puts them back in contact with something: on a wall, or on a side of a no-fit part. */
import { type Box, boxCorners, boxOfPoints } from '../../../geometry/box'
import { between, type Point } from '../../../geometry/point'
import { fittingTurns, roomFor } from '../../shape/container'
import type { Kind, Piece, Turn } from '../../shape/kind'
import type { Nest } from '../../shape/plan/nest'
import { along, clearanceOf, type NoFitPart } from '../no-fit-parts'
import { type Body, bodyOf, obstaclesTo } from '../scene'
import type { Studio } from '../studio'

type Line = readonly [from: Point, to: Point]
/** Shares of a line. */
type Stretch = readonly [start: number, end: number]

const TRIES = 70
const WALL_CHANCE = 0.1
/** How often the pieces are first tried only where corners meet, and how many of the tries go to that. */
const CORNERS_FIRST = { chance: 0.7, tries: 40 }
/** Overlap that rounding may leave, in tolerances. */
const SLACK = 0.02

/** The pieces must end by `end`. Undefined if no place is found for one of them. */
export function relocate(studio: Studio, scene: Nest, lifted: readonly number[], end: number): Nest | undefined {
  const pieces = [...scene.pieces]
  const waiting = new Set(lifted)
  const bounds = { ...scene.container.bounds, maxX: Math.min(end, scene.container.bounds.maxX) }
  const cornerTries = studio.random.next() < CORNERS_FIRST.chance ? CORNERS_FIRST.tries : 0
  for (const index of lifted) {
    const { kind } = pieces[index].turn
    const others = pieces.filter((_, other) => !waiting.has(other)).map(bodyOf)
    const piece = place(studio, kind, bounds, [...others, ...obstaclesTo(kind, scene.container)], cornerTries)
    if (!piece) return undefined
    pieces[index] = piece
    waiting.delete(index)
  }
  return { ...scene, pieces }
}

function place(
  studio: Studio,
  kind: Kind,
  bounds: Box,
  bodies: readonly Body[],
  cornerTries: number
): Piece | undefined {
  const { random } = studio
  const slack = SLACK * studio.tolerance
  const turns = fittingTurns(kind, bounds, slack)
  for (let tries = 0; tries < TRIES && turns.length > 0; tries++) {
    const turn = random.pick(turns)
    const room = centresWithin(turn, roomFor(kind, bounds))
    const atCorner = tries < cornerTries
    const onWall = bodies.length === 0 || (!atCorner && random.next() < WALL_CHANCE)
    const line = onWall ? wallOf(studio, room) : sideOf(studio, turn, bodies, atCorner)
    const free = freeStretches(studio, turn, line, stretchWithin(line, room, slack), bodies)
    if (free.length > 0) return { turn, ...between(...line, random.pick(random.pick(free))) }
  }
  return undefined
}

function centresWithin({ reach }: Turn, room: Box): Box {
  return {
    minX: room.minX - reach.minX,
    minY: room.minY - reach.minY,
    maxX: room.maxX - reach.maxX,
    maxY: room.maxY - reach.maxY
  }
}

function wallOf({ random }: Studio, room: Box): Line {
  const [corners, first] = [boxCorners(room), random.below(4)]
  return [corners[first], corners[(first + 1) % 4]]
}

function sideOf({ random, noFit }: Studio, turn: Turn, bodies: readonly Body[], atCorner: boolean): Line {
  const body = random.pick(bodies)
  const { normal, tangent, level, start, end, flush } = random.pick(noFit.any(body.silhouette, turn.silhouette, random))
  const at = (position: number): Point => ({
    x: body.x + level * normal.x + position * tangent.x,
    y: body.y + level * normal.y + position * tangent.y
  })
  if (!atCorner) return [at(start), at(end)]
  const corner = at(random.pick([start, start + flush, end - flush, end]))
  return [corner, corner]
}

function stretchWithin([from, to]: Line, room: Box, slack: number): Stretch {
  return whereAllNegative([
    [room.minX - slack - from.x, from.x - to.x],
    [from.x - room.maxX - slack, to.x - from.x],
    [room.minY - slack - from.y, from.y - to.y],
    [from.y - room.maxY - slack, to.y - from.y],
    [0, -1],
    [-1, 1]
  ])
}

function freeStretches(studio: Studio, turn: Turn, line: Line, whole: Stretch, bodies: readonly Body[]): Stretch[] {
  let free = whole[0] <= whole[1] ? [whole] : []
  for (const body of bodies) {
    if (free.length === 0) break
    const [from, to] = line.map(({ x, y }) => ({ x: x - body.x, y: y - body.y }))
    const offsets = boxOfPoints([between(from, to, free[0][0]), between(from, to, free[free.length - 1][1])])
    for (const part of studio.noFit.within(body.silhouette, turn.silhouette, offsets)) {
      free = without(free, overlapOf(part, [from, to], SLACK * studio.tolerance))
    }
  }
  return free
}

function overlapOf(part: NoFitPart, [from, to]: Line, slack: number): Stretch {
  const way = { x: to.x - from.x, y: to.y - from.y }
  return whereAllNegative(part.map((side) => [clearanceOf(side, from) + slack, along(side.normal, way)]))
}

/** Each pair is a linear function of the share: its value at 0, and its slope. An empty stretch runs backwards. */
function whereAllNegative(functions: readonly (readonly [number, number])[]): Stretch {
  let [start, end] = [-Infinity, Infinity]
  for (const [value, slope] of functions) {
    if (slope > 0) end = Math.min(end, -value / slope)
    else if (slope < 0) start = Math.max(start, -value / slope)
    else if (value > 0) return [1, 0]
  }
  return [start, end]
}

function without(free: Stretch[], [start, end]: Stretch): Stretch[] {
  if (start >= end) return free
  return free
    .flatMap(([from, to]): Stretch[] => [
      [from, Math.min(to, start)],
      [Math.max(from, end), to]
    ])
    .filter(([from, to]) => from <= to)
}
