/** A blank drawn as one closed contour for each face. The edges that the faces share are its bend lines. */
import { growBox } from '../../../geometry/box'
import type { Chain } from '../../../geometry/chain'
import { distance, type Point } from '../../../geometry/point'
import { distanceToSegment, pointAt, type Segment, segmentBox, segmentLength } from '../../../geometry/segment'
import { loopsOf } from '../contours/heal'
import type { Loop } from '../contours/loop'
import { shapeKey } from '../contours/loop-shapes'
import { forNearPairs } from '../contours/near-pairs'
import { addTo, splitAt } from '../contours/pieces'
import type { Choice } from '../doubts'
import { countedAt } from '../report'
import type { WorkingDrawing } from '../working-drawing'

/** In millimetres. A shorter stretch is a touch. */
const SHORTEST_BEND = 2

/** A flange may stop short of its base's corner by this share of the edge, for a relief, at one end only. */
const RELIEF_SHARE = 0.1

interface SharedEdge {
  readonly faces: readonly [Loop, Loop]
  /** The edge of each face, of which they share `stretch`. */
  readonly edges: readonly [Segment, Segment]
  readonly stretch: Segment
}

interface Blank {
  readonly faces: readonly Loop[]
  readonly shared: readonly SharedEdge[]
}

/** `inLayout` says that the contours lay on a sheet, where parts often share a cut. */
export function joinFaces(drawing: WorkingDrawing, inLayout: boolean): void {
  const { tolerance, report } = drawing
  // A hole across a bend lies in neither face, so only the faces' own depth can be trusted.
  const outlines = drawing.tree.loops.filter(({ depth, lineCount }) => depth === 0 && lineCount > 0)
  const findings = blanksOf(sharedEdgesOf(outlines, tolerance)).map((blank) => ({
    ...blank,
    likelier: inLayout ? ('parts' as const) : readingOf(blank, tolerance),
    place: pointAt(blank.shared[0].stretch, 0.5)
  }))
  const settled = report.settle('faces', findings, (places) => `Contours share edges in ${countedAt(places, 'group')}`)
  const blanks = settled.get('join') ?? []
  drawing.replaceLoops(
    blanks.flatMap(({ faces }) => faces),
    blanks.flatMap((blank) => loopsOf(unsharedPieces(blank, tolerance), tolerance))
  )
  for (const { stretch } of blanks.flatMap(({ shared }) => shared)) {
    drawing.markLines.push({ role: 'bend', chain: [stretch] })
  }
}

function sharedEdgesOf(outlines: readonly Loop[], tolerance: number): SharedEdge[] {
  const shared: SharedEdge[] = []
  forNearPairs(
    outlines.map(({ box }) => box),
    tolerance,
    (first, second) => {
      const faces = [outlines[first], outlines[second]] as const
      for (const a of faces[1].segmentsNear(growBox(faces[0].box, tolerance))) {
        if (a.kind === 'arc' || segmentLength(a) < SHORTEST_BEND) continue
        for (const b of faces[0].segmentsNear(growBox(segmentBox(a), tolerance))) {
          const stretch = b.kind === 'line' ? commonStretch(a, b, tolerance) : undefined
          if (stretch) shared.push({ faces, edges: [b, a], stretch })
        }
      }
    }
  )
  return shared
}

function commonStretch(a: Segment, b: Segment, tolerance: number): Segment | undefined {
  const ends = [a.start, a.end, b.start, b.end].filter(
    (end, index) => distanceToSegment(index < 2 ? b : a, end) <= tolerance
  )
  const [start] = ends
  const end = ends.find((other) => distance(start, other) >= SHORTEST_BEND)
  return end && { kind: 'line', start, end }
}

function blanksOf(shared: readonly SharedEdge[]): Blank[] {
  const edgesOf = new Map<Loop, SharedEdge[]>()
  for (const edge of shared) for (const face of edge.faces) addTo(edgesOf, face, edge)
  const seen = new Set<Loop>()
  return [...edgesOf.keys()].flatMap((first) => {
    if (seen.has(first)) return []
    const faces = new Set([first])
    const own = new Set<SharedEdge>()
    for (const face of faces) {
      seen.add(face)
      for (const edge of edgesOf.get(face) ?? []) {
        own.add(edge)
        for (const neighbour of edge.faces) faces.add(neighbour)
      }
    }
    return { faces: [...faces], shared: [...own] }
  })
}

/**
 * Parts that share a cut repeat one another, stand in a grid, or are pushed into a corner of each other. Faces differ
 * from their neighbours, branch like a tree, and a flange takes its base's whole edge or lies clear of both its ends.
 */
function readingOf({ faces, shared }: Blank, tolerance: number): Choice<'faces'> {
  const numbers = new Map(faces.map((face, index) => [face, index]))
  const neighbours = new Set(shared.map((edge) => edge.faces.map((face) => numbers.get(face)).join()))
  const isFold = ({ faces: [a, b], edges, stretch }: SharedEdge): boolean => {
    const [short, long] = edges.toSorted((p, q) => segmentLength(p) - segmentLength(q))
    const insetAt = (end: Point): number => Math.min(distance(end, stretch.start), distance(end, stretch.end))
    const insets = [long.start, long.end].map(insetAt)
    const isClear = Math.min(...insets) > tolerance || Math.max(...insets) <= RELIEF_SHARE * segmentLength(long)
    return shapeKey(a) !== shapeKey(b) && segmentLength(short) - segmentLength(stretch) <= 2 * tolerance && isClear
  }
  return neighbours.size === faces.length - 1 && shared.every(isFold) ? 'join' : 'parts'
}

function unsharedPieces({ faces, shared }: Blank, tolerance: number): Chain {
  const stretchesOf = new Map<Loop, Segment[]>()
  for (const edge of shared) for (const face of edge.faces) addTo(stretchesOf, face, edge.stretch)
  return faces.flatMap((face) => {
    const stretches = stretchesOf.get(face) ?? []
    const ends = stretches.flatMap(({ start, end }) => [start, end])
    const endsOn = (segment: Segment): Point[] => ends.filter((end) => distanceToSegment(segment, end) <= tolerance)
    return face.segments
      .flatMap((segment) => splitAt(segment, endsOn(segment), tolerance))
      .filter((piece) => stretches.every((stretch) => distanceToSegment(stretch, pointAt(piece, 0.5)) > tolerance))
  })
}
