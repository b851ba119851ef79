/** Finds the parts of a file that are one part, moved or turned. A mirror image is another part. */
import { type Box, boxArea, growBox } from '../../geometry/box'
import { indexBoxes } from '../../geometry/box-index'
import { chainBox, chainLength } from '../../geometry/chain'
import { contourLength, segmentsOf, signedArea } from '../../geometry/contour'
import { bearing, distance, type Point } from '../../geometry/point'
import { normalDegrees, placePoint, placeVertices, type Pose, sameDirection, toDegrees } from '../../geometry/pose'
import { distanceToSegment, pointAt, type Segment, segmentBox } from '../../geometry/segment'
import { netArea } from '../../geometry/shape'
import type { Drawing } from '../../model/part'
import { addTo, boxAt } from './contours/pieces'
import type { StrokeMark } from './entities/bend-direction'
import type { DxfPart } from './reading'

/** In millimetres. */
const SAME_SHAPE = 0.002

/** Bounds on the search. A match that they hide only leaves two lines in the order where one would do. */
const MAX_LOOKALIKES = 16
const MAX_POSES = 16

/** A drawing with the measures of its outline, which are asked for once for each part like it. */
interface Figure {
  readonly drawing: Drawing
  readonly box: Box
  readonly length: number
  /** The distance from each vertex to the next, and the position of the greatest. */
  readonly chords: readonly number[]
  readonly longest: number
}

interface Group {
  readonly drawing: Drawing
  readonly copies: Box[]
  readonly matcher: Matcher
}

export function mergeIdentical(parts: readonly DxfPart[]): { parts: DxfPart[]; turned: number } {
  const lookalikes = new Map<string, Group[]>()
  const groups: Group[] = []
  let turned = 0
  // The copy with the smallest box comes first and stands for the rest, because its blank is the smallest.
  const blankOf = (part: DxfPart): number => Math.round(boxArea(part.copies[0]))
  for (const { drawing, copies } of parts.toSorted((a, b) => blankOf(a) - blankOf(b))) {
    const figure = figureOf(drawing)
    const key = parts.length > 1 ? fingerprint(figure) : ''
    const { group, pose } = matchAmong(lookalikes.get(key)?.slice(-MAX_LOOKALIKES) ?? [], figure) ?? {}
    if (group && pose) {
      group.copies.push(...copies)
      if (!sameDirection(Math.round(pose.rotation), 0)) turned++
      continue
    }
    groups.push({ drawing, copies: [...copies], matcher: new Matcher(figure) })
    addTo(lookalikes, key, groups[groups.length - 1])
  }
  const merged = groups.map(({ drawing, copies }) => ({ drawing, copies, area: netArea(drawing) }))
  return { parts: merged.sort((a, b) => b.area - a.area).map(({ area, ...part }) => part), turned }
}

function matchAmong(groups: readonly Group[], figure: Figure): { group: Group; pose: Pose } | undefined {
  for (const group of groups) {
    const pose = group.matcher.poseOf(figure)
    if (pose) return { group, pose }
  }
  return undefined
}

function figureOf(drawing: Drawing): Figure {
  const { outline } = drawing
  const segments = segmentsOf(outline)
  const chords = segments.map(({ start, end }) => distance(start, end))
  const longest = chords.reduce((best, chord, index) => (chord > chords[best] ? index : best), 0)
  return { drawing, box: chainBox(segments), length: chainLength(segments), chords, longest }
}

/** The same for a part wherever it lies. The odd step keeps round sizes away from where the rounding flips. */
function fingerprint({ drawing: { outline, holes, marks, joints }, length }: Figure): string {
  const step = (value: number): number => Math.round(value / 0.0731)
  const lengthOf = (contours: Drawing['holes']): number => contours.reduce((sum, each) => sum + contourLength(each), 0)
  const labels = marks.map((mark) => (mark.kind === 'text' ? mark.text : kindOf(mark))).sort()
  const area = Math.round(signedArea(outline) / 0.731)
  return JSON.stringify([step(length), area, holes.length, step(lengthOf(holes)), joints?.length, labels])
}

function kindOf({ kind, direction, angle }: StrokeMark): string {
  return [kind, direction, angle].join(' ')
}

/** The lines of a drawing by what they are, with each text and joint as a line of no length. */
function tracesOf({ outline, holes, marks, joints = [] }: Drawing, pose?: Pose): { kind: string; segment: Segment }[] {
  const strokes = [
    ...[outline, ...holes].map((vertices) => ({ kind: 'cut', vertices, closed: true })),
    ...joints.map((joint) => ({ kind: `joint ${joint.width.toFixed(2)}`, vertices: [joint, joint], closed: false })),
    ...marks.map((mark) =>
      mark.kind === 'text'
        ? { kind: `text ${mark.text}`, vertices: [mark, mark], closed: false }
        : { ...mark, kind: kindOf(mark) }
    )
  ]
  return strokes.flatMap(({ kind, vertices, closed }) =>
    segmentsOf(pose ? placeVertices(vertices, pose) : vertices, closed).map((segment) => ({ kind, segment }))
  )
}

function edgeAt({ drawing: { outline } }: Figure, index: number): [Point, Point] {
  return [outline[index], outline[(index + 1) % outline.length]]
}

class Matcher {
  private holds?: (kind: string, point: Point) => boolean

  constructor(private readonly own: Figure) {}

  /** The pose that lays `other` on this drawing. Their lines are equally long, so one inclusion shows equality. */
  poseOf(figure: Figure): Pose | undefined {
    const other = figure.drawing
    const poses = this.candidatePoses(figure)
    if (poses.length === 0) return undefined
    const holds = (this.holds ??= this.index())
    const samples = [0.25, 0.5, 0.75].map((share) => other.outline[Math.floor(share * other.outline.length)])
    const likely = poses.filter((pose) => placeVertices(samples, pose).every((point) => holds('cut', point)))
    return likely.find((pose) =>
      tracesOf(other, pose).every(({ kind, segment }) => [0, 0.5, 1].every((t) => holds(kind, pointAt(segment, t))))
    )
  }

  /** No move at all, then each way to lay the other's longest edge on an edge of that length. */
  private candidatePoses(other: Figure): Pose[] {
    const { own } = this
    const apart = Math.max(Math.abs(own.box.maxX - other.box.maxX), Math.abs(own.box.maxY - other.box.maxY))
    const poses: Pose[] = apart <= 2 * SAME_SHAPE ? [{ x: 0, y: 0, rotation: 0 }] : []
    own.chords.forEach((chord, index) => {
      if (poses.length > MAX_POSES || Math.abs(chord - other.chords[other.longest]) > SAME_SHAPE) return
      const [start, end] = edgeAt(own, index)
      const [anchor, anchorEnd] = edgeAt(other, other.longest)
      const rotation = normalDegrees(toDegrees(bearing(start, end) - bearing(anchor, anchorEnd)))
      const turned = placePoint(anchor, { x: 0, y: 0, rotation })
      poses.push({ x: start.x - turned.x, y: start.y - turned.y, rotation })
    })
    return poses
  }

  private index(): (kind: string, point: Point) => boolean {
    const traces = tracesOf(this.own.drawing)
    const search = indexBoxes(traces.map(({ segment }) => segmentBox(segment)))
    return (kind, point) =>
      search(growBox(boxAt(point), SAME_SHAPE)).some(
        (index) => traces[index].kind === kind && distanceToSegment(traces[index].segment, point) <= SAME_SHAPE
      )
  }
}
