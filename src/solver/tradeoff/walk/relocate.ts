/** Takes copies out and puts them back in contact with something: on a wall, or on a side of a no-fit part. */
import { type Box, boxCorners, boxOfPoints } from '../../../geometry/box'
import { between, type Point } from '../../../geometry/point'
import { fittingTurns, roomFor } from '../../kernel/container'
import type { Item, PlacedItem, Turn } from '../../kernel/item'
import { type Hazard, hazardOf, obstaclesTo } from '../../kernel/lp/constraints'
import { along, clearanceOf, type NoFitPart } from '../../kernel/lp/no-fit-parts'
import type { Packing } from '../../kernel/packing'
import type { FrontContext } from '../context'

type Line = readonly [from: Point, to: Point]
/** Shares of a line. */
type Stretch = readonly [start: number, end: number]

/** Overlap that rounding may leave, in tolerances. */
const SLACK = 0.02

/** The copies must end by `end`. Undefined if no place is found for one of them. */
export function relocate(
  context: FrontContext,
  packing: Packing,
  lifted: readonly number[],
  end: number
): Packing | undefined {
  const { tuning } = context
  const placed = [...packing.placed]
  const waiting = new Set(lifted)
  const bounds = { ...packing.container.bounds, maxX: Math.min(end, packing.container.bounds.maxX) }
  const cornerTries = context.random.next() < tuning.cornersFirst.chance ? tuning.cornersFirst.tries : 0
  for (const index of lifted) {
    const { item } = placed[index].turn
    const others = placed.filter((_, other) => !waiting.has(other)).map(hazardOf)
    const placedItem = place(context, item, bounds, [...others, ...obstaclesTo(item, packing.container)], cornerTries)
    if (!placedItem) return undefined
    placed[index] = placedItem
    waiting.delete(index)
  }
  return { ...packing, placed }
}

function place(
  context: FrontContext,
  item: Item,
  bounds: Box,
  hazards: readonly Hazard[],
  cornerTries: number
): PlacedItem | undefined {
  const { random, tuning } = context
  const slack = SLACK * context.tolerance
  const turns = fittingTurns(item, bounds, slack)
  for (let tries = 0; tries < tuning.tries && turns.length > 0; tries++) {
    const turn = random.pick(turns)
    const room = centresWithin(turn, roomFor(item, bounds))
    const atCorner = tries < cornerTries
    const onWall = hazards.length === 0 || (!atCorner && random.next() < tuning.wallChance)
    const line = onWall ? wallOf(context, room) : sideOf(context, turn, hazards, atCorner)
    const free = freeStretches(context, turn, line, stretchWithin(line, room, slack), hazards)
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

function wallOf({ random }: FrontContext, room: Box): Line {
  const corners = boxCorners(room)
  const first = random.below(4)
  return [corners[first], corners[(first + 1) % 4]]
}

function sideOf({ random, noFit }: FrontContext, turn: Turn, hazards: readonly Hazard[], atCorner: boolean): Line {
  const hazard = random.pick(hazards)
  const { normal, tangent, level, start, end, flush } = random.pick(
    noFit.any(hazard.silhouette, turn.silhouette, random)
  )
  const at = (position: number): Point => ({
    x: hazard.x + level * normal.x + position * tangent.x,
    y: hazard.y + level * normal.y + position * tangent.y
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

function freeStretches(
  context: FrontContext,
  turn: Turn,
  line: Line,
  whole: Stretch,
  hazards: readonly Hazard[]
): Stretch[] {
  let free = whole[0] <= whole[1] ? [whole] : []
  for (const hazard of hazards) {
    if (free.length === 0) break
    const [from, to] = line.map(({ x, y }) => ({ x: x - hazard.x, y: y - hazard.y }))
    const offsets = boxOfPoints([between(from, to, free[0][0]), between(from, to, free[free.length - 1][1])])
    for (const part of context.noFit.within(hazard.silhouette, turn.silhouette, offsets)) {
      free = without(free, overlapOf(part, [from, to], SLACK * context.tolerance))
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
  let start = -Infinity
  let end = Infinity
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
