/** ASCII DXF in millimetres, with true arcs and no blocks: what the CAM of any machine reads. */
import { segmentsOf } from '../../geometry/contour'
import { distance } from '../../geometry/point'
import type { Arc } from '../../geometry/segment'
import type { DxfVersion } from '../../model/cutting-profile'
import { DxfWriter } from './dxf-writer'
import { writeDocument } from './dxf-document'
import { type Caption, type Layer, loop, type Picture, type Stroke } from './picture'

/** Arcs whose centres are this near, in mm, belong to one circle. */
const SAME_CENTRE = 1e-7
/** The longest string that R12 allows. */
const MAX_TEXT_LENGTH = 255

export function writeDxf(picture: Picture, version: DxfVersion): string {
  const strokes = [
    ...[picture.sheet.outline, ...picture.sheet.holes].map((contour) => loop('SHEET', contour)),
    ...picture.parts.flatMap(({ shape }) => [...shape.holes, shape.outline].map((contour) => loop('CUT', contour))),
    ...picture.strokes
  ]
  const layers = new Set<Layer>(['CUT', 'MARK', 'BEND', 'LABEL', 'SHEET'])
  for (const { layer } of [...strokes, ...picture.captions]) layers.add(layer)
  const out = new DxfWriter(version)
  writeDocument(out, picture.box, [...layers], () => {
    for (const stroke of strokes) writeStroke(out, stroke)
    for (const caption of picture.captions) writeCaption(out, caption)
  })
  return out.text()
}

function writeStroke(out: DxfWriter, stroke: Stroke): void {
  const { layer, vertices, closed } = stroke
  const round = circleOf(stroke)
  if (round) out.entity('CIRCLE', layer, 'AcDbCircle').point(10, round.centre).real(40, round.radius)
  else if (!closed && vertices.length === 2 && !vertices[0].bulge) {
    out.entity('LINE', layer, 'AcDbLine').point(10, vertices[0]).point(11, vertices[1])
  } else if (out.version === 'R12') {
    out.entity('POLYLINE', layer).tags(66, 1).point(10, { x: 0, y: 0 }).tags(70, Number(closed))
    for (const vertex of vertices) out.entity('VERTEX', layer).point(10, vertex).bulge(vertex)
    out.entity('SEQEND', layer)
  } else {
    out.entity('LWPOLYLINE', layer, 'AcDbPolyline').tags(90, vertices.length, 70, Number(closed))
    for (const vertex of vertices) out.real(10, vertex.x).real(20, vertex.y).bulge(vertex)
  }
}

function circleOf({ vertices, closed }: Stroke): Arc | undefined {
  if (!closed || !vertices.every((vertex) => vertex.bulge)) return undefined
  const [first, ...rest] = segmentsOf(vertices)
  if (first.kind !== 'arc') return undefined
  return rest.every((arc) => arc.kind === 'arc' && distance(arc.centre, first.centre) < SAME_CENTRE) ? first : undefined
}

function writeCaption(out: DxfWriter, caption: Caption): void {
  out.entity('TEXT', caption.layer, 'AcDbText').point(10, caption).real(40, caption.height)
  out.tags(1, dxfText(caption.text)).real(50, caption.rotation)
  if (caption.centred) out.tags(72, 1).point(11, caption)
  out.subclass('AcDbText')
  if (caption.centred) out.tags(73, 2)
}

/** `%%`, `^` and `\` start codes in DXF text, so they are spelt as escapes, as is all that is not ASCII. */
function dxfText(text: string): string {
  let spelt = ''
  for (const letter of text) {
    const code = letter.codePointAt(0) ?? 0
    let piece = letter
    if (code > 0xffff) piece = '?'
    else if (code > 126 || letter === '\\') piece = `\\U+${code.toString(16).toUpperCase().padStart(4, '0')}`
    else if (letter === '^') piece = '^ '
    else if (letter === '%' && text.includes('%%')) piece = '%%%'
    if (spelt.length + piece.length > MAX_TEXT_LENGTH) break
    spelt += piece
  }
  return spelt
}
