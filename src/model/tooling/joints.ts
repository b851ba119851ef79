/** Where a part that is punched all round keeps its micro-joints to the skeleton. */
import { type Box, boxOfPoints, growBox } from '../../geometry/box'
import { distance, type Point, polar } from '../../geometry/point'
import { arcShareAt, headingAt, pointAt, type Segment, segmentLength } from '../../geometry/segment'
import type { PressSettings } from '../press'
import type { Wall } from './rim'

/** No hit is long enough to get round the end of a joint's walls. */
const WALL_LENGTH = 200
/** A corner is one where the outline turns by more than this, in radians. */
const LEAST_CORNER = Math.PI / 6
const TOUCHING = 0.01
/** A straight edge gets a wire joint for each so many mm. */
export const JOINT_SPACING = 600

export interface Joint {
  readonly at: Point
  /** Out of the part, in radians. */
  readonly outwards: number
  readonly edge: number
}

/**
 * Joints stand where the outline touches its blank: there the web is nearest, and a shear's cuts take them off. The
 * outline runs anticlockwise.
 */
export function jointsOf(edges: readonly Segment[], blank: Box, kind: PressSettings['joints']): Joint[] {
  const joints: Joint[] = []
  const depths = [
    ({ x }: Point): number => blank.maxX - x,
    ({ y }: Point): number => blank.maxY - y,
    ({ x }: Point): number => x - blank.minX,
    ({ y }: Point): number => y - blank.minY
  ]
  depths.forEach((depthOf, side) => {
    const outwards = (side * Math.PI) / 2
    const touches = ({ at }: Joint): boolean => depthOf(at) < TOUCHING
    const turning = edges.map((_, edge) => cornerAfter(edges, edge)).filter(touches)
    const corners = turning.filter(({ turn }) => turn > LEAST_CORNER)
    const [straight] = [...edges.entries()]
      .filter(([, edge]) => edge.kind === 'line' && Math.max(depthOf(edge.start), depthOf(edge.end)) < TOUCHING)
      .sort(([, a], [, b]) => segmentLength(b) - segmentLength(a))
    const wires = straight ? wireJoints(straight[1], straight[0], outwards) : []
    const crests = edges.flatMap((edge, index) => {
      const share = edge.kind === 'arc' ? arcShareAt(edge, outwards) : Infinity
      return share <= 1 ? { at: pointAt(edge, share), outwards, edge: index } : []
    })
    const choices = [
      kind === 'corner' && wires.length <= 1 ? corners.filter(({ at }) => depths[(side + 1) % 4](at) < TOUCHING) : [],
      wires,
      corners,
      crests.filter(touches).slice(0, 1),
      turning.slice(0, 1)
    ]
    const found = choices.find((choice) => choice.length > 0) ?? []
    joints.push(...found.filter(({ at }) => joints.every((other) => distance(other.at, at) > 1)))
  })
  return joints
}

function wireJoints(line: Segment, edge: number, outwards: number): Joint[] {
  const length = Math.ceil(segmentLength(line) / JOINT_SPACING)
  return Array.from({ length }, (_, at) => ({ at: pointAt(line, (at + 0.5) / length), outwards, edge }))
}

function cornerAfter(edges: readonly Segment[], edge: number): Joint & { turn: number } {
  const heading = headingAt(edges[edge], 1)
  const change = headingAt(edges[(edge + 1) % edges.length], 0) - heading
  const turn = Math.atan2(Math.sin(change), Math.cos(change))
  return { at: edges[edge].end, outwards: heading + turn / 2 - Math.PI / 2, edge, turn }
}

/** The two sides of the metal that the joint keeps, from within the part to beyond every hit. */
export function wallsOf({ at, outwards }: Joint, width: number): Wall[] {
  return [-1, 1].map((side) => {
    const foot = polar(at, outwards + (side * Math.PI) / 2, width / 2)
    return [polar(foot, outwards, -width / 2), polar(foot, outwards, WALL_LENGTH)]
  })
}

/** The short lines that leave the joint's walls along the outline's tangent, directed like the outline. */
export function tangentsOf({ at, outwards }: Joint, width: number): Segment[] {
  const along = (place: number): Point => polar(at, outwards + Math.PI / 2, place)
  return [
    { kind: 'line', start: along(-width / 2 - 1), end: along(-width / 2) },
    { kind: 'line', start: along(width / 2), end: along(width / 2 + 1) }
  ]
}

export function boxAround({ at }: Joint, radius: number): Box {
  return growBox(boxOfPoints([at]), radius)
}
