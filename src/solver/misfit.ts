/** Why a part finds no place even on an empty sheet, by adding the rules one at a time until its box no longer fits. */
import { type Box, boxHeight, boxWidth, commonBox, growBox } from '../geometry/box'
import { contourBox } from '../geometry/contour'
import type { Catalogue } from '../model/catalogue'
import type { OutputUnits } from '../model/cutting-profile'
import type { PunchTool } from '../model/machine'
import type { Part } from '../model/part'
import { allowsRotation, QUARTER_TURNS } from '../model/part-rules'
import { type Stock, stockLabel, stockShape } from '../model/stock'
import { formatLength, formatSize, lengthText } from '../model/units'
import { coverBeside } from './punch/keep-outs'
import { carveKeepOuts, EPSILON, spaceHeight, spaceOf, spaceWidth } from './punch/spaces'

export interface Misfit {
  /** How many of the rules the part passed. The stock on which it got furthest gives the most useful reason. */
  readonly stage: number
  /** False where a true shape might still reach round what its box cannot. */
  readonly certain: boolean
  readonly reason: string
}

/** Free rotation is sampled at this step, in degrees. */
const ANGLE_STEP = 0.5

const SAMPLED_ANGLES = [...QUARTER_TURNS, ...Array.from({ length: 180 / ANGLE_STEP }, (_, step) => step * ANGLE_STEP)]

/** Stands for the length of a coil. */
const ENDLESS = 1e9

export function misfitOf(catalogue: Catalogue, part: Part, stock: Stock): Misfit | undefined {
  const { machine, units } = catalogue.job
  const edgeGap = Math.max(catalogue.job.edgeGap, catalogue.rules(part.id).edgeGap)
  const { rotations, mandatoryZone } = catalogue.rules(part.id)
  const bounds = contourBox(stockShape(stock, ENDLESS).outline)
  const room = growBox(bounds, -edgeGap)
  const allowed = rotations === 'free' ? SAMPLED_ANGLES : rotations
  const fits = fitTest(catalogue, part)
  const turnHint = (box: Box): string =>
    fits(box, [], QUARTER_TURNS) ? `; turned it would, but ${whyNotTurned(catalogue, part)}` : ''
  if (allowed.length === 0) return { stage: 0, certain: true, reason: whyNoRotation(catalogue, part) }
  if (!fits(room, [], allowed)) {
    const hint = fits(bounds, [], allowed)
      ? `; it would without the edge gap of ${formatLength(edgeGap, units)}`
      : turnHint(room)
    return {
      stage: hint ? 2 : 1,
      certain: true,
      reason: `at ${sizeOf(contourBox(part.outline), units)} it fits no stock in any allowed rotation${hint}`
    }
  }
  const window = commonBox(room, mandatoryZone ?? room)
  if (mandatoryZone && !fits(window, [], allowed)) {
    const zone = part.mandatoryZone
      ? `its mandatory zone (${placeOf(mandatoryZone, units)})`
      : `the reach of ${toolList(toolsOf(catalogue, part).filter((tool) => tool.reach))}`
    return {
      stage: 3,
      certain: true,
      reason: `it does not fit within ${zone} on ${stockLabel(stock, units)}${turnHint(window)}`
    }
  }
  const obstacles = obstaclesOf(catalogue, part, stock, bounds)
  const fitsBeside = (some: readonly Obstacle[]): boolean =>
    fits(
      window,
      some.flatMap(({ cover }) => cover),
      allowed
    )
  if (fitsBeside(obstacles)) return undefined
  // What is left once every obstacle that makes no difference has been dropped.
  const culprits = obstacles.reduce(
    (left, obstacle) =>
      fitsBeside(left.filter((other) => other !== obstacle)) ? left : left.filter((other) => other !== obstacle),
    obstacles
  )
  const reason = `on ${stockLabel(stock, units)} it finds no place that is clear of ${culprits.map(({ name }) => name).join(' and ')}`
  return { stage: 4, certain: machine.process === 'punch', reason }
}

function fitTest(
  catalogue: Catalogue,
  part: Part
): (room: Box, keepOuts: readonly Box[], rotations: readonly number[]) => boolean {
  const own = contourBox(part.outline)
  const sampled = catalogue.rules(part.id).rotations === 'free'
  // Between two sampled angles, a box can be smaller than at either by this much.
  const slack = EPSILON + (sampled ? (Math.hypot(boxWidth(own), boxHeight(own)) * ANGLE_STEP * Math.PI) / 360 : 0)
  const mirrorings = part.mayMirror ? [false, true] : [false]
  return (room, keepOuts, rotations) => {
    const spaces = carveKeepOuts([spaceOf(room)], keepOuts, { safety: 0, widestGap: 0, narrowest: 4 * EPSILON })
    return rotations.some((rotation) =>
      mirrorings.some((mirrored) => {
        const box = catalogue.box({ part: part.id, x: 0, y: 0, rotation, mirrored })
        return spaces.some(
          (space) => boxWidth(box) <= spaceWidth(space) + slack && boxHeight(box) <= spaceHeight(space) + slack
        )
      })
    )
  }
}

interface Obstacle {
  readonly name: string
  readonly cover: readonly Box[]
}

function obstaclesOf(catalogue: Catalogue, part: Part, stock: Stock, bounds: Box): Obstacle[] {
  const { job } = catalogue
  const obstacles = [
    {
      name: 'the room that its hits need at the clamps, or the gripped edge',
      cover: catalogue.rules(part.id).clampZones
    },
    ...part.forbiddenZones.map((zone) => ({
      name: `its forbidden zone (${placeOf(zone, catalogue.job.units)})`,
      cover: [zone]
    })),
    ...job.machine.clamps.map((clamp, index) => ({
      name: `clamp ${index + 1} (${placeOf(clamp, catalogue.job.units)})`,
      cover: [clamp]
    }))
  ]
  if (stock.kind === 'coil') return obstacles
  const defects = stock.zones.filter(({ quality }) => quality < (part.minQuality ?? Infinity))
  return [
    ...obstacles,
    {
      name: "the sheet's irregular edge",
      cover: stock.outline ? coverBeside(stock.outline, 'outside', job.edgeGap, bounds) : []
    },
    {
      name: "the sheet's holes",
      cover: stock.holes.flatMap((hole) => coverBeside(hole, 'inside', job.edgeGap, bounds))
    },
    { name: "the sheet's defects", cover: defects.flatMap(({ outline }) => coverBeside(outline, 'inside', 0, bounds)) }
  ]
}

function whyNoRotation(catalogue: Catalogue, part: Part): string {
  if (part.rotations)
    return `the shear cuts only at quarter turns, and the part may turn only by ${anglesOf(part.rotations)}`
  const indexed = toolsOf(catalogue, part).filter((tool) => tool.indexAngles)
  const alone = indexed.find((tool) => !QUARTER_TURNS.some((turn) => allowsRotation(tool.indexAngles ?? 'free', turn)))
  return alone
    ? `${toolList([alone])} indexes only to ${anglesOf(alone.indexAngles ?? [])}, and the shear needs a quarter turn`
    : `no quarter turn suits ${toolList(indexed)} at once`
}

function whyNotTurned(catalogue: Catalogue, part: Part): string {
  const { rotations } = catalogue.rules(part.id)
  const limiting = toolsOf(catalogue, part).filter(
    (tool) => !QUARTER_TURNS.every((turn) => allowsRotation(tool.indexAngles ?? 'free', turn))
  )
  return part.rotations || limiting.length === 0
    ? `it may turn only by ${anglesOf(rotations)}`
    : `with ${toolList(limiting)} it may turn only by ${anglesOf(rotations)}`
}

function toolsOf({ job }: Catalogue, part: Part): PunchTool[] {
  return job.machine.process === 'punch'
    ? job.machine.tools.filter(({ id }) => Object.values(part.tools).includes(id))
    : []
}

function toolList(tools: readonly PunchTool[]): string {
  return tools.map(({ name, id }) => `tool "${name || id}"`).join(' and ')
}

function anglesOf(angles: 'free' | readonly number[]): string {
  return angles === 'free' ? 'any angle' : angles.map((angle) => `${angle}°`).join(', ')
}

function sizeOf(box: Box, units: OutputUnits | undefined): string {
  if (units === 'in') return formatSize(boxWidth(box), boxHeight(box), units)
  return `${boxWidth(box).toFixed(1)} × ${boxHeight(box).toFixed(1)} mm`
}

function placeOf({ minX, minY, maxX, maxY }: Box, units: OutputUnits = 'mm'): string {
  const [left, right, bottom, top] = [minX, maxX, minY, maxY].map((value) => lengthText(value, units))
  return `x ${left} to ${right}, y ${bottom} to ${top} ${units}`
}
