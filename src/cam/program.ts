/** What the machine does with one sheet, as plain data in sheet coordinates. */
import type { Box } from '../geometry/box'
import type { Point } from '../geometry/point'
import type { Line, Segment } from '../geometry/segment'
import type { CuttingRow } from '../model/cutting-profile'

interface MoveBase {
  /** The part that is worked, or travelled to, as an index into the layout's placements. */
  readonly placement: number
  readonly seconds: number
}

export interface Rapid extends MoveBase {
  readonly kind: 'rapid'
  readonly path: Line
  /** Raised, to pass over something that is already loose. */
  readonly headUp: boolean
}

export interface Pierce extends MoveBase {
  readonly kind: 'pierce'
  readonly at: Point
}

export interface Cut extends MoveBase {
  readonly kind: 'cut'
  /** The centre of the beam. */
  readonly path: Segment
  /** An `offcut` parts the skeleton, after all parts are cut. */
  readonly role: 'lead' | 'outline' | 'hole' | 'common' | 'slit' | 'offcut'
  /** In a hole so small that a plasma torch must slow down. */
  readonly slow?: boolean
}

export interface MarkMove extends MoveBase {
  readonly kind: 'mark'
  readonly path: Segment
}

/** Each move starts where the one before it ended; the first starts at (0, 0). */
export type Move = Rapid | Pierce | Cut | MarkMove

/** For one sheet, one part or a whole job. Lengths are in mm and weights in kg. */
export interface Totals {
  readonly cutLength: number
  readonly markLength: number
  /** On a punch-shear, the holes punched. */
  readonly pierces: number
  readonly rapidLength: number
  readonly seconds: number
  /** Of the finished parts. The weights need a thickness. */
  readonly partWeight?: number
  readonly stockWeight?: number
  /** Needs a price on the stock, or a price per kg. */
  readonly materialCost?: number
  /** Needs an hourly rate. */
  readonly machineCost?: number
  /** The sum of the two, when both are known. */
  readonly cost?: number
}

interface ProgramBase {
  /** For one sheet, whatever the layout's `repeat`. */
  readonly totals: Totals
  /** Each placement's share of the totals. */
  readonly byPlacement: readonly Totals[]
  readonly warnings: readonly string[]
}

export interface CuttingProgram extends ProgramBase {
  readonly process: 'laser'
  readonly moves: readonly Move[]
  /** The placements in the order in which they come free, each with the index of the move that frees it. */
  readonly freed: readonly { readonly placement: number; readonly move: number }[]
  /** How much longer the cuts would be, in mm, if no line were shared. */
  readonly savedLength: number
  /** The row of the cutting table that applies. */
  readonly row: CuttingRow
}

export interface Release {
  readonly placement: number
  readonly blank: Box
  /** What is sheared to free it. A cut shared with an earlier blank, or a side on the sheet's edge, is not listed. */
  readonly cuts: readonly Line[]
  /** The id of the kit on whose stack it goes. */
  readonly kit?: string
  readonly seconds: number
}

export interface ShearProgram extends ProgramBase {
  readonly process: 'punch'
  readonly releases: readonly Release[]
}

export type SheetProgram = CuttingProgram | ShearProgram

export interface PostedText {
  /** The lines of the G-code file. */
  readonly gcode: readonly string[]
  /** For each move, an index into `gcode`. */
  readonly lineOfMove: readonly number[]
}

/** All that is needed to play a sheet back. */
export type Playback = (CuttingProgram & PostedText) | ShearProgram
