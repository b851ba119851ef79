import {
  ACadVersion,
  Arc,
  BlockRecord,
  CadDocument,
  Circle,
  DwgWriter,
  Insert,
  Layer,
  Line,
  XYZ
} from '@node-projects/acad-ts'

export function svgFile(content: string, page = 'width="200mm" height="100mm" viewBox="0 0 200 100"'): Buffer {
  const spaces =
    'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:inkscape="urn:inkscape"'
  return Buffer.from(`<?xml version="1.0"?>\n<svg ${spaces} ${page}>\n${content}\n</svg>`)
}

/** In inches: a plate of 8 by 4 with one round end, two holes of diameter 1 from a block, and a bend line. */
export function dwgFile(version: keyof typeof ACadVersion): Uint8Array {
  const document = new CadDocument()
  document.header.version = ACadVersion[version]
  document.header.insUnits = 1
  const at = (x: number, y: number) => new XYZ(x, y, 0)
  const line = (x1: number, y1: number, x2: number, y2: number) =>
    Object.assign(new Line(), { startPoint: at(x1, y1), endPoint: at(x2, y2) })
  const hole = new BlockRecord('hole')
  hole.entities.add(Object.assign(new Circle(), { center: at(0, 0), radius: 0.5 }))
  document.blockRecords.add(hole)
  const entities = [
    line(0, 0, 8, 0),
    Object.assign(new Arc(), { center: at(8, 2), radius: 2, startAngle: -Math.PI / 2, endAngle: Math.PI / 2 }),
    line(8, 4, 0, 4),
    line(0, 4, 0, 0),
    Object.assign(line(4, 0, 4, 4), { layer: new Layer('Biegung außen') }),
    ...[2, 7].map((x) => Object.assign(new Insert(hole), { insertPoint: at(x, 2) }))
  ]
  for (const entity of entities) document.modelSpace.entities.add(entity)
  return new Uint8Array(DwgWriter.writeToBuffer(document))
}
