/** What the press itself must be able to do: its stations, its force, its travel and its clamps. */
import { type Box, boxCorners, boxesMeet, boxHeight, boxOfPoints, boxWidth, growBox } from '../../../geometry/box'
import { keepClear, type Region, regionOf } from '../../../geometry/clearance'
import { type Contour, contourBox } from '../../../geometry/contour'
import { sameDirection } from '../../../geometry/pose'
import { deadZonesOf } from '../../../model/clamps'
import { layoutMadeOf } from '../../../model/cutting-rows'
import { toolLabel } from '../../../model/machine'
import { stockLabel, stockShape } from '../../../model/stock'
import { isShaped } from '../../../model/tooling/face'
import { forceOf, loadedTools, narrowestPunch, objectionTo, stationOf } from '../../../model/tooling/turret'
import { formatLength, formatSize } from '../../../model/units'
import type { ProgramFault } from '../../verify/fault'
import type { Face, StruckSheet } from './struck-sheet'

/** A program's numbers are rounded to micrometres. */
const ROUNDING = 1e-3
/** A hit that comes this near to a clamp strikes it. */
const GRAZE = 0.05
/** Above this share of its force a press wears fast. */
const HEAVY_LOAD = 0.8

export function hitFault(rule: string, { hit, step }: Pick<Face, 'hit' | 'step'>, message: string): ProgramFault {
  return { rule, severity: 'error', message, at: { x: hit.x, y: hit.y }, placements: [hit.placement], step }
}

export function stationFaults({ catalogue, hits, faces }: StruckSheet): ProgramFault[] {
  const loaded = new Map(loadedTools(catalogue.job.machine).map(({ station, id }) => [station, id]))
  const absent = hits.flatMap((hit, step) =>
    loaded.get(hit.tool.station) === hit.tool.id
      ? []
      : hitFault('station', { hit, step }, `Station ${hit.tool.station} does not hold tool ${toolLabel(hit.tool)}.`)
  )
  const turned = faces.filter(({ tool, hit }) => {
    const angles = tool.autoIndex ? tool.indexAngles : [tool.angle ?? 0]
    return angles && !angles.some((angle) => sameDirection(angle, hit.angle))
  })
  return [
    ...absent,
    ...turned.map((face) =>
      hitFault('angle', face, `Tool ${toolLabel(face.tool)} cannot turn to the angle of its hit.`)
    )
  ]
}

export function loadFaults({ catalogue, layout, faces }: StruckSheet): ProgramFault[] {
  const { machine, units } = catalogue.job
  const material = layoutMadeOf(catalogue, layout)
  if (material.thickness === undefined && faces.length > 0) {
    const message = 'The sheet has no thickness, so force and the narrowest punch are not checked.'
    return [{ rule: 'force', severity: 'warning', message }]
  }
  const firsts = new Map(faces.toReversed().map((face) => [face.tool, face]))
  return [...firsts].flatMap(([tool, face]) => {
    if (!isShaped(tool)) return []
    const limit = machine.press?.force ?? Infinity
    const force = forceOf(tool, material) ?? 0
    const load = `Tool ${toolLabel(tool)} takes ${Math.ceil(force)} kN, and the press has ${limit} kN.`
    const objection = objectionTo(tool, machine, material)
    if (objection === 'force') return hitFault('force', face, load)
    if (objection === 'too-narrow') {
      const least = formatLength(narrowestPunch(material), units)
      return hitFault(
        'narrow-punch',
        face,
        `Tool ${toolLabel(tool)} would break: this sheet needs a punch of at least ${least}.`
      )
    }
    return force > HEAVY_LOAD * limit ? { ...hitFault('force', face, load), severity: 'warning' as const } : []
  })
}

export function travelFaults({ catalogue, layout, faces }: StruckSheet): ProgramFault[] {
  const { machine, units } = catalogue.job
  const unreached = faces
    .filter(({ tool: { reach }, hit }) => reach && !boxesMeet(growBox(reach, ROUNDING), boxOfPoints([hit])))
    .map((face) => hitFault('reach', face, `A hit lies beyond the reach of tool ${toolLabel(face.tool)}.`))
  const { bed } = machine
  if (!bed) return unreached
  const stock = catalogue.stock(layout.stock)
  const sheet = contourBox(stockShape(stock, catalogue.usedLength(layout)).outline)
  const travel = formatSize(bed.width, bed.height, units)
  if (boxWidth(sheet) > bed.width + ROUNDING || boxHeight(sheet) > bed.height + ROUNDING) {
    const message = `The sheet ${stockLabel(stock, units)} is larger than the press's travel of ${travel}, and the program cannot reposition it.`
    return [{ rule: 'travel', severity: 'error', message }]
  }
  const table = growBox({ minX: 0, minY: 0, maxX: bed.width, maxY: bed.height }, ROUNDING)
  const beyond = faces.filter(({ hit }) => !boxesMeet(table, boxOfPoints([hit])))
  return [
    ...unreached,
    ...beyond.map((face) => hitFault('travel', face, `A hit lies beyond the press's travel of ${travel}.`))
  ]
}

export function clampFaults(sheet: StruckSheet): ProgramFault[] {
  const { machine } = sheet.catalogue.job
  const inner = (box: Box): Box => growBox(box, -ROUNDING)
  const deadZones = new Map(
    machine.tools.map((tool) => {
      const station = stationOf(machine, tool)
      return [tool, station ? deadZonesOf(machine, station).map(inner) : []]
    })
  )
  const solid = (outline: Contour): Region => regionOf({ outline, holes: [] })
  return sheet.faces.flatMap((face) => {
    const which = `A hit of tool ${toolLabel(face.tool)} on ${sheet.label(face.hit.placement)}`
    const strikes = (clamp: Box): boolean =>
      boxesMeet(growBox(clamp, GRAZE), face.box) &&
      !keepClear(solid(face.polygon(0)), solid(boxCorners(clamp)), GRAZE, ROUNDING)
    if (machine.clamps.some(strikes)) return hitFault('clamp', face, `${which} strikes a clamp.`)
    const centre = boxOfPoints([face.hit])
    return deadZones.get(face.tool)?.some((zone) => boxesMeet(zone, centre))
      ? hitFault('dead-zone', face, `${which} lies in its station's dead zone round a clamp.`)
      : []
  })
}
