import { type Box, commonBox } from '../geometry/box'
import { normalDegrees, type Pose, sameDirection } from '../geometry/pose'
import type { Machine } from './machine'
import { type Part, type Side, SIDES } from './part'

export type Margins = Readonly<Record<Side, number>>

/** Where and how a part may lie on a given machine. */
export interface PartRules {
  readonly margins: Margins
  /** Empty when the part's tools, or the shear, allow none. */
  readonly rotations: 'free' | readonly number[]
  /** The part's own zones and the machine's clamps. */
  readonly forbiddenZones: readonly Box[]
  readonly mandatoryZone: Box | undefined
}

export const QUARTER_TURNS: readonly number[] = [0, 90, 180, 270]

/** A value typed for the part overrides what follows from its punch tools. */
export function rulesOf(part: Part, machine: Machine): PartRules {
  const punching = machine.process === 'punch'
  const sideTools = SIDES.map((side) =>
    punching ? machine.tools.find((tool) => tool.id === part.tools[side]) : undefined
  )
  const [right, top, left, bottom] = SIDES.map((side, index) => part.margins[side] ?? sideTools[index]?.overhang ?? 0)
  const reaches = sideTools.flatMap((tool) => tool?.reach ?? [])
  const byTools = QUARTER_TURNS.filter((turn) =>
    sideTools.every((tool) => allowsRotation(tool?.indexAngles ?? 'free', turn))
  )
  const wanted = part.rotations ?? byTools
  const anyAngle = wanted === 'free' ? wanted : [...new Set(wanted.map(normalDegrees))]
  return {
    margins: { right, top, left, bottom },
    rotations: punching ? QUARTER_TURNS.filter((turn) => allowsRotation(wanted, turn)) : anyAngle,
    forbiddenZones: [...part.forbiddenZones, ...machine.clamps],
    mandatoryZone: part.mandatoryZone ?? (reaches.length > 0 ? reaches.reduce(commonBox) : undefined)
  }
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
