/** The moves of the search in cut order: rows and columns of one blank, each of which comes off after all before it. */
import type { Blank, Turn } from '../blanks'
import { type Packing, placedAt, type PlacedItem } from '../packing'
import { carveKeepOuts, EPSILON, spaceHeight, spaceWidth, startBetween } from '../spaces'

/** The sheet with one copy, a full column or a full row more, from every corner of its steps. */
export function withRuns(sheet: Packing, blank: Blank, most: number): Packing[] {
  return blank.turns.flatMap((turn) =>
    corners(sheet, turn).flatMap((first) => {
      const single = sheet.with(first)
      const runs = most > 1 ? [extended(single, first, most, true), extended(single, first, most, false)] : []
      return [single, ...runs.filter((run) => run !== single)]
    })
  )
}

function extended(start: Packing, first: PlacedItem, most: number, upwards: boolean): Packing {
  const { room } = start.type
  let sheet = start
  let last = first
  for (let count = 1; count < most; count++) {
    const { turn, maxX, maxY } = last
    if (upwards ? maxY + turn.height > room.maxY + EPSILON : maxX + turn.width > room.maxX + EPSILON) break
    const next = corners(sheet, turn).find(({ minX, minY }) => (upwards ? minX < maxX : minY < maxY))
    if (!next) break
    sheet = sheet.with(next)
    last = next
  }
  return sheet
}

/** Nearest to the free corner first. */
function corners({ type, steps }: Packing, turn: Turn): PlacedItem[] {
  const { window, keepOuts } = turn.blank
  const own = keepOuts[type.index]
  const found: PlacedItem[] = []
  for (const space of own.length > 0 ? carveKeepOuts(steps, own, type) : steps) {
    if (turn.width > spaceWidth(space) + EPSILON || turn.height > spaceHeight(space) + EPSILON) continue
    const x = startBetween(space.left, space.right, turn.width, turn.left, turn.right, window.minX, window.maxX)
    const y = startBetween(space.bottom, space.top, turn.height, turn.bottom, turn.top, window.minY, window.maxY)
    if (!Number.isNaN(x + y)) found.push(placedAt(turn, x, y, false))
  }
  return found.sort((a, b) => a.minX + a.minY - b.minX - b.minY)
}

/** The area above the steps that one of these blanks could still use. */
export function usableArea({ type: { room }, steps }: Packing, blanks: readonly Blank[]): number {
  const usable = steps.filter((space) => {
    const width = spaceWidth(space) + EPSILON
    const height = spaceHeight(space) + EPSILON
    return blanks.some(({ turns }) => turns.some((turn) => turn.width <= width && turn.height <= height))
  })
  let area = 0
  let top = room.maxY
  for (const { left, bottom } of usable.sort((a, b) => a.left.flush - b.left.flush)) {
    if (bottom.flush >= top) continue
    area += (room.maxX - left.flush) * (top - bottom.flush)
    top = bottom.flush
  }
  return area
}
