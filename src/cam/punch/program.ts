/** What a turret press does with one sheet, as plain data in sheet coordinates. */
import type { Point } from '../../geometry/point'
import type { Hit, LoadedTool } from '../../model/tooling/tooling'
import type { ShearProgram } from '../program'

export interface SheetHit extends Hit {
  /** The part that it works, as an index into the layout's placements. */
  readonly placement: number
  /** Holes and notches come first, then what parts a piece from the sheet, and forms last. */
  readonly role: 'hole' | 'notch' | 'outline' | 'form'
  /** With the travel to it, and any change or turn of the tool. */
  readonly seconds: number
}

/** One line of the set-up sheet. */
export interface StationUse {
  readonly tool: LoadedTool
  readonly hits: number
  /** How often the turret turns to it. */
  readonly calls: number
  /** The tool's own, or else the usual one for the sheet. Both this and the force need a thickness. */
  readonly dieClearance?: number
  /** Of one full hit, in kN. */
  readonly force?: number
}

/** All hits are made before any blank is released. Where the press has no shear, a release has no cuts. */
export interface PunchProgram extends ShearProgram {
  readonly hits: readonly SheetHit[]
  /** In the order of their first calls. */
  readonly stations: readonly StationUse[]
  /** The middle of each micro-joint. */
  readonly joints: readonly Point[]
}

export interface PostedHits {
  /** The lines of the press's program. */
  readonly gcode: readonly string[]
  /** For each hit, an index into `gcode`. */
  readonly lineOfHit: readonly number[]
}

export type PunchPlayback = PunchProgram & PostedHits

/** False for the program of a punch-shear whose tools have no shape. */
export function hasHits<Program extends { readonly process: string }>(
  program: Program
): program is Program & PunchProgram {
  return 'hits' in program
}

export function isPunchPlayback<Program extends { readonly process: string }>(
  program: Program
): program is Program & PunchPlayback {
  return 'lineOfHit' in program
}

const SHEAR_RULES = ['release-order', 'not-freed', 'stray-cut', 'shear-clamp', 'unheld', 'margin-clamp']

/** Whether the `step` of a fault in a press's program counts its blanks, and not its hits. */
export function countsBlanks({ rule }: { readonly rule: string }): boolean {
  return SHEAR_RULES.includes(rule)
}
