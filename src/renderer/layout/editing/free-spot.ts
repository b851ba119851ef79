import { type Box, boxContains, boxHeight, boxWidth, commonBox, growBox } from '../../../geometry/box'
import type { Point } from '../../../geometry/point'
import { allowsRotation, QUARTER_TURNS } from '../../../model/part-rules'
import type { Placement } from '../../../model/plan'
import { cornerAt } from './moves'
import type { Room } from './room'

/** This runs while the planner waits; a real search is the nester's job. */
const MAX_EXACT_TESTS = 300
const MAX_ROTATIONS = 4
/** Corners on a grid of this many steps find the room in remnants and holes, which no neighbour's box points to. */
const GRID_STEPS = 16
/** Between the sheet and a parked copy, as a share of the sheet's height. */
const PARKING_GAP_SHARE = 0.03

/** A free place for the copy, as near the start of the sheet as a quick look finds. */
export function freeSpot(room: Room, copy: Placement): Placement | undefined {
  const { catalogue, stock } = room
  const { rotations } = catalogue.rules(copy.part)
  const angles = [copy.rotation, ...(rotations === 'free' ? QUARTER_TURNS : rotations)]
  const allowed = [...new Set(angles)].filter((angle) => allowsRotation(rotations, angle)).slice(0, MAX_ROTATIONS)
  const sheet = { minX: 0, minY: 0, maxX: stock.kind === 'sheet' ? stock.width : Infinity, maxY: stock.height }
  const frame = growBox(sheet, -catalogue.job.edgeGap)
  const spots = allowed.flatMap((rotation) => {
    const turned = { ...copy, rotation }
    return cornersFor(room, turned, frame).flatMap((corner) => {
      const placement = cornerAt(catalogue, turned, corner)
      const box = catalogue.box(placement)
      return boxContains(growBox(frame, room.slack), box) ? [{ placement, box, crowding: crowding(room, box) }] : []
    })
  })
  spots.sort((a, b) => a.crowding - b.crowding || a.box.maxX - b.box.maxX || a.box.minY - b.box.minY)
  return spots.slice(0, MAX_EXACT_TESTS).find(({ placement }) => room.holds([placement]))?.placement
}

/** Above the sheet and beside any copies already waiting there, from where the planner can drag it in. */
export function parkingSpot(room: Room, copy: Placement): Placement {
  const gap = PARKING_GAP_SHARE * room.stock.height
  const waiting = room.boxes.filter((box) => box.minY >= room.stock.height)
  const x = waiting.reduce((end, box) => Math.max(end, box.maxX + gap), 0)
  return cornerAt(room.catalogue, copy, { x, y: room.stock.height + gap })
}

function cornersFor(room: Room, copy: Placement, frame: Box): Point[] {
  const { forbiddenZones, mandatoryZone } = room.catalogue.rules(copy.part)
  const { minX, minY, maxX, maxY } = mandatoryZone ? commonBox(frame, mandatoryZone) : frame
  const beside = (box: Box, right: number, top: number): Point[] => [
    { x: box.maxX + right, y: box.minY },
    { x: box.maxX + right, y: minY },
    { x: box.minX, y: box.maxY + top },
    { x: minX, y: box.maxY + top }
  ]
  const corners = [{ x: minX, y: minY }, ...forbiddenZones.flatMap((zone) => beside(zone, 0, 0))]
  room.boxes.forEach((box, index) => {
    for (const right of room.contactGaps(copy, 'left', index)) {
      for (const top of room.contactGaps(copy, 'bottom', index)) corners.push(...beside(box, right, top))
    }
  })
  if (!Number.isFinite(maxX)) return corners
  const own = room.catalogue.box(copy)
  const steps = Array.from({ length: GRID_STEPS + 1 }, (_, step) => step / GRID_STEPS)
  const [spareX, spareY] = [maxX - minX - boxWidth(own), maxY - minY - boxHeight(own)]
  return corners.concat(steps.flatMap((x) => steps.map((y) => ({ x: minX + x * spareX, y: minY + y * spareY }))))
}

/** The area that the box shares with the boxes of other copies. */
function crowding(room: Room, box: Box): number {
  return room.neighbours(box).reduce((area, index) => {
    const shared = growBox(commonBox(box, room.boxes[index]), -room.slack)
    return area + Math.max(0, boxWidth(shared)) * Math.max(0, boxHeight(shared))
  }, 0)
}
