/** Writes small DXF files. An entity is a flat list of codes and values. */
import { expect } from 'vitest'
import { readDxf } from '../../src/formats/dxf/read-dxf'
import { boxHeight, boxWidth } from '../../src/geometry/box'
import { netArea } from '../../src/geometry/shape'

export const { PI } = Math
export const FLIPPED = [210, 0, 220, 0, 230, -1]

export const line = (x1, y1, x2, y2, ...more) => [0, 'LINE', ...more, 10, x1, 20, y1, 11, x2, 21, y2]
export const circle = (x, y, radius, ...more) => [0, 'CIRCLE', ...more, 10, x, 20, y, 40, radius]
export const arc = (x, y, r, from, to, ...more) => [0, 'ARC', ...more, 10, x, 20, y, 40, r, 50, from, 51, to]
export const text = (x, y, words, ...more) => [0, 'TEXT', ...more, 10, x, 20, y, 40, 3, 1, words]
export const insert = (name, x, y, ...more) => [0, 'INSERT', 2, name, 10, x, 20, y, ...more]
export const layer = (name, ...more) => [0, 'LAYER', 2, name, ...more]
export const points = (code, list) => list.flatMap(([x, y]) => [code, x, code + 10, y])
export const each = (code, list) => list.flatMap((value) => [code, value])

export function block(name, entities, [x, y] = [0, 0]) {
  return [0, 'BLOCK', 2, name, 10, x, 20, y, ...entities.flat(), 0, 'ENDBLK']
}

export function polyline(vertices, ...more) {
  return [0, 'LWPOLYLINE', ...more, 70, 1, ...vertices.flatMap(([x, y, bulge = 0]) => [10, x, 20, y, 42, bulge])]
}

/** From a flat list of coordinates. */
export function pairs(...numbers) {
  return numbers.flatMap((x, index) => (index % 2 === 0 ? [[x, numbers[index + 1]]] : []))
}

export const corners = (x, y, w, h) => pairs(x, y, x + w, y, x + w, y + h, x, y + h)
export const path = (list, ...more) =>
  list.slice(1).flatMap(([x, y], at) => line(list[at][0], list[at][1], x, y, ...more))
export const ring = (list, ...more) => path([...list, list[0]], ...more)

/** 100 × 60 with one hole, and what it measures. */
export const plate = (...more) => [...ring(corners(0, 0, 100, 60), ...more), ...circle(30, 30, 5, ...more)]
export const PLATE = [100, 60, 6000 - 25 * PI, 1]

export function groupsOf(entities, { header = [9, '$INSUNITS', 70, 4], tables = [], blocks = [] } = {}) {
  const section = (name, groups) => [0, 'SECTION', 2, name, ...groups.flat(), 0, 'ENDSEC']
  return [
    ...section('HEADER', header),
    ...section('TABLES', tables),
    ...section('BLOCKS', blocks),
    ...section('ENTITIES', entities),
    ...[0, 'EOF']
  ]
}

export const dxfText = (entities, sections?) => `${groupsOf(entities, sections).join('\n')}\n`
export const dxf = (entities, sections?) => Buffer.from(dxfText(entities, sections))
export const read = (entities, sections?, options?) => readDxf(dxf(entities, sections), 'part.dxf', options)

export function binaryDxf(groups, narrowCodes) {
  const chunks = [Buffer.from('AutoCAD Binary DXF\r\n\u001a\0')]
  for (const [code, value] of pairs(...groups)) {
    const typed =
      code < 10 ? Buffer.from(`${value}\0`) : code >= 60 && code < 80 ? Int16Array.of(value) : Float64Array.of(value)
    chunks.push(
      Buffer.from(narrowCodes ? [code] : [code, 0]),
      Buffer.from(typed.buffer, typed.byteOffset, typed.byteLength)
    )
  }
  return Buffer.concat(chunks)
}

/** Each expected part is [width, height, area, holes], largest first. */
export function expectParts(reading, ...expected) {
  expect(reading.problem).toBeUndefined()
  const found = reading.parts.flatMap(({ drawing, copies }) => copies.map((box) => ({ drawing, box })))
  expect(found).toHaveLength(expected.length)
  found.forEach(({ drawing, box }, index) => {
    const [width, height, area, holes] = expected[index]
    expect(Math.abs(boxWidth(box) - width)).toBeLessThan(0.05)
    expect(Math.abs(boxHeight(box) - height)).toBeLessThan(0.05)
    expect(Math.abs(netArea(drawing) / area - 1)).toBeLessThan(0.001)
    expect(drawing.holes).toHaveLength(holes)
  })
}

export const markKinds = (reading) => reading.parts[0].drawing.marks.map((mark) => mark.kind)
export const warningsOf = (reading) => reading.warnings.join('\n')
