/** Technical drawings: a frame, a title block, several views and a scale. */
import { describe, expect, test } from 'vitest'
import {
  circle,
  corners,
  expectParts,
  line,
  pairs,
  path,
  PI,
  PLATE,
  plate,
  polyline,
  read,
  ring,
  text,
  warningsOf
} from './draw'

const tall = (x, y, height, words, ...more) => [0, 'TEXT', ...more, 10, x, 20, y, 40, height, 1, words]

/** An A3 border, `size` times as large. */
function frame(scale: string, { size = 1, left = 0, more = [] as unknown[] } = {}) {
  const at = (list) => list.map(([x, y]) => [left + size * x, size * y])
  return [
    ring(at(corners(0, 0, 400, 277)), ...more),
    path(at(pairs(250, 0, 250, 40, 400, 40)), ...more),
    path(at(pairs(250, 20, 400, 20)), ...more),
    tall(left + size * 255, size * 25, size * 3.5, 'Bracket', ...more),
    tall(left + size * 255, size * 5, size * 3.5, scale, ...more)
  ]
}

/** The plate, `size` times as large. */
const view = (x, y, size = 1) => [
  ring(corners(x, y, 100 * size, 60 * size)),
  circle(x + 30 * size, y + 30 * size, 5 * size)
]

function dimension(x, y, length, { factor = 0, shown = '', style = 'Standard' } = {}) {
  const override = factor ? [1001, 'ACAD', 1000, 'DSTYLE', 1070, 144, 1040, factor] : []
  return [0, 'DIMENSION', 3, style, 70, 32, 1, shown, 13, x, 23, y, 14, x + length, 24, y, ...override]
}

describe('other views', () => {
  const flat = view(40, 150)
  const picture = [
    ring(pairs(250, 150, 320, 110, 322, 111, 322, 161, 252, 201, 250, 200)),
    path(pairs(250, 200, 320, 160, 320, 110))
  ]

  test.each([
    ['edge views', [ring(corners(170, 150, 8, 60)), polyline(corners(40, 110, 100, 2))]],
    ['the profile of the bent part', [polyline(pairs(200, 100, 260, 100, 260, 102, 202, 102, 202, 140, 200, 140))]],
    ['an edge view that shows the hole', [polyline(corners(170, 150, 8, 60)), polyline(corners(170, 175, 8, 10))]],
    ['a picture', picture],
    ['a detail', [...view(180, 100, 2), text(200, 90, 'DETAIL A (2:1)')]],
    ['the formed part', [ring(corners(200, 100, 120, 80)), circle(220, 120, 5), text(50, 140, 'FLAT PATTERN')]],
    [
      'symbols and exploded dimensions',
      [circle(200, 60, 3), circle(200, 60, 1.5), path(pairs(40, 148, 40, 130, 140, 130, 140, 148))]
    ]
  ])('are left out: %s', (_, others) => {
    expectParts(read([...frame('SCALE 1:1'), ...flat, ...others]), PLATE)
  })

  test('also when the frame lies on an ignored layer', () => {
    expectParts(read([...frame('1:1', { more: [8, 'BORDER'] }), ...flat, ring(corners(170, 150, 3, 60))]), PLATE)
  })

  test('and when a frame on a cut layer lies in one on an ignored layer', () => {
    const paper = ring(corners(-10, -10, 420, 297), 8, 'BORDER')
    const title = path(pairs(300, -10, 300, 0, 410, 0), 8, 'BORDER')
    expectParts(read([paper, title, text(310, -7, 'A3'), ...frame('1:1'), ...flat]), PLATE)
  })

  test('are cut when the planner says so, and so is the frame', () => {
    const entities = [...frame('SCALE 1:1'), ...flat, ring(corners(170, 150, 8, 60))]
    expectParts(read(entities, {}, { readAs: { views: 'cut' } }), PLATE, [8, 60, 480, 0])
    expect(read(entities, {}, { readAs: { frame: 'cut' } }).parts[0].copies[0].maxX).toBe(400)
  })

  test('several parts in one frame are all kept', () => {
    const reading = read([
      ...frame('SCALE 1:1'),
      ...flat,
      ring(corners(170, 150, 70, 60)),
      circle(300, 200, 20),
      circle(300, 200, 10)
    ])
    expectParts(reading, PLATE, [70, 60, 4200, 0], [40, 40, 300 * PI, 1])
  })

  test('without a frame, a strip beside a plate is a part', () => {
    const reading = read([plate(), ring(corners(120, 0, 8, 60))])
    expectParts(reading, PLATE, [8, 60, 480, 0])
    expect(reading.warnings).toEqual([])
  })

  test('an outline that does not close is still refused', () => {
    const open = path(pairs(50, 150, 140, 150, 140, 210, 40, 210, 40, 150, 44, 150))
    expect(read([...frame('SCALE 1:1'), open, circle(70, 180, 10)]).problem?.kind).toBe('gap')
  })

  test('the outline at full size beside the frame is the part', () => {
    const reading = read([...frame('SCALE 1:2'), ...view(40, 150, 0.5), ...picture, ...view(450, 0)])
    expectParts(reading, PLATE)
    expect(warningsOf(reading)).toMatch(/beside the frame/)
  })
})

describe('the scale', () => {
  test.each([
    ['in the title block', [...frame('SCALE 1:2'), ...view(40, 150, 0.5)]],
    ['in German', [...frame('Maßstab 2:1'), ...view(40, 100, 2)]],
    ['by itself in a cell', [...frame('1 : 2,5'), ...view(40, 150, 0.4)]],
    ['under the view', [...frame('SCALE 1:1'), ...view(40, 150, 0.5), text(40, 140, 'SCALE 1:2')]],
    ['in a dimension', [...frame('SCALE 1:1'), ...view(40, 150, 0.5), dimension(40, 150, 50, { factor: 2 })]],
    ['in a typed dimension', [...frame('-'), ...view(40, 150, 0.25), dimension(40, 150, 25, { shown: '100' })]],
    ['in a dimension style', [...frame('-'), ...view(40, 150, 0.2), dimension(40, 150, 20, { style: 'Fifth' })]],
    [
      'in text and dimension, without a frame',
      [...view(0, 0, 0.5), text(0, -9, 'Scale 1:2'), dimension(0, 0, 50, { factor: 2 })]
    ]
  ])('is applied when it stands %s', (_, entities) => {
    const reading = read(entities, { tables: [[0, 'DIMSTYLE', 2, 'FIFTH', 144, 5]] })
    expectParts(reading, PLATE)
    expect(reading.parts[0].drawing.warnings?.join()).toMatch(/brought to full size/)
  })

  test.each([
    ['the frame is enlarged instead', [...frame('SCALE 1:5', { size: 5 }), ...view(400, 700)]],
    ['the frame is enlarged to another paper size', [...frame('SCALE 1:2', { size: 2 }), ...view(100, 300)]],
    ['the dimensions show the drawn size', [...frame('SCALE 1:2'), ...view(40, 150), dimension(40, 150, 100)]],
    ['only a note says it', [plate(), text(0, -9, 'SCALE 1:2')]]
  ])('is offered, but not applied, when %s', (_, entities) => {
    const reading = read(entities)
    expectParts(reading, PLATE)
    expect(reading.doubts).toContainEqual(expect.objectContaining({ topic: 'scale', others: ['apply'] }))
  })

  test('may differ from frame to frame, and takes the marks along', () => {
    const second = [...frame('SCALE 1:4', { left: 500 }), ...view(540, 150, 0.25), line(555, 150, 555, 165, 8, 'BEND')]
    const first = [...frame('SCALE 1:2'), ...view(40, 150, 0.5), line(70, 150, 70, 180, 8, 'BEND')]
    const { parts } = read([...first, ...second])
    expect(parts).toMatchObject([{ copies: { length: 2 }, drawing: { marks: [{ vertices: [{ x: 60 }, { y: 60 }] }] } }])
  })

  test('is left alone when the planner says so', () => {
    const reading = read([...frame('SCALE 1:2'), ...view(40, 150)], {}, { readAs: { scale: 'ignore' } })
    expectParts(reading, PLATE)
  })
})
