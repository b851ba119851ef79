import { boxArea, boxContains, boxHeight, boxWidth } from '../../../geometry/box'
import { type Chain, chainBox, chainLength, pointAlong } from '../../../geometry/chain'
import { distance, type Point } from '../../../geometry/point'
import { millimetres, position } from '../../phrases'
import { Refusal } from '../refusal'
import type { Report } from '../report'
import { endsOf, type Gap, type Run, runsOf } from './broken-contours'
import type { ContourTree } from './contour-tree'

/** In millimetres. A wider gap is a missing edge, which joining would not put right. */
const MAX_JOINABLE_GAP = 2

/** In millimetres. A bent stroke that is narrower may be a letter or a leader. */
const SMALLEST_OUTLINE = 10

/** Dimension lines stay closer to their part than this many times its box. */
const DWARFING = 10

/**
 * Decides about the strokes on cut layers that belong to no loop, and returns what stays on the parts as marks.
 * An outline that does not close is refused, or its holes would pass for parts.
 */
export function placeOpenStrokes(
  strokes: readonly Chain[],
  tree: ContourTree,
  tolerance: number,
  report: Report
): Chain[] {
  const [onParts, inScrap]: Chain[][] = [[], []]
  const marks: Chain[] = []
  for (const stroke of strokes) {
    const onMetal = tree.divide(stroke, false).filter((stretch) => stretch.outline)
    const mostlyOnMetal = chainLength(onMetal.flatMap(({ chain }) => chain)) > chainLength(stroke) / 2
    ;(mostlyOnMetal ? onParts : inScrap).push(stroke)
    if (mostlyOnMetal) for (const { chain } of onMetal) marks.push(chain)
  }
  const scrapRuns = runsOf(inScrap, tolerance)
  const broken = dwarfsEveryLoop(inScrap, tree)
    ? scrapRuns
    : scrapRuns.filter((run) => run.closes || hasSeveralSides(run) || surroundsLoop(run, tree))
  if (broken.length > 0) throw openOutline(broken)

  const nearlyClosed = runsOf(onParts, tolerance).filter((run) => run.closes && run.gaps.some(({ width }) => width > 0))
  const middleOf = (stroke: Chain): Point => pointAlong(stroke, chainLength(stroke) / 2)
  report.warnAt(onParts.map(middleOf), 'open stroke', 'inside a part, and so marked but not cut')
  report.warnAt(
    nearlyClosed.map((run) => run.gaps[0].ends[0]),
    'gap',
    'a contour inside a part does not close there; if it is a hole, it will not be cut'
  )
  report.warnAt(inScrap.map(middleOf), 'open stroke', 'on no part, and so left out')
  return marks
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
