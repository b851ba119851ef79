/** Each kind of drawing that does not mean what it draws, and the ordinary part that looks like it. */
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

const box = (x, y, width, height, ...more) => polyline(corners(x, y, width, height), ...more)
const readAs = (entities, choices) => read(entities, {}, { readAs: choices })
const taken = (reading) => reading.doubts.map(({ topic, taken }) => `${topic}=${taken}`)
const slot = (x, y, length, r) =>
  polyline([
    [x, y - r],
    [x + length, y - r, 1],
    [x + length, y + r],
    [x, y + r, 1]
  ])
const polygon = (x, y, radius, sides, count = sides) =>
  Array.from({ length: count }, (_, at) => [
    Number((x + radius * Math.cos((2 * PI * at) / sides)).toFixed(3)),
    Number((y + radius * Math.sin((2 * PI * at) / sides)).toFixed(3))
  ])

function expectPlain(reading, ...parts) {
  expectParts(reading, ...parts)
  expect(reading.warnings).toEqual([])
}

describe('a second circle round a hole', () => {
  test.each([
    ['a countersink', [circle(30, 30, 10)]],
    ['a thread', [circle(30, 30, 6)]],
    ['a thread drawn as three quarters', [arc(30, 30, 6, 10, 280)]],
    ['a counterbore with a chamfer', [circle(30, 30, 9), circle(30, 30, 9.5)]],
    ['a countersink of two arcs', [arc(30, 30, 10, 0, 180), arc(30, 30, 10, 180, 0)]],
    ['a countersink of short lines', [ring(polygon(30, 30, 10, 36))]]
  ])('is not cut: %s', (_, rings) => {
    const reading = read([plate(), ...rings])
    expectParts(reading, PLATE)
    expect(markKinds(reading)).toEqual([])
    expect(reading.parts[0].drawing.warnings).toContainEqual(expect.stringMatching(/countersink/))
  })

  test('nor is a second slot round a slot', () => {
    const reading = read([box(0, 0, 100, 60), slot(30, 30, 20, 3), slot(30, 30, 20, 6)])
    expectParts(reading, [100, 60, 6000 - 120 - 9 * PI, 1])
  })

  test('unless the planner says so', () => {
    const reading = readAs([plate(), circle(30, 30, 10)], { 'second-circles': 'cut' })
    expectPlain(reading, [100, 60, 6000 - 100 * PI, 1], [10, 10, 25 * PI, 0])
    expect(reading.doubts?.[0].others).toEqual(['ignore'])
  })

  test('a ring, and a disc or a washer in a window, stay as they are', () => {
    expectPlain(read([circle(0, 0, 10), circle(0, 0, 5)]), [20, 20, 75 * PI, 1])
    const frame = [box(0, 0, 200, 100), circle(50, 50, 40)]
    const FRAME = [200, 100, 20_000 - 1600 * PI, 1]
    expectPlain(read([...frame, circle(50, 50, 30)]), FRAME, [60, 60, 900 * PI, 0])
    expectPlain(read([...frame, circle(40, 50, 20)]), FRAME, [40, 40, 400 * PI, 0])
    expectPlain(read([...frame, circle(50, 50, 12), circle(50, 50, 6)]), FRAME, [24, 24, 108 * PI, 1])
  })
})

describe('lettering drawn as outlines', () => {
  /** On a grid of 3 × 5 strokes: the outline, then each counter. */
  const FONT = {
    T: [pairs(1, 0, 2, 0, 2, 4, 3, 4, 3, 5, 0, 5, 0, 4, 1, 4)],
    E: [pairs(0, 0, 3, 0, 3, 1, 1, 1, 1, 2, 2, 2, 2, 3, 1, 3, 1, 4, 3, 4, 3, 5, 0, 5)],
    L: [pairs(0, 0, 3, 0, 3, 1, 1, 1, 1, 5, 0, 5)],
    I: [corners(1, 0, 1, 5)],
    O: [corners(0, 0, 3, 5), corners(1, 1, 1, 3)],
    '8': [corners(0, 0, 3, 5), corners(1, 1, 1, 1), corners(1, 3, 1, 1)],
    '9': [pairs(2, 0, 3, 0, 3, 5, 0, 5, 0, 2, 2, 2), corners(1, 3, 1, 1)]
  }
  const word = (letters: string, left, bottom, stroke, turn = 0) =>
    [...letters].flatMap((letter, index) =>
      FONT[letter].map((list) =>
        polyline(
          list
            .map(([x, y]) => [stroke * (x + 4 * index), stroke * y])
            .map(([x, y]) => [
              left + x * Math.cos(turn) - y * Math.sin(turn),
              bottom + x * Math.sin(turn) + y * Math.cos(turn)
            ])
        )
      )
    )

  test.each([
    ['a word', word('TOIL9', 45, 10, 2), 7],
    ['at a slant', word('LOT', 55, 10, 2, 0.7), 4],
    ['a zero with a dot', [...word('LOT', 50, 10, 2), box(60.5, 14.5, 1, 1)], 5],
    ['digits alone', word('8O8', 50, 10, 2), 8],
    ['a word without counters beside one with', [...word('LOT', 50, 5, 2), ...word('LET', 50, 42, 2)], 7],
    ['a word without counters and a note', [...word('LET', 50, 10, 2), text(0, -9, 'Etch the name')], 3]
  ])('is marked: %s', (_, entities, marks) => {
    const reading = read([plate(), ...entities])
    expectParts(reading, PLATE)
    expect(markKinds(reading)).toHaveLength(marks)
    expect(warningsOf(reading)).toMatch(/lettering/)
  })

  test('a hole and a slot beside a word are still cut', () => {
    const reading = read([box(0, 0, 100, 60), ...word('LOT', 20, 10, 2), circle(46, 15, 3), slot(5, 15, 11, 1)])
    expectParts(reading, [100, 60, 6000 - 10 * PI - 22, 2])
  })

  test('may be cut out, and then its centres are scrap', () => {
    const reading = readAs([plate(), ...word('LOT', 50, 10, 2)], { lettering: 'cut' })
    expectParts(reading, [100, 60, PLATE[2] - 4 * (7 + 15 + 7), 4])
    expect(warningsOf(reading)).toMatch(/fall out/)
    expect(readAs([plate(), ...word('LOT', 50, 10, 2)], { lettering: 'parts' }).parts).toHaveLength(2)
  })

  test('beside a part it is a note, but by itself a sign to cut', () => {
    const reading = read([plate(), ...word('LOT9', 0, 80, 2)])
    expectParts(reading, PLATE)
    expect(taken(reading)).toEqual(['captions=ignore'])
    expect(readAs([plate(), ...word('LOT9', 0, 80, 2)], { captions: 'cut' }).parts).toHaveLength(5)
    expect(read(word('LOT9', 0, 80, 2)).parts).toHaveLength(4)
    expect(read([plate(), ...word('LLTT', 0, 80, 2)]).parts).toHaveLength(3)
  })

  test('stencil letters, a perforated cover and a row of parts in windows stay as they are', () => {
    expectPlain(read([plate(), ...word('LET', 50, 10, 2)]), [100, 60, PLATE[2] - 4 * (7 + 10 + 7), 4])
    expectPlain(read([plate(), ...word('TTTTT', 50, 10, 2)]), [100, 60, PLATE[2] - 4 * 35, 6])
    const windows = [10, 70, 130].flatMap((x) => [box(x, 10, 50, 60), box(x + 6, 16, 38, 48)])
    expectPlain(read([box(0, 0, 190, 80), ...windows]), [190, 80, 6200, 3], ...Array(3).fill([38, 48, 1824, 0]))
  })
})

describe('holding tabs', () => {
  const tabbed = (first, second) => [
    path(pairs(40 + first, 0, 100, 0, 100, 60, 70 + second, 60)),
    path(pairs(70, 60, 0, 60, 0, 0, 40, 0)),
    circle(30, 30, 5)
  ]

  test('become joints on a closed outline', () => {
    const reading = read(tabbed(0.8, 0.8))
    expectParts(reading, PLATE)
    const { outline, joints } = reading.parts[0].drawing
    expect(outline).toHaveLength(4)
    expect(joints?.toSorted((a, b) => a.x - b.x)).toEqual([
      { x: 40.4, y: 0, width: 0.8 },
      { x: 70.4, y: 60, width: 0.8 }
    ])
  })

  test('on a round hole keep it round', () => {
    const reading = read([box(0, 0, 100, 60), arc(30, 30, 5, 5, 175), arc(30, 30, 5, 185, 355)])
    expectParts(reading, PLATE)
    expect(reading.parts[0].drawing.joints?.map(({ x }) => Math.round(x)).sort()).toEqual([25, 35])
  })

  test('may be one to a part when several parts have the same', () => {
    const part = (x) => path(pairs(x + 20.5, 0, x + 50, 0, x + 50, 30, x, 30, x, 0, x + 20, 0))
    expect(read([part(0), part(60)]).parts).toMatchObject([
      { copies: { length: 2 }, drawing: { joints: { length: 1 } } }
    ])
  })

  test('unequal gaps are refused, with both other readings on offer', () => {
    const reading = read(tabbed(0.3, 1.1))
    expect(reading.problem?.kind).toBe('gap')
    expect(reading.doubts?.[0].others).toEqual(['tabs', 'close'])
    expect(readAs(tabbed(0.3, 1.1), { gaps: 'tabs' }).parts[0].drawing.joints).toHaveLength(2)
    const closed = readAs(tabbed(0.3, 1.1), { gaps: 'close' })
    expectParts(closed, PLATE)
    expect(closed.parts[0].drawing.joints).toBeUndefined()
  })

  test('a gap in a corner is closed to that corner', () => {
    const reading = readAs([path(pairs(1, 0, 100, 0, 100, 60, 0, 60, 0, 1))], { gaps: 'tabs' })
    expect(reading.parts[0].drawing).toMatchObject({ outline: { length: 4 }, joints: [{ x: 0, y: 0, width: 2 }] })
  })
})

describe('a finished layout in its sheet', () => {
  const part = (x, y) => [box(x, y, 100, 60), circle(x + 30, y + 30, 5)]
  const layout = [box(0, 0, 240, 160), ...part(10, 10), ...part(120, 10), box(10, 90, 80, 50)]

  test('gives its parts', () => {
    const reading = read(layout)
    expectParts(reading, PLATE, PLATE, [80, 50, 4000, 0])
    expect(taken(reading)).toEqual(['sheet=ignore'])
    expect(readAs(layout, { sheet: 'cut' }).parts[0].drawing.holes).toHaveLength(3)
  })

  test('also when they are countersunk, or lie on the edge of the sheet', () => {
    const reading = read([box(0, 0, 240, 160), ...part(0, 0), ...part(120, 10), circle(30, 30, 9), circle(150, 40, 9)])
    expectParts(reading, PLATE, PLATE)
  })

  test('of a standard size and without holes is only offered', () => {
    const reading = read([box(0, 0, 2000, 1000), box(10, 10, 900, 900), box(950, 10, 900, 800)])
    expectPlain(reading, [2000, 1000, 470_000, 2])
    expect(taken(reading)).toEqual(['sheet=cut'])
  })

  test('a drilled part in a window, and a cover with a disc in each window, stay as they are', () => {
    expectPlain(read([box(0, 0, 240, 160), box(10, 10, 200, 100), ...part(20, 20)]), [240, 160, 18_400, 1], PLATE)
    const windows = [20, 130].flatMap((x) => [box(x, 20, 90, 90), circle(x + 40, 60, 10)])
    const { parts, warnings } = read([box(0, 0, 240, 160), ...windows, circle(8, 8, 3), circle(232, 8, 3)])
    expect([parts[0].drawing.holes.length, warnings]).toEqual([4, []])
  })
})

describe('units', () => {
  const inInches = { header: [9, '$INSUNITS', 70, 1] }
  const drilled = (...diameters) => [
    box(0, 0, 60, 40),
    ...diameters.map((each, at) => circle(10 + 15 * at, 20, each / 2))
  ]

  test.each([[[3.2]], [[5, 5, 8]]])('holes of %s under an inch header suggest millimetres', (diameters) => {
    const reading = read(drilled(...diameters), inInches)
    expect(reading.units).toMatchObject({ name: 'inches', suggestion: { units: 'mm' } })
    expect(reading.parts[0].copies[0].maxX).toBeCloseTo(1524)
  })

  test.each([[[0.5, 0.5, 6]], [[0.406]], [[4]]])('a large inch plate with holes of %s is left alone', (diameters) => {
    expect(read(drilled(...diameters), inInches).warnings).toEqual([])
  })

  test('holes in sixteenths suggest inches', () => {
    expect(read(drilled(0.375, 0.5)).units.suggestion?.units).toBe('in')
    expect(read(drilled(0.5, 0.5)).warnings).toEqual([])
  })
})

describe('a blank drawn as faces', () => {
  const faces = [corners(0, 0, 100, 60), corners(4, 60, 92, 20), corners(100, 0, 25, 60)]
  const BLANK = [125, 80, 6000 + 1840 + 1500, 0]

  test.each([polyline, ring])('is one part with bend lines: %#', (draw) => {
    const reading = read(faces.map((face) => draw(face)))
    expectParts(reading, BLANK)
    expect(markKinds(reading)).toEqual(['bend', 'bend'])
    expect(taken(reading)).toEqual(['faces=join'])
  })

  test('may have a hole across a bend, and faces that miss by a little', () => {
    const reading = read([box(0, 0, 100, 60), box(100.02, 0, 24.98, 60), circle(100, 30, 5)])
    expectParts(reading, [125, 60, 7500 - 25 * PI, 1])
  })

  test('unless the planner says so', () => {
    expect(
      readAs(
        faces.map((face) => polyline(face)),
        { faces: 'parts' }
      ).parts
    ).toHaveLength(3)
  })

  test('equal parts on a common line stay apart', () => {
    const reading = read([box(0, 0, 50, 40), box(50, 0, 50, 40)])
    expectParts(reading, [50, 40, 2000, 0], [50, 40, 2000, 0])
    expect(taken(reading)).toEqual(['faces=parts'])
  })
})

describe('pieces of the outline on the bend layer', () => {
  const halves = [path(pairs(48, 0, 0, 0, 0, 60, 48, 60)), path(pairs(52, 0, 100, 0, 100, 60, 52, 60))]
  const zone = (name) => [0, 60].flatMap((y) => path(pairs(48, y, 50, y, 52, y), 8, name))
  const tangents = (name) => [48, 52].map((x) => line(x, 0, x, 60, 8, name))

  test.each([
    ['BEND', ['bend', 'bend']],
    ['Tangent lines', []]
  ])('close it, and are no marks: %s', (name, marks) => {
    const reading = read([...halves, zone(name), ...tangents(name), circle(30, 30, 5)])
    expectParts(reading, PLATE)
    expect(markKinds(reading)).toEqual(marks)
  })

  test('close a window that crosses the bend', () => {
    const ends = [path(pairs(48, 20, 30, 20, 30, 40, 48, 40)), path(pairs(52, 20, 70, 20, 70, 40, 52, 40))]
    const reading = read([box(0, 0, 100, 60), ...ends, ...[20, 40].map((y) => line(48, y, 52, y, 8, 'BEND'))])
    expectParts(reading, [100, 60, 5200, 1])
  })

  test('the bend line of a lanced tab closes nothing', () => {
    const reading = read([plate(), path(pairs(50, 20, 90, 20, 90, 28, 50, 28)), line(50, 20, 50, 28, 8, 'BEND')])
    expectParts(reading, PLATE)
    expect(markKinds(reading)).toEqual(['mark', 'bend'])
  })
})

describe('a hole drawn twice', () => {
  test.each([
    ['a little apart', circle(30.2, 30.1, 5)],
    ['a little larger', circle(30.1, 30, 5.08)]
  ])('is cut once: %s', (_, twin) => {
    const reading = read([twin, plate()])
    expectParts(reading, PLATE)
    expect(warningsOf(reading)).toMatch(/drawn twice/)
  })

  test('holes that overlap by design are still refused, and fine holes side by side are kept', () => {
    expect(read([plate(), circle(33, 30, 5)]).problem?.kind).toBe('crossing')
    expect(read([plate(), circle(60, 30, 0.2), circle(60.45, 30, 0.2)]).parts[0].drawing.holes).toHaveLength(3)
  })
})

describe('a tiny loop in a corner', () => {
  const crossed = (size) => pairs(0, 0, 100 + size, 0, 100, -size, 100, 60, 0, 60)
  const pinched = pairs(0, 0, 100, 0, 100.4, 0, 100, -0.4, 100, 0, 100, 60, 0, 60)

  test.each([
    ['a polyline', polyline(crossed(0.3))],
    ['loose lines', ring(crossed(0.3))],
    ['a polyline through the corner', polyline(pinched)],
    ['loose lines through the corner', ring(pinched)]
  ])('is removed: %s', (_, outline) => {
    const reading = read([outline, circle(30, 30, 5)])
    expectParts(reading, PLATE)
    expect(reading.parts[0].drawing.warnings).toEqual([expect.stringMatching(/tiny loop at \(100, 0\)/)])
  })

  test('a large one is refused', () => expect(read([polyline(crossed(8))]).problem?.kind).toBe('crossing'))
})

describe('short lines', () => {
  const holeOf = (entity, choices = {}) => readAs([box(0, 0, 100, 60), entity], choices).parts[0].drawing.holes[0]

  test.each([24, 64, 720])('%s of them become a circle', (sides) => {
    const reading = read([box(0, 0, 100, 60), ring(polygon(30, 30, 5, sides))])
    expectPlain(reading, PLATE)
    expect(reading.parts[0].drawing.holes[0]).toHaveLength(2)
  })

  test('become the arcs of a slot, between its straight sides', () => {
    const end = polygon(0, 0, 5, 32, 17)
    const hole = holeOf(polyline([...end.map(([x, y]) => [60 + y, 30 - x]), ...end.map(([x, y]) => [30 - y, 30 + x])]))
    expect(hole.map(({ bulge = 0 }) => Math.abs(Number(bulge.toFixed(2)))).filter((bulge) => bulge === 0)).toHaveLength(
      2
    )
    expect(hole.length).toBeLessThanOrEqual(6)
  })

  test('stay when the planner says so, and when they are a polygon', () => {
    expect(holeOf(ring(polygon(30, 30, 5, 64)), { 'short-lines': 'lines' })).toHaveLength(64)
    for (const sides of [6, 8, 12]) expect(holeOf(ring(polygon(30, 30, 5, sides)))).toHaveLength(sides)
    expect(read([ring(polygon(0, 0, 300, 24))]).parts[0].drawing.outline).toHaveLength(24)
  })

  test('stay when an arc would cross a neighbour', () => {
    const turned = polygon(0, 0, 5, 48).filter((_, index) => index % 2 === 1)
    const reading = read([box(-4.98, -20, 40, 40), ring(turned)])
    expect(reading.parts[0].drawing.holes[0]).toHaveLength(24)
  })
})
