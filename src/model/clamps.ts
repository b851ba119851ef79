/** Where a press holds its sheet, and what follows from that. All is in sheet coordinates. */
import { type Box, boxContains, boxOfBoxes, commonBox, growBox } from '../geometry/box'
import { type Corner, hasTurret, type Machine, type Station } from './machine'
import type { Side } from './part'
import { pressOf } from './press'

/** Beyond any sheet. */
const FAR = 1e6

/** The edge along which the clamps stand in a row. Undefined without clamps, or where they form no row. */
export function grippedEdge({ clamps }: Machine): Side | undefined {
  if (clamps.length === 0) return undefined
  const alongX = clamps.every((a) => clamps.every((b) => a.minY < b.maxY))
  const alongY = clamps.every((a) => clamps.every((b) => a.minX < b.maxX))
  const { minX, minY, maxX, maxY } = boxOfBoxes(clamps)
  const isLow = minY <= maxY - minY
  const isLeft = minX <= maxX - minX
  if (alongX && isLow) return 'bottom'
  if (alongY && isLeft) return 'left'
  if (alongX) return 'top'
  return alongY ? 'right' : undefined
}

/**
 * Whether the machine is known to work towards its clamps. One that states no free corner and has no turret is
 * sheared from the origin, as jobs of the first release are, wherever its clamps stand.
 */
export function keepsGrip(machine: Machine): boolean {
  return machine.process === 'punch' && (machine.freeCorner !== undefined || hasTurret(machine))
}

export function cornerOppositeClamps(machine: Machine): Corner {
  const edge = grippedEdge(machine)
  if (edge === 'bottom') return 'upper-left'
  return edge === 'left' ? 'lower-right' : 'lower-left'
}

export function freeCornerOf(machine: Machine): Corner {
  return machine.freeCorner ?? (hasTurret(machine) ? cornerOppositeClamps(machine) : 'lower-left')
}

/** The box as seen from the free corner: mirrored about the axes so that the shear works towards higher x and y. */
export function fromFreeCorner(box: Box, corner: Corner): Box {
  const across = corner.endsWith('right') ? { minX: -box.maxX, maxX: -box.minX } : {}
  const along = corner.startsWith('upper') ? { minY: -box.maxY, maxY: -box.minY } : {}
  return { ...box, ...across, ...along }
}

/** The strip along the gripped edge, as deep as the clamps. It stays whole, and ties all of the sheet to them. */
export function grippedStrip(machine: Machine): Box | undefined {
  const edge = grippedEdge(machine)
  if (!edge || !keepsGrip(machine)) return undefined
  const { minX, minY, maxX, maxY } = boxOfBoxes(machine.clamps)
  const inner = { bottom: { maxY }, top: { minY }, left: { maxX }, right: { minX } }[edge]
  return { minX: -FAR, minY: -FAR, maxX: FAR, maxY: FAR, ...inner }
}

/** What is left of `room` for blanks. */
export function besideGrippedStrip(machine: Machine, room: Box): Box {
  const edge = grippedEdge(machine)
  const strip = grippedStrip(machine)
  if (!edge || !strip) return room
  const { minX, minY, maxX, maxY } = strip
  const beyond = { bottom: { minY: maxY }, top: { maxY: minY }, left: { minX: maxX }, right: { maxX: minX } }[edge]
  return commonBox(room, { ...room, ...beyond })
}

/** Where the centre of a hit from this station may not lie: one box for each clamp. */
export function deadZonesOf(machine: Machine, { deadZone }: Station): Box[] {
  if (!deadZone) return []
  const { side, depth } = deadZone
  const edge = grippedEdge(machine) ?? 'bottom'
  return machine.clamps.map(({ minX, minY, maxX, maxY }) => {
    const x = (minX + maxX) / 2
    const y = (minY + maxY) / 2
    const inner = {
      bottom: { minY: -FAR, maxY: depth },
      top: { minY: maxY - depth, maxY: FAR },
      left: { minX: -FAR, maxX: depth },
      right: { minX: maxX - depth, maxX: FAR }
    }[edge]
    return { minX: x - side, minY: y - side, maxX: x + side, maxY: y + side, ...inner }
  })
}

type Sides = Readonly<Record<Side, number>>

/** The hits of one station on a blank: how far within each of its sides their centres stay. */
export interface StationReach {
  readonly station: Station
  readonly sides: Sides
}

/**
 * What a blank must avoid for its margins to stay out of the clamps, its hits out of their dead zones, and the gripped
 * strip whole. `margins` are the widest that can face each way on the sheet.
 */
export function clampZonesOf(machine: Machine, margins: Sides, reaches: readonly StationReach[]): Box[] {
  const strip = grippedStrip(machine)
  const outwards = { right: -margins.right, top: -margins.top, left: -margins.left, bottom: -margins.bottom }
  const zones = machine.clamps.map((clamp, at) => {
    const dead = reaches.flatMap(({ station, sides }) => {
      const zone = deadZonesOf(machine, station).at(at)
      return zone ? barredBy(zone, sides) : []
    })
    return boxOfBoxes([barredBy(clamp, outwards), ...dead.filter((zone) => !strip || !boxContains(strip, zone))])
  })
  const edge = grippedEdge(machine)
  if (!strip || !edge) return zones
  const { minX, minY, maxX, maxY } = boxOfBoxes(machine.clamps)
  const depth = edge === 'bottom' || edge === 'top' ? maxY - minY : maxX - minX
  const lacking = margins[edge] > 0 ? Math.max(0, margins[edge] + pressOf(machine).web - depth) : 0
  return [...zones, growBox(strip, lacking)]
}

/** The box that a blank meets just when the part of it that lies `insets` within its sides meets `zone`. */
function barredBy(zone: Box, insets: Sides): Box {
  return {
    minX: zone.minX + insets.right,
    minY: zone.minY + insets.top,
    maxX: zone.maxX - insets.left,
    maxY: zone.maxY - insets.bottom
  }
}
