/** What goes into and comes out of `readDxf`. All of it is plain data, in millimetres. */
import type { Box } from '../../geometry/box'
import type { Vertex } from '../../geometry/contour'
import type { Point } from '../../geometry/point'
import type { Drawing } from '../../model/part'
import type { DrawingFormat } from '../file-kind'
import type { Units } from '../../model/units'
import type { Choices, Doubt } from './doubts'
import type { FoldedShape } from '../step/folded-shape'

/** `slit` is `cut`, and cuts open lines too. A `form` is pressed by a forming tool. */
export const LAYER_ROLES = ['cut', 'slit', 'mark', 'bend', 'form', 'ignore'] as const
export type LayerRole = (typeof LAYER_ROLES)[number]

/** Roles by layer name, in any case. Layers that it does not name are guessed. */
export type LayerProfile = Readonly<Record<string, LayerRole>>

export const DEFAULT_JOIN_TOLERANCE = 0.05
export const DEFAULT_CURVE_TOLERANCE = 0.01

/** Gives a role to the contour that passes through a point of the file. */
export interface ChosenContour extends Point {
  readonly role: LayerRole
}

export interface DxfOptions {
  /** Overrides the file's header. */
  readonly units?: Units
  /** Ends this far apart are joined. */
  readonly joinTolerance?: number
  /** How far the arcs fitted to a spline or an ellipse may stray from it. */
  readonly curveTolerance?: number
  /** For a STEP model: the share of the thickness between the inside of a bend and its neutral layer. */
  readonly kFactor?: number
  readonly layers?: LayerProfile
  /** Roles by colour, for the lines of the cut layers. A colour is a name such as "red", an index, or "#rrggbb". */
  readonly colours?: LayerProfile
  /** These overrule layers, colours and guesses. */
  readonly contours?: readonly ChosenContour[]
  /** Overrules the likelier reading of what is in doubt. */
  readonly readAs?: Choices
  /** Asks for the reading's `contours`. */
  readonly listContours?: boolean
}

export interface DxfLayer {
  readonly name: string
  /** The profile's choice, or else the guess. */
  readonly role: LayerRole
  readonly guess: LayerRole
  /** What the guess rests on, such as "dashed linetype". */
  readonly reason: string
  readonly entities: number
}

export interface DxfColour {
  readonly name: string
  readonly role: LayerRole
  readonly entities: number
}

export interface DxfUnits {
  /** Such as "inches". A header can name units that no override offers. */
  readonly name: string
  readonly source: 'header' | 'override' | 'assumed'
  /** Set when the parts are implausibly large or small, and these units would mend that. */
  readonly suggestion?: { readonly units: Units; readonly message: string }
}

export interface DxfPart {
  /** The lower left corner of its box is at (0, 0). */
  readonly drawing: Drawing
  /** The box of each identical copy, in the file's coordinates. Their number is the part's quantity. */
  readonly copies: readonly Box[]
  /** Of a STEP solid, as measured. */
  readonly thickness?: number
  /** Of a bent STEP solid. */
  readonly folded?: FoldedShape
}

/** A line of the file as it is drawn, in the file's coordinates. */
export interface Stroke {
  readonly role: LayerRole
  readonly vertices: readonly Vertex[]
  readonly closed: boolean
}

/** A loop or an open line of the file, healed, with the role that it got. */
export interface DrawnContour extends Stroke {
  /** Chooses this contour and no other. */
  readonly point: Point
}

export interface DxfProblem {
  /** All but `unreadable` are faults of the drawing, which other options may mend. */
  readonly kind: 'gap' | 'crossing' | 'no-parts' | 'unreadable'
  /** Names the file, the place and the cause. */
  readonly message: string
  /** Where to mark it among the strokes. */
  readonly points: readonly Point[]
  /** For a small gap: a join tolerance that would close it. */
  readonly joinTolerance?: number
}

export interface DxfReading {
  readonly file: string
  /** Set by `readDrawing`. */
  readonly format?: DrawingFormat
  /** Largest first. Empty when there is a problem. */
  readonly parts: readonly DxfPart[]
  /** Only the layers that hold something. */
  readonly layers: readonly DxfLayer[]
  /** Of the lines on the cut layers. */
  readonly colours?: readonly DxfColour[]
  readonly units: DxfUnits
  /** What the planner should check. These lines, and those of `healed`, do not name the file. */
  readonly warnings: readonly string[]
  /** What can be read in more than one way, and the way that was taken. */
  readonly doubts?: readonly Doubt[]
  /** What was mended without changing the part. */
  readonly healed: readonly string[]
  /** Why the file is refused. */
  readonly problem?: DxfProblem
  /** For drawing a refused file. Empty otherwise. */
  readonly strokes: readonly Stroke[]
  /** Only when the options ask for them. */
  readonly contours?: readonly DrawnContour[]
}

export function unreadableDxf(file: string, message: string): DxfReading {
  const units: DxfUnits = { name: 'millimetres', source: 'assumed' }
  const problem: DxfProblem = { kind: 'unreadable', message, points: [] }
  return { file, parts: [], layers: [], units, warnings: [], healed: [], problem, strokes: [] }
}
