/** Gaps that were left in a contour on purpose, so that the part stays in the sheet. They become micro-joints. */
import { type Chain, chainLength, reverseChain } from '../../../geometry/chain'
import { between, distance, type Point } from '../../../geometry/point'
import { toRadians } from '../../../geometry/pose'
import { pointAt, type Segment, segmentBetween } from '../../../geometry/segment'
import { type Gap, type Run, runsOf } from '../contours/broken-contours'
import { loopsOf } from '../contours/heal'
import { turnBetween } from '../contours/loop-shapes'
import { countedAt } from '../report'
import type { Joint, WorkingDrawing } from '../working-drawing'

/** In millimetres. */
const TAB_WIDTH = { least: 0.15, most: 3 }

/** The tabs of a contour take at most this share of it. With more it is a dashed line. */
const MAX_TAB_SHARE = 0.15

/** Tabs are as wide as each other, to within this share. Slips of the hand are not. */
const SAME_WIDTH = 0.1

/** How far an edge may turn from each side of a tab to its chord, and how unequally. */
const TURN = { most: toRadians(20), imbalance: toRadians(6) }

interface Bridge {
  readonly pieces: Chain
  readonly joint: Joint
  /** The edge runs on beyond the gap. */
  readonly inLine: boolean
}

interface GappedContour {
  readonly run: Run
  readonly bridges: readonly Bridge[]
}

export function closeHoldingTabs(drawing: WorkingDrawing): void {
  const { tolerance, report } = drawing
  const contours = runsOf(drawing.strokes, tolerance).filter(isNearlyClosed).map(bridged)
  const evenlyTabbed = contours.filter(({ bridges }) => bridges.every((bridge) => isTabLike(bridge, bridges[0])))
  // A lone gap is likelier a slip, unless the drawing has another just like it.
  const tabs = evenlyTabbed.flatMap(({ bridges }) => bridges)
  const tabbed = new Set(
    evenlyTabbed.filter(({ bridges: [own] }) => tabs.some((other) => other !== own && isTabLike(other, own)))
  )
  const findings = contours.map((contour) => ({
    ...contour,
    likelier: tabbed.has(contour) ? ('tabs' as const) : ('open' as const),
    place: contour.bridges[0].joint
  }))
  const settled = report.settle('gaps', findings, (places) => `Small gaps in ${countedAt(places, 'contour')}`)
  const closed = [...(settled.get('tabs') ?? []), ...(settled.get('close') ?? [])]
  const piecesOf = ({ run, bridges }: GappedContour): Chain => [...run.strokes, ...bridges.map((b) => b.pieces)].flat()
  drawing.replaceLoops(
    [],
    closed.flatMap((contour) => loopsOf(piecesOf(contour), tolerance))
  )
  drawing.removeStrokes(closed.flatMap(({ run }) => run.strokes))
  for (const { joint } of (settled.get('tabs') ?? []).flatMap(({ bridges }) => bridges)) drawing.joints.push(joint)
}

function isNearlyClosed({ closes, gaps, strokes }: Run): boolean {
  return (
    closes &&
    gaps.every(({ width }) => width > 0 && width <= 1.001 * TAB_WIDTH.most) &&
    gaps.reduce((sum, { width }) => sum + width, 0) <= MAX_TAB_SHARE * chainLength(strokes.flat())
  )
}

function isTabLike({ inLine, joint: { width } }: Bridge, model: Bridge): boolean {
  return inLine && width >= TAB_WIDTH.least && Math.abs(width - model.joint.width) <= SAME_WIDTH * width
}

function bridged(run: Run): GappedContour {
  const arriving = new Map<Point, Segment>()
  for (const stroke of run.strokes) {
    for (const last of [stroke[stroke.length - 1], ...reverseChain([stroke[0]])]) arriving.set(last.end, last)
  }
  const bridgeOver = ({ ends: [from, to] }: Gap): Bridge =>
    bridgeBetween(arriving.get(from) as Segment, reverseChain([arriving.get(to) as Segment])[0])
  return { run, bridges: run.gaps.map(bridgeOver) }
}

/** Continues the edge where it runs on, and restores the corner where two lines stop short of one. */
function bridgeBetween(before: Segment, after: Segment): Bridge {
  const chord = segmentBetween(before.end, after.start)
  const into = turnBetween(before, chord)
  const outOf = turnBetween(chord, after)
  const inLine = Math.max(Math.abs(into), Math.abs(outOf)) <= TURN.most && Math.abs(into - outOf) <= TURN.imbalance
  const width = distance(before.end, after.start)
  const areLines = before.kind === 'line' && after.kind === 'line'
  // By the law of sines, in the triangle of the two ends and the corner.
  const reach = (width * Math.sin(outOf)) / Math.sin(into + outOf)
  if (areLines && !inLine && into * outOf > 0 && reach > 0 && reach <= 2 * width) {
    const corner = between(before.start, before.end, 1 + reach / distance(before.start, before.end))
    const pieces = [segmentBetween(before.end, corner), segmentBetween(corner, after.start)]
    return { pieces, inLine, joint: { ...corner, width: chainLength(pieces) } }
  }
  const piece = inLine && !areLines ? segmentBetween(before.end, after.start, Math.tan((into + outOf) / 4)) : chord
  return { pieces: [piece], inLine, joint: { ...pointAt(piece, 0.5), width: chainLength([piece]) } }
}
