/** Where the beam's centre runs for a part: half a kerf into the scrap, with the metal on its right. */
import { offsetLeft } from '../geometry/arc-offset'
import { growBox } from '../geometry/box'
import { indexBoxes } from '../geometry/box-index'
import { type Chain, reverseChain } from '../geometry/chain'
import { anticlockwise, clockwise, contourBox, segmentsOf, signedArea, verticesOf } from '../geometry/contour'
import type { Point } from '../geometry/point'
import { placeVertices, type Pose } from '../geometry/pose'
import { distanceToSegment, pointAt, segmentBox, subSegment } from '../geometry/segment'
import type { OutputUnits } from '../model/cutting-profile'
import { InputError } from '../model/input-error'
import { partLabel } from '../model/job'
import type { Part } from '../model/part'
import { formatLength, lengthText } from '../model/units'

export interface KerfPaths {
  /** Clockwise. */
  readonly outline: Chain
  /** Anticlockwise: the holes, and pockets of the outline whose mouth is narrower than the kerf. */
  readonly holes: readonly Chain[]
  /** A place in each hole that the beam cannot enter, and in each contour with a slot that it cannot. */
  readonly tooSmall: readonly Point[]
  readonly tooNarrow: readonly Point[]
}

/** A round beam leaves a fillet in every inner corner. Only more metal than this, in kerfs, is worth a warning. */
const TOLERATED_KERFS = 1.5

const known = new WeakMap<Part, { kerf: number; paths: KerfPaths }>()

/** In the part's own coordinates. */
export function kerfPathsOf(part: Part, kerf: number): KerfPaths {
  const entry = known.get(part)
  if (entry?.kerf === kerf) return entry.paths
  const paths = offsetPart(part, kerf)
  known.set(part, { kerf, paths })
  return paths
}

/** Keeps the metal on the right of a mirrored part too. */
export function placeLoop(loop: Chain, pose: Pose): Chain {
  const placed = segmentsOf(placeVertices(verticesOf(loop), pose))
  return pose.mirrored ? reverseChain(placed) : placed
}

function offsetPart(part: Part, kerf: number): KerfPaths {
  const tooSmall: Point[] = []
  const tooNarrow: Point[] = []
  const [outer, ...inner] = [clockwise(part.outline), ...part.holes.map(anticlockwise)].map((contour, index) => {
    const edges = segmentsOf(contour)
    const loops = offsetLeft(edges, kerf / 2)
    if (!loops || (index === 0 && loops.length === 0)) {
      const reason = `no path can be found at half a kerf from the contour through ${place(contour[0])}; check that it does not cross itself`
      throw new InputError(undefined, `part ${partLabel(part)}`, reason)
    }
    const { minX, minY, maxX, maxY } = contourBox(contour)
    if (loops.length === 0) tooSmall.push({ x: (minX + maxX) / 2, y: (minY + maxY) / 2 })
    else if (kerf > 0) tooNarrow.push(...unreached(edges, loops.flat(), kerf))
    if (loops.length > 1 && tooNarrow.length === 0) tooNarrow.push(narrowestNeck(loops))
    return loops.map(withShortArcs)
  })
  const areas = new Map(outer.map((loop) => [loop, signedArea(verticesOf(loop))]))
  const [outline, ...pockets] = outer.sort((a, b) => (areas.get(a) ?? 0) - (areas.get(b) ?? 0))
  return { outline, holes: [...pockets, ...inner.flat()], tooSmall, tooNarrow }
}

export function kerfWarnings(part: Part, kerf: number, units?: OutputUnits): string[] {
  const { tooSmall, tooNarrow } = kerfPathsOf(part, kerf)
  const about = `Part ${partLabel(part)}:`
  const warnings: string[] = []
  if (tooSmall.length > 0) {
    const holes = tooSmall.length === 1 ? 'a hole is' : `${tooSmall.length} holes are`
    warnings.push(
      `${about} ${holes} too small for the ${formatLength(kerf, units)} kerf and will not be cut, as at ${place(tooSmall[0], units)}.`
    )
  }
  if (tooNarrow.length > 0) {
    warnings.push(
      `${about} the ${formatLength(kerf, units)} kerf cannot reach into a slot or notch near ${place(tooNarrow[0], units)}, so metal is left there.`
    )
  }
  return warnings
}

/** The first point of the contour that the beam does not come near, if there is one. */
function unreached(edges: Chain, path: Chain, kerf: number): Point[] {
  const reach = kerf / 2 + TOLERATED_KERFS * kerf
  const search = indexBoxes(path.map((segment) => growBox(segmentBox(segment), reach)))
  const isMissed = ({ x, y }: Point): boolean =>
    search({ minX: x, minY: y, maxX: x, maxY: y }).every((index) => distanceToSegment(path[index], { x, y }) > reach)
  const missed = edges.flatMap((edge) => [edge.start, pointAt(edge, 0.5)]).find(isMissed)
  return missed ? [missed] : []
}

/** A contour's path falls into several loops only at a neck, where their corners face each other. */
function narrowestNeck([first, ...others]: readonly Chain[]): Point {
  const rest = others.flat()
  const apart = first.map(({ start }) =>
    rest.reduce((least, other) => Math.min(least, distanceToSegment(other, start)), Infinity)
  )
  return first[apart.reduce((least, value, index) => (value < apart[least] ? index : least), 0)].start
}

/** An arc of nearly a full turn is ill defined by its ends, in a bulge as in a controller. */
function withShortArcs(loop: Chain): Chain {
  return loop.flatMap((segment) =>
    segment.kind === 'arc' && Math.abs(segment.sweepRadians) > 1.01 * Math.PI
      ? [subSegment(segment, 0, 0.5), subSegment(segment, 0.5, 1)]
      : [segment]
  )
}

function place({ x, y }: Point, units?: OutputUnits): string {
  const text = (length: number): string => (units === 'in' ? lengthText(length, units) : length.toFixed(1))
  return `(${text(x)}, ${text(y)}) in its drawing`
}
