/** From the lines of a file to its parts: heals them, works out what they mean, and checks the result. */
import type { Point } from '../../geometry/point'
import { stemOf } from '../file-names'
import { counted, quoted } from '../phrases'
import { applyChosenContours, drawnContours, withChosenPaths } from './chosen-contours'
import { heal } from './contours/heal'
import { placeOpenStrokes } from './contours/open-strokes'
import { checkOutlinesAndHoles } from './contours/outlines-and-holes'
import { longerSide } from './contours/pieces'
import type { Choices } from './doubts'
import { partsOf } from './drawings'
import { isCut } from './entities/layers'
import type { Sketch } from './entities/sketch'
import { mergeIdentical } from './identical'
import { borrowPieces } from './intent/borrowed-pieces'
import { dropCaptions } from './intent/captions'
import { joinFaces } from './intent/faces'
import { closeHoldingTabs } from './intent/holding-tabs'
import { readLettering } from './intent/outline-lettering'
import { dropSecondCircles } from './intent/second-circles'
import { dropStockOutlines } from './intent/stock-outline'
import { readTechnicalDrawing } from './intent/technical-drawing'
import { restoreArcs } from './intent/true-arcs'
import { LIMITS } from './limits'
import { applyBendNotes, type MarkLine, markLinesOf, placeMarks } from './marks'
import { withOwnWarnings } from './part-warnings'
import type { ChosenContour, DrawnContour, DxfPart, DxfProblem } from './reading'
import { problemOf, Refusal } from './refusal'
import { Report } from './report'
import { WorkingDrawing } from './working-drawing'

/** In millimetres. A smaller part is likelier a stray dot or an arrowhead. */
const SPECK = 3

export interface PartSettings {
  readonly joinTolerance: number
  readonly curveTolerance: number
  readonly readAs: Choices
  readonly contours: readonly ChosenContour[]
  readonly listContours: boolean
}

export interface Finding {
  readonly parts: readonly DxfPart[]
  readonly report: Report
  readonly problem?: DxfProblem
  readonly contours?: readonly DrawnContour[]
  /** The most that a view was enlarged to bring it to full size. */
  readonly enlargement: number
}

/** Ways to read a drawing that are tried only when it would be refused otherwise. */
interface Fallback {
  /** Loose ends that join the sides of other lines. Done always, that would make a hole of every engraved "A". */
  readonly junctions?: readonly Point[]
  /** Arcs bulge from the short lines that they replace, and may then cross a near neighbour. */
  readonly keepsLines?: boolean
}

export function findParts(sketch: Sketch, file: string, settings: PartSettings): Finding {
  const first = attempt(sketch, file, settings, {})
  const { problem, report } = first
  const madeArcs = report.doubts.some(({ taken }) => taken === 'arcs')
  if (problem?.kind !== 'gap' && !(problem?.kind === 'crossing' && madeArcs)) return first
  const second = attempt(
    sketch,
    file,
    settings,
    problem.kind === 'gap' ? { junctions: problem.points } : { keepsLines: true }
  )
  return second.problem ? first : second
}

function attempt(sketch: Sketch, file: string, settings: PartSettings, fallback: Fallback): Finding {
  const { joinTolerance: tolerance } = settings
  const report = new Report(settings.readAs)
  let listContours = (): DrawnContour[] | undefined => undefined
  try {
    if (sketch.extent && longerSide(sketch.extent) > LIMITS.extent) {
      throw new Refusal('the drawing is impossibly large; check its units')
    }
    const { paths, leftOut, pending } = withChosenPaths(sketch.paths, settings.contours, tolerance)
    const cuts = paths.filter(({ role }) => isCut(role))
    const drawing = new WorkingDrawing(heal(cuts, tolerance, fallback.junctions ?? [], report), tolerance, report)
    for (const chain of leftOut) drawing.leftOut.push(chain)
    if (settings.listContours) listContours = () => drawnContours(drawing, paths)

    const isBorrowed = borrowPieces(drawing, sketch)
    closeHoldingTabs(drawing)
    if (!fallback.keepsLines) restoreArcs(drawing, settings.curveTolerance)
    applyChosenContours(drawing, pending)
    interpret(drawing, sketch)
    const slitPaths = cuts.filter(({ role }) => role === 'slit')
    placeOpenStrokes(drawing, slitPaths)

    const otherLines = markLinesOf(paths, tolerance).filter(({ chain }) => !isBorrowed(chain))
    const parts = named(assemble(drawing, otherLines, sketch), stemOf(file))
    const enlargement = drawing.loops.reduce((most, { start }) => Math.max(most, drawing.scaleAt(start)), 1)
    return { parts, report, enlargement, contours: listContours() }
  } catch (error) {
    return { parts: [], report, problem: problemOf(error, file), enlargement: 1, contours: listContours() }
  }
}

/** From the outside in, because each step changes which loops are outlines and which are holes. */
function interpret(drawing: WorkingDrawing, sketch: Sketch): void {
  readTechnicalDrawing(drawing, sketch)
  const isLayout = dropStockOutlines(drawing)
  joinFaces(drawing, isLayout)
  dropCaptions(drawing)
  readLettering(drawing, sketch)
  dropSecondCircles(drawing)
  if (drawing.loops.length + drawing.strokes.length === 0) throw nothingToCut(sketch)
  checkOutlinesAndHoles(drawing)
}

function assemble(drawing: WorkingDrawing, otherLines: readonly MarkLine[], sketch: Sketch): readonly DxfPart[] {
  const { tree, report } = drawing
  const marks = placeMarks([...drawing.markLines, ...otherLines], sketch.lettering, tree, report)
  applyBendNotes(marks, [...sketch.lettering, ...sketch.notes])
  const drawn = partsOf(drawing, marks)
  const { parts, turned } = mergeIdentical([...drawn.values()])
  if (turned > 0) {
    report.warnOfNoPart(
      `${counted(turned, 'part')} drawn at another angle: counted as copies, and may be nested turned`
    )
  }
  const specks = [...drawn].filter(([, { copies }]) => longerSide(copies[0]) < SPECK)
  report.warnAt(
    specks.map(([{ start }]) => start),
    'part',
    `smaller than ${SPECK} mm`
  )
  report.warnAt(sketch.emptyArcs, 'arc', 'of no length, and not cut; if a full circle was meant, draw it as one')
  return withOwnWarnings(parts, report.warnings, (point) => {
    const outline = tree.outlineAt(point, true)
    return outline && drawn.get(outline)?.copies[0]
  })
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
