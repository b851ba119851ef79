import { describe, expect, test } from 'vitest'
import {
  arc,
  circle,
  corners,
  expectParts,
  line,
  markKinds,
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

const hole = circle(30, 30, 5)
const outline = ring(corners(0, 0, 100, 60))
const gapped = (gap) => [
  line(gap, 0, 100, 0),
  line(100, gap, 100, 60),
  line(100 - gap, 60, 0, 60),
  line(0, 60 - gap, 0, 0)
]

describe('healing', () => {
  test.each([
    ['gaps of the tolerance', [...gapped(0.05), hole], /Closed 4 gaps of up to 0.05 mm/],
    ['everything twice', [plate(), polyline(corners(0, 0, 100, 60).reverse()), hole], /duplicate/],
    ['a gapped outline twice, a little apart', [...gapped(0.04), ...gapped(0.035), hole], /duplicate/],
    ['a copy a little apart', [plate(), ring(corners(0.02, 0.01, 100, 60))], /duplicate/],
    [
      'overlapping lines',
      [path(pairs(40, 0, 100, 0, 100, 60, 0, 60, 0, 0, 70, 0)), line(10, 60, 20, 60), hole],
      /overlap/
    ],
    ['overlapping arcs', [outline, arc(30, 30, 5, 0, 200), arc(30, 30, 5, 170, 20)], /overlap/],
    ['an arc that is nearly a circle', [outline, arc(30, 30, 5, 0, 359.7)], /Closed 1 gap/],
    ['a line that overshoots its corner', [path(pairs(-3, 0, 100, 0, 100, 60, 0, 60, 0, 0)), hole], /loose end/],
    ['pieces of no length', [plate(), line(5, 5, 5, 5), circle(9, 9, 0), polyline([[1, 1]])], /3 pieces of no length/],
    [
      'a polyline that goes round twice',
      [polyline([...corners(0, 0, 100, 60), ...corners(0, 0, 100, 60)]), hole],
      /duplicate/
    ]
  ])('%s', (_, entities, healed) => {
    const reading = read(entities)
    expectParts(reading, PLATE)
    expect(reading.healed.join()).toMatch(healed)
  })

  test('lines that are joined stay square', () => {
    const vertices = read(gapped(0.04)).parts[0].drawing.outline.map(({ x, y }) => [x, y])
    expect(vertices.sort()).toEqual(corners(0, 0, 100, 60).sort())
  })

  test('a slit and a curve finer than the tolerance survive', () => {
    const slit = ring(pairs(0, 0, 50, 0, 50, 20, 50.01, 20, 50.01, 0, 100, 0, 100, 60, 0, 60))
    expect(read([slit]).parts[0].drawing.outline).toHaveLength(8)
    const fine = Array.from({ length: 2000 }, (_, at) => [
      5 * Math.cos((at * PI) / 1000),
      5 * Math.sin((at * PI) / 1000)
    ])
    expectParts(read([ring(fine)]), [10, 10, 25 * PI, 0])
  })

  test('far from the origin', () => {
    const reading = read([ring(corners(1e7, -1e7, 100, 60)), circle(1e7 + 30, 30 - 1e7, 5)])
    expectParts(reading, PLATE)
    expect(reading.parts[0].drawing.outline).toContainEqual({ x: 0, y: 0 })
  })
})

describe('open strokes', () => {
  const tray = pairs(20, 0, 120, 0, 120, 20, 140, 20, 140, 80, 120, 80, 120, 100, 20, 100, 20, 80, 0, 80, 0, 20, 20, 20)

  test('an engraved A is a mark and no hole', () => {
    const reading = read([plate(), path(pairs(60, 10, 65, 30, 70, 10)), line(62.5, 20, 67.5, 20)])
    expectParts(reading, PLATE)
    expect(markKinds(reading)).toEqual(['mark', 'mark'])
    expect(warningsOf(reading)).toMatch(/2 open strokes/)
  })

  test.each([[ring(tray)], [polyline(tray)]].map((each) => [each]))(
    'a ring of solid bend lines is no hole: %#',
    (edge) => {
      expectParts(read([...edge, ring(corners(20, 20, 100, 60)), circle(70, 50, 5)]), [140, 100, 12_400 - 25 * PI, 1])
    }
  )

  test('a hole that does not close is pointed out', () => {
    expect(warningsOf(read([outline, arc(30, 30, 5, 0, 350)]))).toMatch(/if it is a hole/)
  })

  test('a stray line beside the part is left out', () => {
    expect(warningsOf(read([plate(), line(0, -10, 100, -10)]))).toMatch(/on no part/)
  })
})

describe('faults', () => {
  test('a gap is refused with its place, the strokes, and the tolerance that closes it', () => {
    const entities = [path(pairs(50.3, 0, 100, 0, 100, 60, 0, 60, 0, 0, 50, 0)), hole]
    const { problem, parts, strokes } = read(entities)
    expect(parts).toEqual([])
    expect(strokes).toHaveLength(6)
    expect(problem?.message).toMatch(/gap of 0.3 mm/)
    expect(problem?.points).toEqual(
      expect.arrayContaining([
        { x: 50, y: 0 },
        { x: 50.3, y: 0 }
      ])
    )
    expectParts(read(entities, {}, { joinTolerance: problem?.joinTolerance }), PLATE)
  })

  test.each([
    ['a gap at every corner', [...gapped(1), hole]],
    ['two sides missing', [line(0, 0, 100, 0), line(0, 60, 100, 60), hole]],
    ['a second part that is open', [plate(), path(corners(200, 0, 30, 100))]]
  ])('%s', (_, entities) => expect(read(entities).problem?.kind).toBe('gap'))

  test.each([
    ['itself', [polyline(pairs(0, 0, 100, 60, 100, 0, 0, 60))], { x: 50, y: 30 }],
    ['itself at a vertex', [polyline(pairs(0, 0, 50, 30, 100, 60, 100, 0, 50, 30, 0, 60))], { x: 50, y: 30 }],
    ['another', [plate(), polyline(corners(90, 20, 20, 10))], { x: 100, y: 20 }]
  ])('a contour that crosses %s', (_, entities, point) => {
    const { problem } = read(entities)
    expect(problem?.kind).toBe('crossing')
    expect(problem?.points).toContainEqual(point)
  })
})

describe('several parts', () => {
  test('an island in a hole is a part', () => {
    const rings = [50, 40, 20, 10].map((radius) => circle(0, 0, radius))
    expectParts(read(rings), [100, 100, 900 * PI, 1], [40, 40, 300 * PI, 1])
  })

  test.each([polyline, ring])('parts may share an edge: %#', (draw) => {
    expectParts(read([draw(corners(0, 0, 50, 50)), draw(corners(50, 0, 60, 40))]), [50, 50, 2500, 0], [60, 40, 2400, 0])
  })

  test('copies merge when moved or turned, but not when mirrored, drilled or lettered otherwise', () => {
    const bracket = pairs(0, 0, 60, 0, 60, 10, 10, 10, 10, 30, 0, 30)
    const copy = (move) => polyline(bracket.map(([x, y]) => move(x, y)))
    const { parts } = read([
      copy((x, y) => [x, y]),
      copy((x, y) => [x + 100, y]),
      copy((x, y) => [300 + 0.6 * x - 0.8 * y, 0.8 * x + 0.6 * y]),
      copy((x, y) => [-100 - x, y]),
      ...[100, 200].flatMap((rise) => [copy((x, y) => [x, y + rise]), circle(rise / 5, rise + 5, 2)]),
      copy((x, y) => [x, y + 300]),
      text(2, 302, 'B')
    ])
    expect(parts.map(({ copies }) => copies.length).sort()).toEqual([1, 1, 1, 1, 3])
    expect(new Set(parts.map(({ drawing }) => drawing.name)).size).toBe(5)
  })
})
