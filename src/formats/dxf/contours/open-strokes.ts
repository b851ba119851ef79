import { boxArea, boxContains, boxHeight, boxWidth, growBox } from '../../../geometry/box'
import { indexBoxes } from '../../../geometry/box-index'
import { type Chain, chainBox, chainLength } from '../../../geometry/chain'
import { distance, type Point } from '../../../geometry/point'
import { distanceToSegment, pointAt, segmentBox } from '../../../geometry/segment'
import { millimetres, position } from '../../phrases'
import type { Path } from '../entities/paths'
import { Refusal } from '../refusal'
import { countedAt } from '../report'
import type { WorkingDrawing } from '../working-drawing'
import { endsOf, type Gap, type Run, runsOf } from './broken-contours'
import type { ContourTree } from './contour-tree'
import { boxAt, isClosed, middleOf, piecesOf } from './pieces'

/** In millimetres. A wider gap is a missing edge, which joining would not put right. */
const MAX_JOINABLE_GAP = 2

/** In millimetres. A bent stroke that is narrower may be a letter or a leader. */
const SMALLEST_OUTLINE = 10

/** Dimension lines stay closer to their part than this many times its box. */
const DWARFING = 10

/**
 * Decides about the strokes on cut layers that belong to no loop. What lies on a part becomes a mark or a slit. An
 * outline that does not close is refused, or its holes would pass for parts.
 */
export function placeOpenStrokes(drawing: WorkingDrawing, slitPaths: readonly Path[]): void {
  const { tree, tolerance, report } = drawing
  const onParts = new Map<Chain, Chain[]>()
  const inScrap: Chain[] = []
  for (const stroke of drawing.strokes) {
    const onMetal = tree.divide(stroke, false).flatMap(({ outline, chain }) => (outline ? [chain] : []))
    if (chainLength(onMetal.flat()) > chainLength(stroke) / 2) onParts.set(stroke, onMetal)
    else inScrap.push(stroke)
  }
  const scrapRuns = runsOf(inScrap, tolerance)
  const broken = dwarfsEveryLoop(inScrap, tree)
    ? scrapRuns
    : scrapRuns.filter((run) => run.closes || hasSeveralSides(run) || surroundsLoop(run, tree))
  if (broken.length > 0) throw openOutline(broken)

  const isSlit = liesOnAny(slitPaths, tolerance)
  const undecided = [...onParts.keys()].filter((stroke) => !isSlit(stroke))
  const role = report.choiceOn('open-lines', 'mark')
  const text = (places: readonly Point[]): string => countedAt(places, 'open stroke')
  if (undecided.length > 0) report.doubt('open-lines', role, { places: undecided.map(middleOf), text })
  const marked = role === 'mark' ? undecided : []
  const nearlyClosed = runsOf(marked, tolerance).filter((run) => run.closes && run.gaps.some(({ width }) => width > 0))
  report.warnAt(
    nearlyClosed.map((run) => run.gaps[0].ends[0]),
    'gap',
    'a contour inside a part does not close there; if it is a hole, it will not be cut'
  )
  report.warnAt(inScrap.map(middleOf), 'open stroke', 'on no part, and so left out')
  for (const [stroke, stretches] of onParts) {
    for (const chain of stretches) drawing.markLines.push({ role: isSlit(stroke) ? 'slit' : role, chain })
  }
  drawing.reassignStrokes(inScrap, 'ignore')
  drawing.strokes = []
  markSeveringSlits(drawing)
}

function liesOnAny(paths: readonly Path[], tolerance: number): (stroke: Chain) => boolean {
  const segments = paths.flatMap(({ vertices, closed }) => piecesOf(vertices, closed))
  const search = indexBoxes(segments.map(segmentBox))
  const holds = (point: Point): boolean =>
    search(growBox(boxAt(point), tolerance)).some((index) => distanceToSegment(segments[index], point) <= tolerance)
  return (stroke) => stroke.every((segment) => holds(pointAt(segment, 0.5)))
}

/** A slit that closes, or returns to the contour that it left, would cut a piece off the part. */
function markSeveringSlits({ markLines, tree, report }: WorkingDrawing): void {
  const severs = (chain: Chain): boolean => {
    const [from, to] = endsOf(chain).map((end) => tree.loopThrough(end))
    return isClosed(chain) || (from !== undefined && from === to)
  }
  const places: Point[] = []
  markLines.forEach(({ role, chain }, index) => {
    if (role !== 'slit' || !tree.divide(chain, false).some((stretch) => stretch.outline && severs(stretch.chain)))
      return
    markLines[index] = { role: 'mark', chain }
    places.push(middleOf(chain))
  })
  report.warnAt(places, 'slit', 'would cut a piece off the part, and so marked but not cut')
}

/** Then the loops can only be holes of something larger, however little is left of its outline. */
function dwarfsEveryLoop(strokes: readonly Chain[], { loops }: ContourTree): boolean {
  if (loops.length === 0 || strokes.length < 2) return loops.length === 0
  const box = chainBox(strokes.flat())

  return loops.every((loop) => boxContains(box, loop.box)) && boxArea(box) > DWARFING * boxArea(loops[0].box)
}

function hasSeveralSides({ strokes }: Run): boolean {
  return strokes.some((stroke) => {
    const box = chainBox(stroke)
    return stroke.length > 2 && Math.min(boxWidth(box), boxHeight(box)) >= SMALLEST_OUTLINE
  })
}

function surroundsLoop({ strokes }: Run, tree: ContourTree): boolean {
  const segments = strokes.flat()
  return (segments.length > 1 || segments[0].kind === 'arc') && tree.holdsLoop(chainBox(segments))
}

function openOutline(runs: readonly Run[]): Refusal {
  const gapsOf = (run: Run): Gap[] =>
    run.gaps.length > 0
      ? [...run.gaps]
      : run.strokes.map(endsOf).map((ends) => ({ ends, width: distance(ends[0], ends[1]) }))
  const main = runs.reduce((a, b) => (chainLength(b.strokes.flat()) > chainLength(a.strokes.flat()) ? b : a))
  const { ends, width } = gapsOf(main).reduce((a, b) => (b.width > a.width ? b : a))
  const widest = runs.flatMap(gapsOf).reduce((most, gap) => Math.max(most, gap.width), 0)
  const joinable = widest <= MAX_JOINABLE_GAP && runs.every((run) => run.closes)
  return new Refusal(`the outline is open, with a gap of ${millimetres(width)}`, {
    kind: 'gap',
    place: `between ${position(ends[0])} and ${position(ends[1])}`,
    points: runs.flatMap((run) => run.strokes.flatMap(endsOf)),
    joinTolerance: joinable ? Math.ceil(widest * 100 + 0.1) / 100 : undefined
  })
}
