/** Tools a part's outline, and settles how the part stays in the sheet meanwhile. */
import { type Box, boxCorners, boxHeight, boxOfBoxes, boxOfPoints, boxWidth, growBox } from '../../geometry/box'
import { anticlockwise, type Contour, contourBox, encloses, type Vertex, verticesOf } from '../../geometry/contour'
import { distance } from '../../geometry/point'
import type { Polygon } from '../../geometry/polygon'
import { distanceToSegment, pointAt, type Segment, segmentBox, segmentLength } from '../../geometry/segment'
import type { Separation } from '../machine'
import { type Side, SIDES } from '../part'
import { type EdgeRow, EdgeWork, type Scope } from './edge-work'
import { clearingOrder, SCALLOP_SLACK, unmadePaths, type Worked } from './hole'
import { boxAround, type Joint, jointsOf, tangentsOf, wallsOf } from './joints'
import type { Stroke } from './punch'
import { edgesOf, Rim } from './rim'
import { runsOf } from './runs'
import { areaOf, clear, grown, piecesIn, piecesLeft, polygonsOf } from './scrap'
import { slittersOf, type Toolbox } from './toolbox'
import type { Feature, Hold, Tooling } from './tooling'

/** An edge this near to the blank's side lies on it. */
const ON_SIDE = 0.01
/** Sheared edges shorter than this together do not hold a part. */
const LEAST_SHEARED = 10
/** A notch that leaves more scrap than this, in mm², is not punched away. The scrap stays on the skeleton. */
const LARGEST_CLEARED = 2500
/** Beside a joint a round tool leaves a stub. Up to this far from the joint's side, the stub is part of the joint. */
const JOINT_STUB = 1.5
/** A wire joint in a shared slit keeps this far from the ends of its edge. */
export const JOINT_SETBACK = 3

export interface OutlineFeature extends Pick<Feature, 'kind' | 'at' | 'vertices' | 'closed' | 'chosen'>, Worked {}

export interface TooledOutline extends Omit<Tooling, 'features'> {
  readonly features: readonly OutlineFeature[]
}

/** Gives the id of the tool that the planner chose for a feature with these edges. */
export type Choice = (edges: readonly Segment[]) => string | undefined

export function toolOutline(outline: Contour, toolbox: Toolbox, separation: Separation, choice: Choice): TooledOutline {
  const edges = edgesOf(anticlockwise(outline))
  const blank = contourBox(outline)
  const tooled = (hold: Hold, overhang = toolbox.press.overhang): TooledOutline =>
    new OutlineWork(edges, blank, toolbox, hold, choice).run(overhang)
  const straight = SIDES.map((side) => edges.filter((edge) => sideOf(edge, blank) === side).map(segmentLength))
  if (separation === 'shear') {
    return tooled(straight.flat().reduce((sum, length) => sum + length, 0) >= LEAST_SHEARED ? 'sheared' : 'jointed')
  }
  const slitters = toolbox.press.shareSlits ? slittersOf(toolbox) : []
  if (slitters.length > 0) {
    const { width } = slitters[0]
    const shortest = (axis: number): number =>
      slitters.findLast((punch) => punch.angleAlong(axis) !== undefined)?.length ?? Infinity
    // Every side must take a joint with a whole hit on each hand.
    const takesJoints =
      boxWidth(blank) > 2 * shortest(0) &&
      boxHeight(blank) > 2 * shortest(90) &&
      straight.every((lengths) => lengths.some((length) => length > 4 * JOINT_SETBACK))
    const slit = takesJoints ? tooled('slit', width) : undefined
    if (slit?.webs.length === 0 && slit.features.every(({ unmade }) => unmade.length === 0)) {
      return {
        ...slit,
        slitters: slitters.map(({ tool }) => tool),
        overhang: { right: width, top: width, left: width, bottom: width }
      }
    }
  }
  return tooled('jointed')
}

/** The side of the blank that the edge lies on, if any. */
export function sideOf(edge: Segment, blank: Box): Side | undefined {
  const { minX, minY, maxX, maxY } = segmentBox(edge)
  const depths = [blank.maxX - minX, blank.maxY - minY, maxX - blank.minX, maxY - blank.minY]
  return SIDES.find((_, side) => depths[side] <= ON_SIDE)
}

class OutlineWork {
  private readonly joints: Joint[]
  private readonly rim: Rim
  private readonly work: EdgeWork
  /** The edges of each feature. */
  private readonly groups: number[][]
  private readonly chosen: (string | undefined)[]
  private readonly groupOf = new Map<number, number>()

  constructor(
    private readonly edges: readonly Segment[],
    private readonly blank: Box,
    private readonly toolbox: Toolbox,
    private readonly hold: Hold,
    choice: Choice
  ) {
    const { joints, jointWidth } = toolbox.press
    const isWorked = (edge: Segment): boolean => hold === 'jointed' || sideOf(edge, blank) === undefined
    this.joints = hold === 'jointed' ? jointsOf(edges, blank, joints) : []
    const walls = this.joints.flatMap((joint) => wallsOf(joint, jointWidth))
    this.rim = new Rim(edges, isWorked, walls)
    this.work = new EdgeWork(this.rim, toolbox)
    this.groups = groupsOf(edges.map(isWorked))
    this.groups.forEach((group, at) => group.forEach((edge) => this.groupOf.set(edge, at)))
    this.chosen = this.groups.map((group) => choice(group.map((edge) => edges[edge])))
  }

  run(overhang: number): TooledOutline {
    const { blank, edges, hold, rim } = this
    const scope = { blank, overhang, chosenFor: (edge: number) => this.chosen[this.groupOf.get(edge) ?? 0] }
    const widest = hold === 'slit' ? scope : { ...scope, overhang: Infinity }
    this.workEdges([scope, widest])
    const { rows, loose, standing } = this.clearScrap(scope, widest)
    const features = this.groups.map((group, at): OutlineFeature => {
      const own = (all: readonly EdgeRow[]): (readonly Stroke[])[] =>
        all.filter(({ edge }) => this.groupOf.get(edge) === at).map(({ strokes }) => strokes)
      const unmade: Vertex[][] = [
        ...group.flatMap((edge) => unmadePaths(rim, edge, this.toolbox.press.scallop)),
        ...loose.filter((piece) => this.groupOf.get(this.edgeNear(piece)) === at).map(([ring]) => [...ring, ring[0]])
      ]
      const closed = hold === 'jointed'
      const path = group.map((edge) => edges[edge])
      return {
        kind: closed ? 'outline' : 'notch',
        at: pointAt(path[path.length >> 1], 0.5),
        vertices: verticesOf(path, closed),
        closed,
        chosen: this.chosen[at],
        runs: unmade.length > 0 ? [] : runsOf(own(rows), own(this.work.rows)),
        unmade
      }
    })
    return {
      features,
      hold,
      slitters: [],
      joints: this.joints.map(({ at }) => at),
      overhang: this.overhangOf([...rows, ...this.work.rows]),
      webs: this.websFor(standing)
    }
  }

  private overhangOf(rows: readonly EdgeRow[]): Record<Side, number> {
    const boxes = rows.flatMap(({ strokes }) => strokes.map((stroke) => stroke.punch.boxOf(stroke)))
    return beyond(boxOfBoxes([this.blank, ...boxes]), this.blank)
  }

  private workEdges(scopes: readonly Scope[]): void {
    const { rim, work, joints } = this
    const { jointWidth } = this.toolbox.press
    const waive = (radius: number): void =>
      joints.forEach((joint) => rim.waive(boxAround(joint, radius), (point) => distance(point, joint.at) <= radius))
    waive(jointWidth / 2)
    for (const joint of joints.filter(({ edge }) => this.edges[edge].kind === 'arc')) {
      for (const tangent of tangentsOf(joint, jointWidth)) work.workTangent(joint.edge, tangent, scopes[0])
    }
    for (const scope of scopes) {
      work.workAll(scope)
      waive(jointWidth / 2 + JOINT_STUB)
    }
  }

  /** Scrap that the hits cut off must go, and so does that of small notches. The rest stands on the skeleton. */
  private clearScrap(scope: Scope, widest: Scope): { rows: EdgeRow[]; loose: Polygon[]; standing: Polygon[] } {
    const { blank, edges, toolbox, work } = this
    if (work.rows.length === 0) return { rows: [], loose: [], standing: [] }
    const rows: EdgeRow[] = []
    const cleared = (piece: Polygon, within: Scope): Polygon[] => {
      const edge = this.edgeNear(piece)
      const spares = work.fitsWithin(within)
      const cutters = clearingOrder(toolbox, within.chosenFor(edge))
      const done = clear(
        [piece],
        cutters,
        toolbox.press.overlap,
        (stroke) => spares(stroke) && !encloses(edges, stroke)
      )
      rows.push(...done.rows.map((strokes) => ({ edge, strokes })))
      return done.left
    }
    const part = grown(this.rim.ring, toolbox.press.scallop + SCALLOP_SLACK)
    const scrap = (): { skeleton: Polygon; islands: Polygon[] } => {
      const taken = [...part, ...polygonsOf([...rows, ...work.rows].flatMap(({ strokes }) => strokes))]
      const frame = growBox(boxOfPoints(taken.flat()), 1)
      const pieces = piecesLeft([boxCorners(frame)], taken)
      const skeleton = pieces.find(([ring]) => boxOfPoints(ring).minX < frame.minX + 0.5) ?? []
      return { skeleton, islands: pieces.filter((piece) => piece !== skeleton) }
    }
    // Clearing stays within the blank if it can, where it cannot meet a neighbour's and cut scrap off between them.
    const flush = { ...scope, overhang: SCALLOP_SLACK }
    const clearedGently = (piece: Polygon, last: Scope): Polygon[] =>
      cleared(piece, flush).flatMap((left) => cleared(left, last))
    const notches = this.hold === 'jointed' ? [] : piecesIn(scrap().skeleton, growBox(blank, -ON_SIDE))
    const standing = notches.flatMap((piece) =>
      areaOf(piece) > LARGEST_CLEARED ? [piece] : clearedGently(piece, scope)
    )
    const loose = scrap()
      .islands.flatMap((piece) => clearedGently(piece, scope))
      .flatMap((piece) => cleared(piece, widest))
    return { rows, loose, standing }
  }

  /** A part that is sheared on two opposite sides hangs in the sheet like any blank. Any other needs a frame. */
  private websFor(standing: readonly Polygon[]): Side[] {
    const sheared = new Set(this.edges.map((edge) => sideOf(edge, this.blank)))
    const isSpanned = (sheared.has('left') && sheared.has('right')) || (sheared.has('top') && sheared.has('bottom'))
    if (this.hold === 'jointed' || !isSpanned) return [...SIDES]
    const reaches = standing.map(([ring]) => beyond(growBox(boxOfPoints(ring), 3 * ON_SIDE), this.blank))
    return SIDES.filter((side) => reaches.some((reach) => reach[side] > 0))
  }

  private edgeNear([[point]]: Polygon): number {
    const gapTo = (edge: number): number => distanceToSegment(this.edges[edge], point)
    return [...this.groupOf.keys()].reduce((a, b) => (gapTo(b) < gapTo(a) ? b : a))
  }
}

/** The stretches of worked edges round a closed contour. */
function groupsOf(isWorked: readonly boolean[]): number[][] {
  const start = isWorked.indexOf(false) + 1
  const groups: number[][] = [[]]
  for (let step = 0; step < isWorked.length; step++) {
    const edge = (start + step) % isWorked.length
    if (isWorked[edge]) groups[groups.length - 1].push(edge)
    else groups.push([])
  }
  return groups.filter((group) => group.length > 0)
}

/** To a hundredth of a mm. */
function beyond(box: Box, blank: Box): Record<Side, number> {
  const rounded = (length: number): number => Math.max(0, Math.ceil(100 * length - 0.1) / 100)
  return {
    right: rounded(box.maxX - blank.maxX),
    top: rounded(box.maxY - blank.maxY),
    left: rounded(blank.minX - box.minX),
    bottom: rounded(blank.minY - box.minY)
  }
}
