/** How a press makes one part, as plain data in the part's own coordinates, mirrored for a mirrored copy. */
import type { Vertex } from '../../geometry/contour'
import type { Point } from '../../geometry/point'
import type { PunchTool, ToolShape } from '../machine'
import type { Side } from '../part'

/** A tool with a shape. */
export interface ShapedTool extends PunchTool {
  readonly shape: ToolShape
}

/** A shaped tool in the turret. */
export interface LoadedTool extends ShapedTool {
  readonly station: number
}

/** One stroke of the press, at the centre of the tool. */
export interface Hit extends Point {
  readonly tool: LoadedTool
  /** Of the tool's length, in degrees anticlockwise from the x axis. */
  readonly angle: number
}

/** Hits of one tool that are made in a row. */
export interface Run {
  readonly hits: readonly Hit[]
  /** Whether it may be made from its far end without leaving a slug loose on the way. */
  readonly reversible: boolean
}

/** Why a feature cannot be made. */
export interface Lack {
  /** The stretches that no tool reaches, as open paths. */
  readonly paths: readonly (readonly Vertex[])[]
  readonly cause: 'no-tool' | 'chosen-tool' | 'force' | 'too-narrow'
  /** The tool in the cabinet that would do it; or for the other causes, the one in the turret that cannot. */
  readonly tool?: PunchTool
  /** Where the cabinet has none either, the tool to get. */
  readonly wanted: Pick<ShapedTool, 'shape' | 'length' | 'width' | 'forming'>
}

/** A thing on the part that has tools of its own. */
export interface Feature {
  /** A `notch` is a stretch of the outline inside the blank. A jointed part has one `outline` in place of notches. */
  readonly kind: 'hole' | 'notch' | 'outline' | 'slit' | 'form'
  /** Names the feature in the part's `tooling`. */
  readonly at: Point
  readonly vertices: readonly Vertex[]
  readonly closed: boolean
  /** In the order in which they must be made. */
  readonly runs: readonly Run[]
  /** The id of the tool that the planner chose for it. */
  readonly chosen?: string
  readonly lack?: Lack
}

/**
 * How the part stays in the sheet. `sheared`: along the sides of its blank. `slit`: the sheet's program slits round
 * the blank, perhaps together with a neighbour's, and places the joints. `jointed`: by joints of its own to a web.
 */
export type Hold = 'sheared' | 'slit' | 'jointed'

/** A part's tooling for one way to lie on the sheet. */
export interface Tooling {
  readonly features: readonly Feature[]
  readonly hold: Hold
  /** The tools that may slit round a `slit` part, the longest first. */
  readonly slitters: readonly LoadedTool[]
  /** The middle of each joint of a `jointed` part. */
  readonly joints: readonly Point[]
  /** How far the hits reach beyond each side of the blank. */
  readonly overhang: Readonly<Record<Side, number>>
  /** The sides beyond which metal must stand, to hold a joint or scrap that is not punched away. */
  readonly webs: readonly Side[]
}

export function hitsOf(feature: Pick<Feature, 'runs'>): readonly Hit[] {
  const { runs } = feature
  return runs.length === 1 ? runs[0].hits : runs.flatMap((run) => run.hits)
}
