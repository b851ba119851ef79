/** What differs between two drawings of one part. */
import { boxOfPoints, growBox } from '../geometry/box'
import { indexBoxes } from '../geometry/box-index'
import { segmentsOf } from '../geometry/contour'
import { distance, type Point } from '../geometry/point'
import { pointAt, type Segment, segmentLength } from '../geometry/segment'
import type { Drawing, Mark, Part } from './part'
import { turnedLike } from './squaring'

/** Drawings that agree to a ten-thousandth of a millimetre are the same drawing. */
const TOLERANCE = 1e-4
/** Among many equal segments, such as those of a perforation, this many are enough to suggest a shift. */
const MAX_VOTERS = 8
const MAX_SHIFTS_TRIED = 4
/** A shift that explains less of the difference than this share is chance. */
const LEAST_GAIN = 0.05
const NO_SHIFT: Point = { x: 0, y: 0 }

/** A line or an arc, or a text or a micro-joint at one point. */
export interface Feature {
  /** Features match only if this is the same. */
  readonly meaning: string
  readonly middle: Point
  readonly segment?: Segment
  /** The bend or form that it belongs to. */
  readonly mark?: Exclude<Mark, { kind: 'text' }>
}

export interface Difference {
  /** Moves the later drawing onto the earlier, since an import puts the origin at the corner of the outline's box. */
  readonly shift: Point
  /** Each in the coordinates of its own drawing. */
  readonly removed: readonly Feature[]
  readonly added: readonly Feature[]
}

export function differenceOf(earlier: Drawing, later: Drawing): Difference {
  const before = featuresOf(earlier)
  const after = featuresOf(later)
  // By length, so that one moved hole is not taken for a moved outline.
  const size = ({ removed, added }: Difference): number =>
    [...removed, ...added].reduce((sum, { segment }) => sum + 1 + (segment ? segmentLength(segment) : 0), 0)
  const unshifted = compare(before, after, NO_SHIFT)
  if (size(unshifted) === 0) return unshifted
  return likelyShifts(before, after)
    .map((shift) => compare(before, after, shift))
    .filter((shifted) => size(shifted) <= (1 - LEAST_GAIN) * size(unshifted))
    .reduce((best, other) => (size(other) < size(best) ? other : best), unshifted)
}

/** Wherever they lie, and in whatever order and direction their lines were drawn. */
export function sameDrawing(a: Part, b: Part): boolean {
  if (a.outline === b.outline && a.holes === b.holes && a.marks === b.marks && a.joints === b.joints) return true
  if (a.holes.length !== b.holes.length) return false
  const { removed, added } = differenceOf(a, turnedLike(a, b))
  return removed.length + added.length === 0
}

/** What the revisions of one part have in common: "Door", "door_revB" and "Door Rev. 2" all give "door". */
export function nameWithoutRevision(name: string): string {
  const plain = name.trim().toLowerCase()
  return plain.replace(/[\s_.(-]+(?:rev|revision)[\s_.-]*(?:[a-z]\d{0,2}|\d{1,3})\)?$/, '') || plain
}

function featuresOf({ outline, holes, marks, joints = [] }: Drawing): Feature[] {
  const along = (meaning: string, segments: Segment[], mark?: Feature['mark']): Feature[] =>
    segments.map((segment) => ({ meaning, middle: pointAt(segment, 0.5), segment, mark }))
  const rounded = (value: number): number => Math.round(value / TOLERANCE)
  return [
    ...[outline, ...holes].flatMap((contour) => along('cut', segmentsOf(contour))),
    ...marks.flatMap((mark) =>
      mark.kind === 'text'
        ? { meaning: `text ${rounded(mark.height)} ${rounded(mark.rotation)} ${mark.text}`, middle: mark }
        : along(mark.kind, segmentsOf(mark.vertices, mark.closed), mark)
    ),
    ...joints.map((joint) => ({ meaning: `joint ${rounded(joint.width)}`, middle: joint }))
  ]
}

function compare(before: readonly Feature[], after: readonly Feature[], shift: Point): Difference {
  const search = indexBoxes(before.map(({ middle }) => growBox(boxOfPoints([middle]), TOLERANCE)))
  const moved = ({ x, y }: Point): Point => ({ x: x + shift.x, y: y + shift.y })
  const matched = new Set<number>()
  const added: Feature[] = []
  for (const feature of after) {
    const twin = search(boxOfPoints([moved(feature.middle)])).find(
      (index) => !matched.has(index) && matches(before[index], feature, moved)
    )
    if (twin === undefined) added.push(feature)
    else matched.add(twin)
  }
  return { shift, added, removed: before.filter((_, index) => !matched.has(index)) }
}

/** Their middles are known to agree. A bend's direction or angle that only one of them states is no difference. */
function matches(earlier: Feature, later: Feature, moved: (point: Point) => Point): boolean {
  const agree = <Value>(a?: Value, b?: Value): boolean => a === undefined || b === undefined || a === b
  if (earlier.meaning !== later.meaning) return false
  if (!agree(earlier.mark?.direction, later.mark?.direction) || !agree(earlier.mark?.angle, later.mark?.angle))
    return false
  if (!earlier.segment || !later.segment) return true
  const { start, end } = earlier.segment
  const near = (a: Point, b: Point): boolean => distance(a, moved(b)) <= 2 * TOLERANCE
  return (
    (near(start, later.segment.start) && near(end, later.segment.end)) ||
    (near(start, later.segment.end) && near(end, later.segment.start))
  )
}

/** Every two segments of one length and direction vote, by that length, for the shift that would lay one on the other. */
function likelyShifts(before: readonly Feature[], after: readonly Feature[]): Point[] {
  const voters = votersOf(after)
  const votes = new Map<string, { shift: Point; count: number }>()
  for (const [form, middles] of votersOf(before)) {
    for (const from of voters.get(form) ?? []) {
      for (const to of middles) {
        const shift = { x: to.x - from.x, y: to.y - from.y }
        const key = [shift.x, shift.y].map((length) => Math.round(100 * length)).join()
        votes.set(key, { shift, count: (votes.get(key)?.count ?? 0) + from.length })
      }
    }
  }
  return [...votes.values()]
    .sort((a, b) => b.count - a.count)
    .slice(0, MAX_SHIFTS_TRIED)
    .map(({ shift }) => shift)
}

/** The middle of a segment. */
interface Voter extends Point {
  readonly length: number
}

function votersOf(features: readonly Feature[]): Map<string, Voter[]> {
  const voters = new Map<string, Voter[]>()
  for (const { segment, middle } of features.toSorted((a, b) => a.middle.x - b.middle.x || a.middle.y - b.middle.y)) {
    if (!segment) continue
    const { start, end } = segment
    const form = [segmentLength(segment), end.x - start.x, end.y - start.y]
      .map((length) => Math.abs(length).toFixed(2))
      .join()
    const middles = voters.get(form) ?? []
    if (middles.length < MAX_VOTERS) voters.set(form, [...middles, { ...middle, length: segmentLength(segment) }])
  }
  return voters
}
