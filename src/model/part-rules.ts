import { type Box, commonBox } from '../geometry/box'
import { normalDegrees, type Pose, sameDirection } from '../geometry/pose'
import { clampZonesOf, keepsGrip } from './clamps'
import { hasTurret, type Machine } from './machine'
import { type Part, type Side, SIDES } from './part'
import { bestRotations, needsOf, suitsMirroring } from './tooling/needs'
import { stationOf } from './tooling/turret'

export type Margins = Readonly<Record<Side, number>>

/** Where and how a part may lie on a given machine. */
export interface PartRules {
  readonly margins: Margins
  /** Empty when the part's tools, or the shear, allow none. */
  readonly rotations: 'free' | readonly number[]
  /** False too where the part allows it and its tools do not. */
  readonly mayMirror: boolean
  /** The part's own zones, the machine's clamps, and on a machine that `keepsGrip` the `clampZones`. */
  readonly forbiddenZones: readonly Box[]
  /** What keeps the part's margins and hits off the clamps. The nester avoids these on every press. */
  readonly clampZones: readonly Box[]
  readonly mandatoryZone: Box | undefined
  /** What its hits need between the blank and the sheet's edge. The job's own gap holds where it is wider. */
  readonly edgeGap: number
}

export const QUARTER_TURNS: readonly number[] = [0, 90, 180, 270]

/** Between a hit and a clamp, in mm. */
const CLAMP_CLEARANCE = 1

/** A value typed for the part overrides what follows from its punch tools and their hits. */
export function rulesOf(part: Part, machine: Machine): PartRules {
  if (machine.process === 'punch') return punchRules(part, machine)
  const { rotations = QUARTER_TURNS, margins, mayMirror, mandatoryZone } = part
  return {
    margins: bySide((side) => margins[side] ?? 0),
    rotations: rotations === 'free' ? rotations : [...new Set(rotations.map(normalDegrees))],
    mayMirror,
    forbiddenZones: [...part.forbiddenZones, ...machine.clamps],
    clampZones: [],
    mandatoryZone,
    edgeGap: 0
  }
}

function punchRules(part: Part, machine: Machine): PartRules {
  const tooled = hasTurret(machine)
  const sideTools = bySide((side) => machine.tools.find((tool) => tool.id === part.tools[side]))
  const allowed = part.rotations ? [part.rotations] : SIDES.map((side) => sideTools[side]?.indexAngles ?? 'free')
  const turns = QUARTER_TURNS.filter((turn) => allowed.every((angles) => allowsRotation(angles, turn)))
  const rotations = tooled && !part.rotations ? bestRotations(part, machine, turns) : turns
  const mayMirror = part.mayMirror && (!tooled || suitsMirroring(part, machine, rotations))
  const lies = (mayMirror ? [false, true] : [false]).flatMap((mirrored) =>
    rotations.map((rotation) => ({ rotation, mirrored }))
  )
  const needs = tooled ? needsOf(part, machine, lies) : undefined
  const margins = bySide(
    (side) => part.margins[side] ?? Math.max(sideTools[side]?.overhang ?? 0, needs?.margins[side] ?? 0)
  )
  const insets = needs?.insets ?? []
  const struck = bySide((side) =>
    Math.max(margins[side], insets.length > 0 ? (needs?.margins[side] ?? 0) + CLAMP_CLEARANCE : 0)
  )
  const clampZones = clampZonesOf(
    machine,
    bySide((side) => Math.max(0, ...lies.map((lie) => turnMargins(struck, lie)[side]))),
    insets.flatMap(({ tool, sides }) => {
      const station = stationOf(machine, tool)
      return station ? { station, sides } : []
    })
  )
  const reaches = [...Object.values(sideTools), ...insets.map(({ tool }) => tool)].flatMap((tool) => tool?.reach ?? [])
  return {
    margins,
    rotations,
    mayMirror,
    forbiddenZones: [...part.forbiddenZones, ...(keepsGrip(machine) ? clampZones : machine.clamps)],
    clampZones,
    mandatoryZone: part.mandatoryZone ?? (reaches.length > 0 ? reaches.reduce(commonBox) : undefined),
    edgeGap: needs?.edgeGap ?? 0
  }
}

function bySide<Value>(valueOf: (side: Side) => Value): Record<Side, Value> {
  return { right: valueOf('right'), top: valueOf('top'), left: valueOf('left'), bottom: valueOf('bottom') }
}

export function allowsRotation(rotations: PartRules['rotations'], degrees: number): boolean {
  return rotations === 'free' || rotations.some((allowed) => sameDirection(allowed, degrees))
}

/** The margins as they face on the sheet, for a blank at a quarter turn. */
export function turnMargins(margins: Margins, pose: Pick<Pose, 'rotation' | 'mirrored'>): Margins {
  const own = pose.mirrored ? { ...margins, left: margins.right, right: margins.left } : margins
  const quarters = Math.round(normalDegrees(pose.rotation) / 90)
  const [right, top, left, bottom] = SIDES.map((_, side) => own[SIDES[(side - quarters + 4) % 4]])
  return { right, top, left, bottom }
}
