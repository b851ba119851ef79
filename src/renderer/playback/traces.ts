import type { Move } from '../../cam/program'
import { verticesOf } from '../../geometry/contour'
import type { Point } from '../../geometry/point'
import { pointAt, subSegment } from '../../geometry/segment'
import { IN_PLACE, type Layer, type LineLayer, type Stroke } from '../layout/canvas/layers'
import type { Palette } from '../layout/colours'

type TraceStyle = Pick<LineLayer, 'colour' | 'pixels' | 'dashed'> & { readonly label: string }
type Trace = 'rapid' | 'mark' | 'cut' | 'lead' | 'pierce'

/** Dashes and dots tell rapids and pierces from cuts without relying on colour. In the order of drawing. */
export function traceStyles(palette: Palette): Record<Trace, TraceStyle> {
  return {
    rapid: { label: 'Rapid', colour: palette.rapid, pixels: 1, dashed: true },
    mark: { label: 'Mark', colour: palette.good, pixels: 1 },
    cut: { label: 'Cut', colour: palette.partEdge, pixels: 1.5 },
    lead: { label: 'Lead', colour: palette.accent, pixels: 1.5 },
    pierce: { label: 'Pierce', colour: palette.common, pixels: 4 }
  }
}

function traceOf(move: Move): Trace {
  return move.kind === 'cut' && move.role === 'lead' ? 'lead' : move.kind
}

export function traceLayers(moves: readonly Move[], palette: Palette): Layer[] {
  const strokeOf = (move: Move): Stroke => ({
    vertices: move.kind === 'pierce' ? [move.at, move.at] : verticesOf([move.path], false),
    closed: false
  })
  return Object.entries(traceStyles(palette)).map(([trace, style]) => {
    const strokes = moves.filter((move) => traceOf(move) === trace).map(strokeOf)
    return { kind: 'line', strokes, poses: IN_PLACE, ...style }
  })
}

/** The move as far as `share`, and where the head then stands. */
export function partOfMove(move: Move, share: number): { done: Move; head: Point } {
  if (move.kind === 'pierce') return { done: move, head: move.at }
  const head = pointAt(move.path, share)
  if (move.kind === 'rapid') return { done: { ...move, path: { ...move.path, end: head } }, head }
  return { done: { ...move, path: subSegment(move.path, 0, share) }, head }
}

const CUT_NAMES = {
  lead: 'Lead',
  outline: 'Cutting the outline',
  hole: 'Cutting a hole',
  common: 'Common cut',
  slit: 'Cutting a slit',
  offcut: 'Cutting an offcut free'
}

export function describeMove(move: Move): string {
  if (move.kind === 'cut') return CUT_NAMES[move.role]
  if (move.kind === 'rapid') return move.headUp ? 'Rapid, head up' : 'Rapid'
  return move.kind === 'pierce' ? 'Pierce' : 'Marking'
}
