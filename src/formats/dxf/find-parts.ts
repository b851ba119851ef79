import { type Box, boxHeight, boxOfBoxes, boxOfPoints, boxWidth } from '../../geometry/box'
import type { Point } from '../../geometry/point'
import { stemOf } from '../file-names'
import { counted, quoted } from '../phrases'
import { heal } from './contours/heal'
import { placeOpenStrokes } from './contours/open-strokes'
import { outlinesAndHoles } from './contours/outlines-and-holes'
import { withoutFrame } from './contours/title-block'
import { partsOf } from './drawings'
import { isCut } from './entities/layers'
import type { Sketch } from './entities/sketch'
import { mergeIdentical } from './identical'
import { LIMITS } from './limits'
import { applyBendNotes, type MarkLine, markLinesOf, placeMarks } from './marks'
import { withOwnWarnings } from './part-warnings'
import type { DxfPart, DxfProblem } from './reading'
import { problemOf, Refusal } from './refusal'
import { Report } from './report'

/** In millimetres. A smaller part is likelier a stray dot or an arrowhead. */
const SPECK = 3

interface Finding {
  readonly parts: DxfPart[]
  readonly report: Report
  readonly problem?: DxfProblem
}

/**
 * Loose ends join the sides of other lines only when an outline would stay open otherwise. Done always, that would make
 * a hole of every engraved "A".
 */
export function findParts(sketch: Sketch, file: string, tolerance: number): Finding {
  const attempt = (junctions: readonly Point[]): Finding => {
    const report = new Report()
    try {
      return { parts: named(assemble(sketch, tolerance, junctions, report), stemOf(file)), report }
    } catch (error) {
      return { parts: [], report, problem: problemOf(error, file) }
    }
  }
  const first = attempt([])
  if (first.problem?.kind !== 'gap') return first
  const second = attempt(first.problem.points)
  return second.problem ? first : second
}

function assemble(sketch: Sketch, tolerance: number, junctions: readonly Point[], report: Report): readonly DxfPart[] {
  const extent = extentOf(sketch)
  if (extent && longerSide(extent) > LIMITS.extent)
    throw new Refusal('the drawing is impossibly large; check its units')
  const cuts = sketch.paths.filter((path) => isCut(path.role))
  const texts = [...sketch.lettering, ...sketch.notes]
  const { loops, strokes } = withoutFrame(heal(cuts, tolerance, junctions, report), texts, tolerance, report)
  if (loops.length + strokes.length === 0) throw nothingToCut(sketch)
  const { tree, folds } = outlinesAndHoles(loops, tolerance, report)
  const onParts = placeOpenStrokes([...strokes, ...folds], tree, tolerance, report)
  const lines = [
    ...onParts.map((chain): MarkLine => ({ role: 'mark', chain })),
    ...markLinesOf(sketch.paths, tolerance)
  ]
  const marks = placeMarks(lines, sketch.lettering, tree, report)
  applyBendNotes(marks, texts)
  const { parts, turned } = mergeIdentical(partsOf(tree, marks))
  if (turned > 0) {
    const text = `${counted(turned, 'part')} drawn at another angle: counted as copies, and may be nested turned`
    report.warnings.push({ places: [], text: () => text })
  }
  const specks = tree.loops.filter(({ depth, box }) => depth % 2 === 0 && longerSide(box) < SPECK)
  report.warnAt(
    specks.map(({ segments }) => segments[0].start),
    'part',
    `smaller than ${SPECK} mm`
  )
  report.warnAt(sketch.emptyArcs, 'arc', 'of no length, and not cut; if a full circle was meant, draw it as one')
  return withOwnWarnings(parts, report.warnings, (point) => tree.outlineAt(point, true)?.box)
}

function nothingToCut(sketch: Sketch): Refusal {
  const leftOut = sketch.layers.describe().filter((layer) => !isCut(layer.role))
  const causes = [
    ...[...sketch.unread.keys()].map((type) => `${type} objects cannot be read, so explode them in the CAD program`),
    ...leftOut.map(
      ({ name, role, guess, reason }) => `layer ${quoted(name)} is not cut${role === guess ? ` (${reason})` : ''}`
    )
  ]
  return new Refusal(['model space holds nothing to cut', ...causes].join('; '), { kind: 'no-parts' })
}

function named(parts: readonly DxfPart[], stem: string): DxfPart[] {
  return parts.map(({ drawing, copies }, index) => ({
    drawing: { ...drawing, name: parts.length > 1 ? `${stem}-${index + 1}` : stem },
    copies
  }))
}

export function extentOf(sketch: Sketch): Box | undefined {
  const cuts = sketch.paths.filter((path) => isCut(path.role) && path.vertices.length > 0)
  return cuts.length > 0 ? boxOfBoxes(cuts.map((path) => boxOfPoints(path.vertices))) : undefined
}

export function longerSide(box: Box): number {
  return Math.max(boxWidth(box), boxHeight(box))
}
