import { describe, expect, test } from 'vitest'
import type { DxfOptions } from '../../src/formats/dxf/reading'
import { readDrawing } from '../../src/formats/read-drawing'
import { plus, times } from '../../src/formats/step/solid/space'
import { boxHeight, boxWidth } from '../../src/geometry/box'
import { circle, type Contour, contourBox, rectangle, reverseContour } from '../../src/geometry/contour'
import { polar } from '../../src/geometry/point'
import { netArea } from '../../src/geometry/shape'
import { drawingSchema } from '../../src/model/part'
import { bend, box, FLAT, type Fold, hole, polygon, prism, sheet, strip, turnedPlate } from './solids'
import { type Dialect, type Face, stepFile, vector } from './step-writer'

const { PI } = Math
const near = (value: number) => expect.closeTo(value, 2)

/** Lengths are measured from the corner nearest the first hole, so that they do not depend on how the blank lies. */
async function unfolded(faces: Face[], options: DxfOptions = {}, dialect: Dialect = {}) {
  const { parts, problem, warnings } = await readDrawing(stepFile(faces, dialect), 'part.step', options)
  expect(problem).toBeUndefined()
  expect(parts).toHaveLength(1)
  const drawing = drawingSchema.parse(parts[0].drawing)
  const blank = contourBox(drawing.outline)
  const size = [boxWidth(blank), boxHeight(blank)]
  const order = size[0] >= size[1] ? [0, 1] : [1, 0]
  const middleOf = (contour: Contour): number[] => {
    const { minX, minY, maxX, maxY } = contourBox(contour)
    return [(minX + maxX) / 2, (minY + maxY) / 2]
  }
  const holes = drawing.holes.toSorted((a, b) => boxWidth(contourBox(b)) - boxWidth(contourBox(a)))
  const anchor = holes.length > 0 ? middleOf(holes[0]) : [0, 0]
  const placeOf = (contour: Contour): number[] =>
    order.map((axis) =>
      anchor[axis] > size[axis] / 2 ? size[axis] - middleOf(contour)[axis] : middleOf(contour)[axis]
    )
  const marks = drawing.marks.flatMap((mark) => (mark.kind === 'text' ? [] : { ...mark, at: placeOf(mark.vertices) }))
  return {
    ...parts[0],
    size: order.map((axis) => size[axis]),
    area: netArea(drawing),
    holes: holes.map((each) => [...placeOf(each), boxWidth(contourBox(each))]),
    marks: marks.sort((a, b) => a.at[0] - b.at[0]),
    warnings: warnings.join('\n')
  }
}

const refusalOf = async (faces: Face[]) => (await readDrawing(stepFile(faces), 'part.step')).problem?.message

const tilted: Dialect['moved'] = ({ x, y, z }) =>
  plus(plus(plus(vector(700, -40, 9), vector(2, 2, -1), x / 3), vector(-1, 2, 2), y / 3), vector(2, -1, 2), z / 3)

const DIALECTS: [string, Dialect][] = [
  ['plainly', {}],
  ['in inches, tilted', { unit: 25.4, moved: tilted }],
  ['in metres, with reversed faces and curves', { unit: 1000, reversed: true }],
  ['all in B-splines', { splines: true, moved: tilted }],
  ['in reversed B-splines', { splines: true, reversed: true }]
]

describe.each(DIALECTS)('written %s', (_, dialect) => {
  test.each([0, 0.33, 0.5])('a Z has the closed-form blank, holes and bends at K = %f', async (kFactor) => {
    const middle = (degrees: number) => (degrees / 180) * PI * (3 + 0.5 * 2)
    const allowance = (degrees: number) => (degrees / 180) * PI * (3 + kFactor * 2)
    const holes = [hole(15, 12, 5), hole(50 + middle(90) + 10, 30, 4), hole(80 + middle(150) + 25, 8, 3)]
    const part = await unfolded(strip(2, 3, 40, [50, 90, 30, -60, 35], holes), { kFactor }, dialect)
    expect(part).toMatchObject({ thickness: 2, size: [near(115 + allowance(150)), near(40)], warnings: '' })
    expect(part.drawing.outline).toHaveLength(4)
    expect(part.holes).toEqual(
      [
        [15, 12, 10],
        [60 + allowance(90), 30, 8],
        [105 + allowance(150), 8, 6]
      ].map((each) => each.map(near))
    )
    expect(part.marks).toMatchObject([
      { kind: 'bend', angle: 90, at: [near(50 + allowance(45)), near(20)] },
      { kind: 'bend', angle: 60, at: [near(80 + allowance(120)), near(20)] }
    ])
    expect(part.marks[0].direction).not.toBe(part.marks[1].direction)
  })

  test('a hole across a bend is round again, and breaks the bend line', async () => {
    const { arc, flange, width } = bend(FLAT, { x: 40, y: 0 }, { x: 1, y: 0 }, 90, 3)
    const end = 40 + width
    const rise = Math.sqrt(36 - (width / 2) ** 2)
    const cap = -Math.tan(Math.acos(width / 12) / 2)
    const across = -Math.tan(Math.asin(width / 12) / 2)
    const faces = sheet(
      2,
      [FLAT, [...polygon(0, 0, 40, 0), { x: 40, y: 20 - rise, bulge: cap }, ...polygon(40, 20 + rise, 40, 50, 0, 50)]],
      [arc, [...polygon(40, 0, end, 0), { x: end, y: 20 - rise, bulge: across }, { x: 40, y: 20 - rise }]],
      [arc, [{ x: 40, y: 20 + rise, bulge: across }, ...polygon(end, 20 + rise, end, 50, 40, 50)]],
      [
        flange,
        [...polygon(end, 0, 100, 0, 100, 50, end, 50), { x: end, y: 20 + rise, bulge: cap }, { x: end, y: 20 - rise }]
      ]
    )
    const part = await unfolded(faces, {}, dialect)
    expect(part).toMatchObject({
      size: [near(100), near(50)],
      holes: [[40 + width / 2, 20, 12].map(near)],
      warnings: ''
    })
    expect(part.area).toBeCloseTo(5000 - 36 * PI, 1)
    expect(part.marks.map(({ at }) => at[1]).sort((a, b) => a - b)).toEqual([near(7), near(38)])
  })

  test('a countersunk hole is cut at its bore', async () => {
    const part = await unfolded(
      turnedPlate(60, 5, [
        [8, 5],
        [4, 2],
        [4, 0]
      ]),
      {},
      dialect
    )
    expect(part).toMatchObject({
      thickness: 5,
      holes: [[30, 30, 8].map(near)],
      warnings: expect.stringMatching(/^Countersinks/)
    })
  })
})

describe('bent parts', () => {
  test('a bend goes the way its mark says, so the part is not folded as its opposite hand', async () => {
    for (const degrees of [90, -90]) {
      const { drawing, marks } = await unfolded(strip(2, 2, 40, [60, degrees, 30], [hole(15, 10, 4)]))
      const centre = contourBox(drawing.holes[0])
      const [{ vertices, direction }] = marks
      const [start, end] = vertices.toSorted(
        (a, b) => Math.hypot(a.x - centre.minX, a.y - centre.minY) - Math.hypot(b.x - centre.minX, b.y - centre.minY)
      )
      // As modelled, seen from above, the hole lies on the left of the bend line from its nearer end.
      const isOnLeft = (end.x - start.x) * (centre.minY - start.y) > (end.y - start.y) * (centre.minX - start.x)
      expect([direction, isOnLeft]).toEqual(['up', degrees > 0])
    }
  })

  test('a tray unfolds in both directions, with a tab bent out of its floor', async () => {
    const east = bend(FLAT, { x: 100, y: 0 }, { x: 1, y: 0 }, 90, 2)
    const north = bend(FLAT, { x: 0, y: 60 }, { x: 0, y: 1 }, 90, 2)
    const tab = bend(FLAT, { x: 40, y: 0 }, { x: 1, y: 0 }, -45, 2)
    const window = reverseContour(polygon(40, 20, 70, 20, 70, 40, 40, 40, 40, 38, 40, 22))
    const part = await unfolded(
      sheet(
        1,
        [FLAT, rectangle(100, 60), window],
        [east.arc, box(100, 0, 100 + PI, 60)],
        [east.flange, box(100 + PI, 0, 120 + PI, 60), hole(110 + PI, 15, 3)],
        [north.arc, box(0, 60, 100, 60 + PI)],
        [north.flange, box(0, 60 + PI, 100, 85 + PI)],
        [tab.arc, box(40, 22, 40 + tab.width, 38)],
        [tab.flange, box(40 + tab.width, 22, 65, 38)]
      ),
      { kFactor: 0.4 }
    )
    const allowance = (PI / 2) * 1.9
    expect(part.size).toEqual([near(120 + allowance), near(85 + allowance)])
    expect(part.holes[1]).toEqual([110 + allowance, 15, 6].map(near))
    expect(part.area).toBeCloseTo(
      6000 + 60 * (20 + allowance) + 100 * (25 + allowance) - 600 + 16 * (25 - PI / 40) - 9 * PI,
      2
    )
    expect(part.marks.map(({ direction, angle }) => `${direction} ${angle}`).sort()).toEqual([
      'down 45',
      'up 90',
      'up 90'
    ])
  })

  test.each([0.001, 0.5])('a hem of inner radius %f opens', async (radius) => {
    const part = await unfolded(strip(1, radius, 50, [80, 180, 10]))
    expect(part).toMatchObject({
      thickness: 1,
      size: [near(90 + PI * (radius + 0.5)), near(50)],
      marks: [{ angle: 180 }]
    })
  })

  test('a tab without a relief is slit free', async () => {
    const { arc, flange, width } = bend(FLAT, { x: 50, y: 0 }, { x: 1, y: 0 }, 90, 2)
    const base = polygon(0, 0, 80, 0, 80, 20, 50, 20, 50, 40, 0, 40)
    const part = await unfolded(
      sheet(1, [FLAT, base], [arc, box(50, 20, 50 + width, 40)], [flange, box(50 + width, 20, 80, 40)])
    )
    expect(part.area).toBeCloseTo(3200, 3)
    const slits = part.marks.filter(({ kind }) => kind === 'slit')
    expect(slits.reduce((sum, { vertices: [a, b] }) => sum + Math.hypot(a.x - b.x, a.y - b.y), 0)).toBeCloseTo(30, 3)
  })

  test('a slot whose ends slope in the bend is cut where it is narrowest', async () => {
    const { arc, flange, width } = bend(FLAT, { x: 40, y: 0 }, { x: 1, y: 0 }, 90, 6)
    const end = 40 + width
    const lean = (x: number, y: number) => (y > 1 && y < 49 ? 0.5 * Math.sin((PI * (x - 40)) / width) : 0)
    const leaning: Fold = { ...arc, place: ({ x, y }, height) => arc.place({ x, y: y + height * lean(x, y) }, height) }
    const part = await unfolded(
      sheet(
        2,
        [FLAT, polygon(0, 0, 40, 0, 40, 20, 30, 25, 40, 30, 40, 50, 0, 50)],
        [leaning, polygon(40, 0, end, 0, end, 20, 40, 20)],
        [leaning, polygon(40, 30, end, 30, end, 50, 40, 50)],
        [flange, polygon(end, 0, 100, 0, 100, 50, end, 50, end, 30, end + 10, 25, end, 20)]
      )
    )
    expect(part.area).toBeCloseTo(5000 - 100 - 10 * width + (2 * width) / PI, 0)
    expect(part.warnings).toMatch(/sloping edges/)
  })

  test('a rolled shell of two faces is one curve', async () => {
    const { arc, width } = bend(FLAT, { x: 0, y: 0 }, { x: 1, y: 0 }, 359, 50)
    const part = await unfolded(sheet(1, [arc, box(0, 0, 150, 80), hole(40, 30, 10)], [arc, box(150, 0, width, 80)]))
    expect(part).toMatchObject({
      size: [near(width), near(80)],
      holes: [[40, 30, 20].map(near)],
      marks: [{ angle: 359 }]
    })
    expect(part.warnings).toMatch(/rolled to a radius of 49.5 mm/)
  })

  test('a cone rolls out to a sector of a ring', async () => {
    const sine = 0.6
    const cosine = 0.8
    const cone: Fold = {
      place: ({ x, y }, height) => {
        const turn = Math.atan2(y, x) / sine
        const radial = vector(Math.cos(turn), Math.sin(turn), 0)
        return plus(
          times(radial, Math.hypot(x, y) * sine - height * cosine),
          vector(0, 0, 1),
          Math.hypot(x, y) * cosine + height * sine
        )
      },
      surface: (height) => ({
        origin: vector(0, 0, 0),
        axis: vector(0, 0, 1),
        radius: -height / cosine,
        slope: sine / cosine
      })
    }
    const at = (radians: number, radius: number, bulge = 0) => ({ ...polar({ x: 0, y: 0 }, radians, radius), bulge })
    const sector = [at(0.1, 100), at(0.1, 200, Math.tan(0.5)), at(2.1, 200), at(2.1, 100, -Math.tan(0.5))]
    const part = await unfolded(sheet(2, [cone, sector, hole(0, 150, 10)]))
    expect(part.area / (30_000 - 100 * PI)).toBeCloseTo(1, 4)
    expect(part.holes[0][2]).toBeCloseTo(20, 1)
  })

  test.each([
    ['both sides', polygon(0, 0, 50, 0, 50, 2, 2, 2, 2, 30, 0, 30), 76, 1],
    [
      'the inside',
      [{ x: 0, y: 2, bulge: Math.tan(PI / 8) }, ...polygon(2, 0, 50, 0, 50, 2, 2, 2, 2, 30, 0, 30)],
      76,
      1
    ],
    ['both sides of a Z', polygon(0, 0, 40, 0, 40, 28, 70, 28, 70, 30, 38, 30, 38, 2, 0, 2), 94, 2]
  ])('corners that are sharp on %s get the allowance of radius 0', async (_, profile, flats, bends) => {
    const part = await unfolded(prism(200, profile), { kFactor: 0.4 })
    expect(part).toMatchObject({ thickness: 2, size: [near(200), near(flats + bends * 0.4 * PI)] })
    expect(part.marks).toHaveLength(bends)
    expect(part.warnings).toMatch(/drawn sharp/)
  })
})

describe('flat parts', () => {
  test.each([
    [
      'a counterbore',
      [
        [
          [8, 6],
          [8, 3],
          [4, 3],
          [4, 0]
        ]
      ],
      [8]
    ],
    [
      'a counterbore from below',
      [
        [
          [4, 6],
          [4, 3],
          [8, 3],
          [8, 0]
        ]
      ],
      [8]
    ],
    [
      'countersinks on both sides',
      [
        [
          [6, 6],
          [4, 4],
          [4, 2],
          [7, 0]
        ]
      ],
      [8]
    ],
    [
      'a tapered hole',
      [
        [
          [6, 6],
          [4, 0]
        ]
      ],
      [8]
    ],
    [
      'a blind hole',
      [
        [
          [5, 6],
          [5, 2],
          [0, 2]
        ]
      ],
      []
    ],
    [
      'pockets on both sides',
      [
        [
          [5, 6],
          [5, 5],
          [0, 5]
        ],
        [
          [0, 1],
          [9, 1],
          [9, 0]
        ]
      ],
      []
    ]
  ])('of %s only what goes through is cut', async (_, profiles, diameters) => {
    const part = await unfolded(turnedPlate(80, 6, ...profiles))
    expect(part.holes.map((each) => each[2])).toEqual(diameters.map(near))
    expect(part).toMatchObject({ thickness: 6, warnings: expect.stringMatching(/left to machine/) })
  })

  test('a chamfered or rebated edge is cut at its full size', async () => {
    const part = await unfolded(prism(100, polygon(2, 0, 70, 0, 70, 2, 80, 2, 80, 6, 1, 6, 0, 4, 0, 2)))
    expect(part).toMatchObject({ thickness: 6, size: [near(100), near(80)], area: near(8000) })
  })

  test('a rounded edge is not cut short in silence', async () => {
    const part = await unfolded(prism(100, [{ x: 0, y: 0 }, { x: 80, y: 0, bulge: 1 }, ...polygon(80, 6, 0, 6)]))
    expect(part.warnings).toMatch(/^Rounded edges/)
  })

  test('a dimple is a form and no hole', async () => {
    const part = await unfolded(
      turnedPlate(
        100,
        1,
        [
          [12, 1],
          [8, 5],
          [0, 5]
        ],
        [
          [0, 4],
          [7.6, 4],
          [11.6, 0]
        ]
      )
    )
    expect(part).toMatchObject({
      holes: [],
      marks: [{ kind: 'form', closed: true }],
      warnings: expect.stringMatching(/^1 pressed form/)
    })
  })

  test.each([
    [
      'above',
      [
        [5, 1],
        [5, 5],
        [2, 5],
        [2, 0]
      ]
    ],
    [
      'below',
      [
        [2, 1],
        [2, -4],
        [5, -4],
        [5, 0]
      ]
    ]
  ])('a nut welded on %s is left out, and its hole is cut', async (_, profile) => {
    const part = await unfolded(turnedPlate(100, 1, profile))
    expect(part).toMatchObject({
      holes: [[50, 50, 4].map(near)],
      marks: [],
      warnings: expect.stringMatching(/^1 raised piece/)
    })
  })

  test.each([
    ['an angle whose legs are as wide as it is thick', 5, [polygon(0, 0, 60, 0, 60, 5, 5, 5, 5, 40, 0, 40)], 475],
    ['a spacer whose rim is larger than its face', 10, [circle({ x: 0, y: 0 }, 15), hole(0, 0, 10)], 125 * PI]
  ])('%s is cut from plate', async (_, thickness, contours, area) => {
    expect(await unfolded(prism(thickness, ...contours))).toMatchObject({
      thickness,
      area: near(area),
      marks: [],
      warnings: ''
    })
  })
})

describe('solids that are not sheet metal', () => {
  const overlapping = () => {
    const up = bend(FLAT, { x: 30, y: 0 }, { x: 0, y: -1 }, 90, 2)
    const down = bend(FLAT, { x: 30, y: 0 }, { x: 1, y: 0 }, -90, 2)
    const base = polygon(0, -60, 30, -60, 30, -40, 30, -20, 30, 0, 50, 0, 70, 0, 90, 0, 90, 40, 0, 40)
    return sheet(
      1,
      [FLAT, base],
      [up.arc, box(50, -PI, 70, 0)],
      [up.flange, box(50, -50, 70, -PI)],
      [down.arc, box(30, -40, 30 + PI, -20)],
      [down.flange, box(30 + PI, -40, 80, -20)]
    )
  }
  test.each([
    ['a cube', prism(10, rectangle(10, 10)), /block/],
    ['a block', prism(40, rectangle(100, 60)), /block/],
    ['a shaft', prism(120, circle({ x: 0, y: 0 }, 10)), /block or a bar/],
    ['a pipe', prism(100, circle({ x: 0, y: 0 }, 20), hole(0, 0, 18)), /closed like a tube/],
    ['a square tube', prism(30, rectangle(40, 40), reverseContour(box(2, 2, 38, 38))), /closed like a tube/],
    ['a T', prism(200, polygon(0, 0, 60, 0, 60, 3, 31.5, 3, 31.5, 40, 28.5, 40, 28.5, 3, 0, 3)), /thickness/],
    ['an angle of two thicknesses', prism(200, polygon(0, 0, 50, 0, 50, 2, 5, 2, 5, 30, 0, 30)), /thickness/],
    ['a wedge', prism(80, polygon(0, 0, 100, 0, 0, 20)), /./],
    [
      'a plate with a hub',
      turnedPlate(80, 5, [
        [15, 5],
        [15, 30],
        [8, 30],
        [8, 0]
      ]),
      /boss/
    ],
    ['flanges that share metal', overlapping(), /overlap/]
  ])('%s is refused by name', async (_, faces, reason) => {
    const message = await refusalOf(faces)
    expect(message).toMatch(/^part\.step: "Part" is not sheet metal/)
    expect(message).toMatch(reason)
  })
})
