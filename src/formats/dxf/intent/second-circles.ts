/** A countersink, counterbore, chamfer or thread is drawn as a second circle round its hole, but is not cut. */
import type { Chain } from '../../../geometry/chain'
import { distance, type Point } from '../../../geometry/point'
import type { ContourTree } from '../contours/contour-tree'
import type { Loop } from '../contours/loop'
import { circleOf, type Round, roundOf } from '../contours/loop-shapes'
import type { Choice } from '../doubts'
import { countedAt } from '../report'
import type { WorkingDrawing } from '../working-drawing'

/** In millimetres: the holes for screws up to M24, and up to M36, whose heads are much wider than a thread. */
const SCREW_HOLE = 27
const LARGE_SCREW_HOLE = 40

/** The outer diameter over the inner. Heads are 1.5 to 2.3 times their hole, and spot faces up to 3 times. */
const HEAD = { least: 1.45, most: 3.1 }

/** In millimetres. Nobody nests a part this close to the edge of a hole. */
const CHAMFER = 1.5

/** In millimetres. A larger disc in a round hole is a part beyond doubt. */
const LARGEST_IN_DOUBT = 100

/** In millimetres. */
const SAME_CENTRE = 0.2

/** A thread's circle is left open for about a quarter turn. */
const THREAD_ARC = { leastSweep: 1.35 * Math.PI, mostRatio: 1.4 }

export interface RingedHole {
  /** The loops round the hole, from the outside in. */
  readonly rings: readonly Loop[]
  readonly hole: Loop
  readonly likelier: Choice<'second-circles'>
}

export function dropSecondCircles(drawing: WorkingDrawing): void {
  const { tree, report } = drawing
  const ringed = tree.loops
    .flatMap((loop) => (loop.depth % 2 === 1 && ringedHoleIn(loop, tree)) || [])
    .filter(({ rings }) => !rings.some((ring) => drawing.confirmed.has(ring)))
    .filter(({ rings }) => !isInnerRing(rings[0], tree))
  const threads = drawing.strokes.filter((stroke) => isThreadArc(stroke, tree))
  const findings = [
    ...ringed.map(({ rings, hole, likelier }) => ({ rings, likelier, place: hole.start })),
    ...threads.map((stroke) => ({ rings: [], stroke, likelier: 'ignore' as const, place: stroke[0].start }))
  ]
  const text = (places: readonly Point[]): string => `A second circle round ${countedAt(places, 'hole')}`
  const dropped = report.settle('second-circles', findings, text).get('ignore') ?? []
  drawing.reassign(
    dropped.flatMap(({ rings }) => rings),
    'ignore'
  )
  if (dropped.length > 0) drawing.reassignStrokes(threads, 'ignore')
}

/** The innermost of three circles has been judged with the outermost. */
function isInnerRing({ parent }: Loop, tree: ContourTree): boolean {
  return parent?.parent !== undefined && ringedHoleIn(parent.parent, tree) !== undefined
}

/** Undefined unless `outer` holds nothing but one or two round loops about its own centre. */
export function ringedHoleIn(outer: Loop, tree: ContourTree): RingedHole | undefined {
  if (tree.childrenOf(outer).length !== 1) return undefined
  const loops = [outer]
  for (let inner = tree.childrenOf(outer); inner.length > 0; inner = tree.childrenOf(inner[0])) {
    if (inner.length > 1 || loops.length === 3) return undefined
    loops.push(inner[0])
  }
  const rounds = loops.flatMap((loop) => roundOf(loop) ?? [])
  if (rounds.length < loops.length || !rounds.every((round) => areConcentric(round, rounds[0]))) return undefined
  const radii = rounds.map(({ radius }) => radius)
  const diameter = 2 * radii[radii.length - 1]
  const ratio = (2 * radii[0]) / diameter
  const hasChamfer = radii.slice(1).some((radius, index) => radii[index] - radius <= CHAMFER)
  const suitsScrew = ratio <= HEAD.most && diameter <= (ratio >= HEAD.least ? LARGE_SCREW_HOLE : SCREW_HOLE)
  // Three circles are a washer in a hole, unless two of them are too close for that.
  const isHole = loops.length === 2 ? suitsScrew || hasChamfer : suitsScrew && hasChamfer
  if (!isHole && diameter > LARGEST_IN_DOUBT) return undefined
  return { rings: loops.slice(0, -1), hole: loops[loops.length - 1], likelier: isHole ? 'ignore' : 'cut' }
}

function areConcentric({ centres: [a, b] }: Round, { centres: [c, d] }: Round): boolean {
  const apart = Math.min(Math.max(distance(a, c), distance(b, d)), Math.max(distance(a, d), distance(b, c)))
  return apart <= SAME_CENTRE
}

function isThreadArc(stroke: Chain, tree: ContourTree): boolean {
  const [first] = stroke
  if (first.kind !== 'arc') return false
  const sweep = stroke.reduce(
    (sum, each) =>
      sum + (each.kind === 'arc' && distance(each.centre, first.centre) <= SAME_CENTRE ? each.sweepRadians : NaN),
    0
  )
  const hole = Math.abs(sweep) >= THREAD_ARC.leastSweep ? tree.loopAround(first.centre) : undefined
  const round = hole && hole.depth % 2 === 1 ? circleOf(hole) : undefined
  if (!round || distance(round.centres[0], first.centre) > SAME_CENTRE) return false
  return first.radius > round.radius && first.radius <= THREAD_ARC.mostRatio * round.radius
}
