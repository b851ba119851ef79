import type { Box } from '../../geometry/box'
import { longerSide } from './contours/pieces'
import { sketchOf } from './entities/model-space'
import type { Sketch } from './entities/sketch'
import { readDocument } from './file/document'
import { findParts, type PartSettings } from './find-parts'
import { withWarnings } from './part-warnings'
import {
  DEFAULT_CURVE_TOLERANCE,
  DEFAULT_JOIN_TOLERANCE,
  type DxfOptions,
  type DxfReading,
  type Stroke,
  unreadableDxf
} from './reading'
import { problemOf } from './refusal'
import { doubtAbout, doubtByHoles, type Scale, scaleOf } from './units'

/** In millimetres. Finer tolerances are below the rounding of most files. */
const FINEST_TOLERANCE = 0.001

const NO_END_MARK = 'The file has no end mark, but its geometry is complete'

/** Reads the parts of a DXF file. A file that is refused comes back with its `problem`; nothing is thrown. */
export function readDxf(bytes: Uint8Array, file: string, options: DxfOptions = {}): DxfReading {
  try {
    return read(bytes, file, options)
  } catch (error) {
    return unreadableDxf(file, problemOf(error, file).message)
  }
}

function read(bytes: Uint8Array, file: string, options: DxfOptions): DxfReading {
  const settings: PartSettings = {
    joinTolerance: Math.max(FINEST_TOLERANCE, options.joinTolerance ?? DEFAULT_JOIN_TOLERANCE),
    curveTolerance: Math.max(FINEST_TOLERANCE, options.curveTolerance ?? DEFAULT_CURVE_TOLERANCE),
    readAs: options.readAs ?? {},
    contours: options.contours ?? [],
    listContours: options.listContours ?? false
  }
  let drawn = draw(bytes, options, settings.curveTolerance)
  let finding = findParts(drawn.sketch, file, settings)
  if (finding.enlargement > 1) {
    // The curve tolerance is meant for the part, and a reduced view needs a finer one.
    drawn = draw(bytes, options, Math.max(FINEST_TOLERANCE, settings.curveTolerance / finding.enlargement))
    finding = findParts(drawn.sketch, file, settings)
  }
  const { sketch, scale, warnings } = drawn
  const { parts, report, problem, contours } = finding
  const box = problem ? sketch.extent : longestOf(parts.map((part) => part.copies[0]))
  const doubt = box && (doubtAbout(scale, box) ?? doubtByHoles(scale, box, parts))
  const suggestion = doubt?.units && { units: doubt.units, message: doubt.message }
  if (doubt) warnings.push(doubt.message)
  const onEveryPart = warnings.filter((warning) => warning !== NO_END_MARK)
  return {
    file,
    parts: parts.map((part) => withWarnings(part, onEveryPart)),
    layers: sketch.layers.describe(),
    colours: sketch.colours.describe(),
    units: { name: scale.name, source: scale.source, ...(suggestion && { suggestion }) },
    warnings: [...warnings, ...report.warningLines()],
    doubts: report.doubts,
    healed: report.healed(),
    ...(problem && { problem }),
    strokes: problem ? strokesOf(sketch) : [],
    ...(contours && { contours })
  }
}

function draw(
  bytes: Uint8Array,
  options: DxfOptions,
  curveTolerance: number
): { sketch: Sketch; scale: Scale; warnings: string[] } {
  const document = readDocument(bytes)
  const scale = scaleOf(document.unitCode, options.units)
  const warnings: string[] = []
  if (!document.complete) warnings.push(NO_END_MARK)
  if (scale.source === 'assumed') warnings.push('The file does not state its units, and was read in millimetres')
  const settings = {
    scale: scale.millimetres,
    profile: options.layers ?? {},
    colours: options.colours ?? {},
    curveTolerance
  }
  return { sketch: sketchOf(document, settings, warnings), scale, warnings }
}

function strokesOf(sketch: Sketch): Stroke[] {
  return sketch.paths
    .filter(({ vertices }) => vertices.length > 1)
    .map(({ role, vertices, closed }) => ({ role: role === 'dashed' ? 'bend' : role, vertices, closed }))
}

function longestOf(boxes: readonly Box[]): Box {
  return boxes.reduce((a, b) => (longerSide(b) > longerSide(a) ? b : a))
}
