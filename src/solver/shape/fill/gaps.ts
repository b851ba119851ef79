/** The usable holes of Fischetti and Luzzi (2003): only what a small part can reach, each with a grid over it. */
import { type Box, boxArea, boxHeight, boxOfBoxes, boxWidth, growBox, moveBox } from '../../../geometry/box'
import { indexBoxes } from '../../../geometry/box-index'
import type { PlacedItem, Turn } from '../../kernel/item'

/** A row or a column of a gap's grid. */
export interface GridLine {
  readonly start: number
  readonly end: number
  /** How much of that stretch is free. */
  readonly room: number
}

export interface Gap {
  readonly box: Box
  readonly area: number
  /** The turns that were seen to fit. */
  readonly turns: readonly Turn[]
  readonly rows: readonly GridLine[]
  readonly columns: readonly GridLine[]
}

/** Boxes are one gap when they overlap by this share of the part's size, which a thin wall between them does not. */
const JOINING_SHARE = 0.1

/** Keeps a gap that is exactly so many cells wide from rounding to one less. */
const ROUNDING = 1e-6

/** The gaps that these free positions sweep, the smallest first. */
export function gapsOf(vacancies: readonly PlacedItem[]): Gap[] {
  const boxes = vacancies.map(silhouetteBox)
  const cores = boxes.map((box) => growBox(box, -JOINING_SHARE * Math.min(boxWidth(box), boxHeight(box))))
  const near = indexBoxes(cores)
  const unseen = new Set(vacancies.keys())
  const gaps: Gap[] = []
  for (const seed of unseen) {
    unseen.delete(seed)
    const members = [seed]
    for (const member of members) {
      const joining = near(cores[member]).filter((other) => unseen.has(other))
      for (const other of joining) unseen.delete(other)
      members.push(...joining)
    }
    gaps.push(gapOf(members.map((member) => vacancies[member])))
  }
  return gaps.sort((a, b) => a.area - b.area)
}

function silhouetteBox({ turn, x, y }: PlacedItem): Box {
  return moveBox(turn.silhouette, x, y)
}

function gapOf(vacancies: readonly PlacedItem[]): Gap {
  const boxes = vacancies.map(silhouetteBox)
  const box = boxOfBoxes(boxes)
  const rows = rowsOf(boxes)
  const columns = rowsOf(
    boxes.map(({ minX, minY, maxX, maxY }) => ({ minX: minY, minY: minX, maxX: maxY, maxY: maxX }))
  )
  const share = rows.reduce((sum, { room }) => sum + room, 0) / (rows.length * boxWidth(box))
  return { box, area: share * boxArea(box), turns: [...new Set(vacancies.map(({ turn }) => turn))], rows, columns }
}

/** As many as the lowest box allows, each measured along its middle. */
function rowsOf(boxes: readonly Box[]): GridLine[] {
  const whole = boxOfBoxes(boxes)
  const lowest = boxes.reduce((least, box) => Math.min(least, boxHeight(box)), Infinity)
  const count = Math.floor(boxHeight(whole) / lowest + ROUNDING)
  const sorted = boxes.toSorted((a, b) => a.minX - b.minX)
  return Array.from({ length: count }, (_, row) => {
    const middle = whole.minY + ((row + 0.5) * boxHeight(whole)) / count
    const crossing = sorted.filter(({ minY, maxY }) => minY <= middle && middle <= maxY)
    const start = crossing.at(0)?.minX ?? whole.minX
    let end = start
    let room = 0
    for (const { minX, maxX } of crossing) {
      room += Math.max(0, maxX - Math.max(minX, end))
      end = Math.max(end, maxX)
    }
    return { start, end, room }
  })
}
