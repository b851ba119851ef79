import { type Box, boxHeight, boxOfPoints, boxWidth } from '../../geometry/box'
import type { Point } from '../../geometry/point'
import { stemOf } from '../file-names'
import { counted, quoted } from '../phrases'

import { heal } from './contours/heal'
import { unite } from './contours/loop'
import { placeOpenStrokes } from './contours/open-strokes'

import { sortedOut } from './contours/sort-out'
import { withoutFrame } from './contours/title-block'
import { partsOf } from './drawings'
import { sketchOf } from './entities/model-space'
import type { Sketch } from './entities/sketch'
import { readDocument } from './file/document'
import { mergeIdentical } from './identical'
import { LIMITS } from './limits'
import {
  DEFAULT_CURVE_TOLERANCE,
  DEFAULT_JOIN_TOLERANCE,
  type DxfOptions,
  type DxfPart,
  type DxfProblem,
  type DxfReading,
  type Stroke,
  unreadableDxf
} from './reading'
import { Refusal } from './refusal'
import { Report } from './report'
import { doubtAbout, scaleOf } from './units'

/** In millimetres. Finer tolerances are below the rounding of most files. */
const FINEST_TOLERANCE = 0.001

/** Reads the parts of a DXF file. A file that is refused comes back with its `problem`; nothing is thrown. */
export function readDxf(bytes: Uint8Array, file: string, options: DxfOptions = {}): DxfReading {
  try {
    return read(bytes, file, options)
  } catch (error) {
    return unreadableDxf(file, problemOf(error, file).message)
  }
}

function read(bytes: Uint8Array, file: string, options: DxfOptions): DxfReading {
  const { joinTolerance = DEFAULT_JOIN_TOLERANCE, curveTolerance = DEFAULT_CURVE_TOLERANCE } = options
  const document = readDocument(bytes)
  const scale = scaleOf(document.unitCode, options.units)
  const warnings: string[] = []
  if (!document.complete) warnings.push('The file has no end mark, but its geometry is complete')
  if (scale.source === 'assumed') warnings.push('The file does not state its units, and was read in millimetres')
  const settings = {
    scale: scale.millimetres,
    profile: options.layers ?? {},
    curveTolerance: Math.max(FINEST_TOLERANCE, curveTolerance)
  }
  const sketch = sketchOf(document, settings, warnings)
  const { parts, report, problem } = findParts(sketch, file, Math.max(FINEST_TOLERANCE, joinTolerance))
  const box = problem ? extentOf(sketch) : longestOf(parts.map((part) => part.copies[0]))
  const doubt = box && doubtAbout(scale, box)
  const suggestion = doubt?.units && { units: doubt.units, message: doubt.message }
  return {
    file,
    parts,
    layers: sketch.layers.describe(),
    units: { name: scale.name, source: scale.source, ...(suggestion && { suggestion }) },
    warnings: [...warnings, ...(doubt ? [doubt.message] : []), ...report.warnings],
    healed: report.healed(),
    ...(problem && { problem }),
    strokes: problem ? strokesOf(sketch) : []
  }
}

interface Finding {
  readonly parts: DxfPart[]
  readonly report: Report
  readonly problem?: DxfProblem
}

/**
 * Loose ends join the sides of other lines only when an outline would stay open otherwise. Done always, that would make
 * a hole of every engraved "A".
 */
function findParts(sketch: Sketch, file: string, tolerance: number): Finding {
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

function assemble(sketch: Sketch, tolerance: number, junctions: readonly Point[], report: Report): DxfPart[] {
  const extent = extentOf(sketch)
  if (extent && lengthOf(extent) > LIMITS.extent) throw new Refusal('the drawing is impossibly large; check its units')
  const cuts = sketch.paths.filter((path) => path.role === 'cut')
  const texts = [...sketch.lettering, ...sketch.notes]
  const { loops, strokes } = withoutFrame(heal(cuts, tolerance, junctions, report), texts, tolerance, report)
  if (loops.length + strokes.length === 0) throw nothingToCut(sketch)
  const { terrain, folds } = sortedOut(loops, tolerance, report)
  const marks = placeOpenStrokes([...strokes, ...folds], terrain, tolerance, report)
  const { parts, turned } = mergeIdentical(partsOf(terrain, sketch, marks, report))
  if (turned > 0) report.warnings.push(`${counted(turned, 'part')} drawn turned: counted with the same part upright`)
  return parts
}

function nothingToCut(sketch: Sketch): Refusal {
  const leftOut = sketch.layers.describe().filter((layer) => layer.role !== 'cut')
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

function problemOf(error: unknown, file: string): DxfProblem {
  if (!(error instanceof Refusal)) throw error
  const { kind = 'unreadable', place, points = [], joinTolerance } = error.details
  const message = [file, place, error.reason].filter(Boolean).join(': ')
  return { kind, message, points, ...(joinTolerance && { joinTolerance }) }
}

function strokesOf(sketch: Sketch): Stroke[] {
  return sketch.paths
    .filter(({ vertices }) => vertices.length > 1)
    .map(({ role, vertices, closed }) => ({ role: role === 'dashed' ? 'bend' : role, vertices, closed }))
}

function extentOf(sketch: Sketch): Box | undefined {
  const cuts = sketch.paths.filter((path) => path.role === 'cut' && path.vertices.length > 0)
  return cuts.length > 0 ? cuts.map((path) => boxOfPoints(path.vertices)).reduce(unite) : undefined
}

function lengthOf(box: Box): number {
  return Math.max(boxWidth(box), boxHeight(box))
}

function longestOf(boxes: readonly Box[]): Box {
  return boxes.reduce((a, b) => (lengthOf(b) > lengthOf(a) ? b : a))
}
