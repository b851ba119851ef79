import { describe, expect, test } from 'vitest'
import { flatten } from '../../src/geometry/contour'
import {
  arc,
  block,
  circle,
  corners,
  each,
  expectParts,
  FLIPPED,
  insert,
  line,
  pairs,
  path,
  PI,
  PLATE,
  plate,
  points,
  polyline,
  read,
  ring,
  warningsOf
} from './draw'

const ellipse = (x, y, majorX, majorY, ratio, from, to, ...more) => [
  0,
  'ELLIPSE',
  10,
  x,
  20,
  y,
  11,
  majorX,
  21,
  majorY,
  40,
  ratio,
  41,
  from,
  42,
  to,
  ...more
]
const spline = (degree, knots, controls, ...more) => [
  0,
  'SPLINE',
  71,
  degree,
  ...each(40, knots),
  ...points(10, controls),
  ...more
]
const vertices = (list, ...more) => list.flatMap(([x, y]) => [0, 'VERTEX', 10, x, 20, y, ...more])
const onCircle = (count, sweep) =>
  Array.from({ length: count }, (_, at) => [40 * Math.cos(at * sweep), 40 * Math.sin(at * sweep)])

describe('polylines', () => {
  test('bulges of either sign, on the closing edge too', () => {
    expectParts(
      read([
        polyline([
          [0, 0],
          [100, 0, -1],
          [100, 40],
          [0, 40, 1]
        ])
      ]),
      [120, 40, 4000, 0]
    )
  })

  test('vertex identifiers', () => {
    const groups = corners(0, 0, 50, 20).flatMap(([x, y], index) => [10, x, 20, y, 91, index])
    expectParts(read([[0, 'LWPOLYLINE', 70, 1, ...groups]]), [50, 20, 1000, 0])
  })

  test('old style, without SEQEND, closed by repeating a vertex', () => {
    expectParts(read([[0, 'POLYLINE', ...vertices([...corners(0, 0, 100, 60), [0, 0]])], circle(30, 30, 5)]), PLATE)
  })

  test('spline-fit, whose frame is not cut', () => {
    const groups = [...vertices(corners(-50, -50, 300, 300), 70, 16), ...vertices(corners(0, 0, 50, 20), 70, 8)]
    expectParts(read([[0, 'POLYLINE', 70, 5, ...groups, 0, 'SEQEND']]), [50, 20, 1000, 0])
  })

  test('3D, at a height, where the extrusion means nothing', () => {
    const outline = [0, 'POLYLINE', 70, 9, ...FLIPPED, ...vertices(corners(0, 0, 100, 60), 30, 12), 0, 'SEQEND']
    expectParts(read([outline, circle(30, 30, 5)]), PLATE)
  })
})

describe('curves', () => {
  const corner = Math.SQRT1_2
  const disc = spline(
    2,
    [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4],
    pairs(9, 0, 9, 9, 0, 9, -9, 9, -9, 0, -9, -9, 0, -9, 9, -9, 9, 0),
    ...each(41, [1, corner, 1, corner, 1, corner, 1, corner, 1])
  )

  test('a rational spline that is a circle becomes two true arcs', () => {
    expectParts(read([disc]), [18, 18, 81 * PI, 0])
    expect(read([disc]).parts[0].drawing.outline).toHaveLength(2)
  })

  test('a parabola encloses two thirds of its box', () => {
    expectParts(read([spline(2, [0, 0, 0, 1, 1, 1], pairs(0, 0, 30, 60, 60, 0)), line(0, 0, 60, 0)]), [60, 30, 1200, 0])
  })

  test('a periodic spline, with its control points repeated or not', () => {
    const square = corners(0, 0, 60, 60)
    const rounded = [60, 60, 3000, 0]
    expectParts(read([spline(2, [0, 1, 2, 3, 4, 5, 6, 7, 8], [...square, ...square.slice(0, 2)], 70, 3)]), rounded)
    expectParts(read([spline(2, [0, 1, 2, 3, 4], square, 70, 3)]), rounded)
  })

  test('fit points, closed, and open with end tangents', () => {
    expectParts(read([[0, 'SPLINE', 70, 1, ...points(11, onCircle(16, PI / 8))]]), [80, 80, 1600 * PI, 0])
    const half = [0, 'SPLINE', 12, 0, 22, 1, 13, 0, 23, -1, ...points(11, onCircle(9, PI / 8))]
    expectParts(read([half, line(-40, 0, 40, 0)]), [80, 40, 800 * PI, 0])
  })

  test('knots that do not suit the control points are refused', () => {
    expect(read([spline(3, [0, 1, 0], corners(0, 0, 9, 9))]).problem?.message).toMatch(/SPLINE has knots/)
  })

  test('an ellipse arc through parameter zero, and one that is flipped', () => {
    expectParts(read([ellipse(0, 0, 50, 0, 0.4, 1.5 * PI, PI / 2), line(0, -20, 0, 20)]), [50, 40, 500 * PI, 0])
    const below = [ellipse(0, 0, 50, 0, 0.4, 0, PI, ...FLIPPED), path(pairs(-50, 0, -50, 30, 50, 30, 50, 0))]
    expectParts(read(below), [100, 50, 3000 + 500 * PI, 0])
  })

  test.each([0.2, 0.01, 0.002])('fitted arcs keep within %f mm', (curveTolerance) => {
    const { drawing, copies } = read([ellipse(0, 0, 200, 0, 0.25, 0, 2 * PI)], {}, { curveTolerance }).parts[0]
    const errors = flatten(drawing.outline, 1e-5).map((point) => {
      const [x, y] = [(point.x + copies[0].minX) / 200, (point.y + copies[0].minY) / 50]
      return Math.abs(x * x + y * y - 1) / Math.hypot(x / 100, y / 25)
    })
    expect(Math.max(...errors)).toBeLessThan(curveTolerance)
    expect(drawing.outline.length).toBeLessThan(120)
  })
})

describe('extrusion', () => {
  test('(0, 0, -1) mirrors circles, arcs and polylines', () => {
    const outline = [path(pairs(100, 60, 0, 60, 0, 0, 100, 0)), arc(-100, 30, 30, 90, 270, ...FLIPPED)]
    const holes = [
      circle(-30, 30, 5, ...FLIPPED),
      polyline(
        [
          [-60, 20, 1],
          [-60, 40]
        ],
        ...FLIPPED
      )
    ]
    expectParts(read([...outline, ...holes]), [130, 60, 6000 + 375 * PI, 2])
  })

  test('a drawing in the XZ plane is laid flat', () => {
    const upright = [210, 0, 220, -1, 230, 0]
    const reading = read([polyline(corners(0, 0, 100, 60), ...upright), circle(30, 30, 5, ...upright)])
    expectParts(reading, PLATE)
    expect(warningsOf(reading)).toMatch(/laid flat/)
  })

  test('stray heights are reported', () => {
    const reading = read([path(pairs(100, 0, 100, 60, 0, 60, 0, 0)), line(0, 0, 100, 0, 31, 9), circle(30, 30, 5)])
    expectParts(reading, PLATE)
    expect(warningsOf(reading)).toMatch(/not flat/)
  })
})

describe('blocks', () => {
  const blocks = [
    block('HOLE', [circle(7, 7, 2)], [7, 7]),
    block('PLATE', [plate(), insert('hole', 70, 30)]),
    block('UNUSED', [circle(0, 0, 500)])
  ]

  test('nested, turned, mirrored and scaled', () => {
    expectParts(read([insert('PLATE', 5, 5, 41, -2, 42, 2, 50, 90)], { blocks }), [120, 200, 24_000 - 116 * PI, 2])
  })

  test('scaled unevenly, which makes ellipses of circles', () => {
    expectParts(read([insert('HOLE', 0, 0, 41, 30, 42, 10)], { blocks }), [120, 40, 1200 * PI, 0])
  })

  test('an array turns with its block, and its pitch is not scaled', () => {
    const array = insert('HOLE', 90, 10, 41, 2, 42, 2, 50, 90, 70, 3, 71, 5, 44, 20, 45, 20)
    expectParts(read([ring(corners(0, 0, 100, 60)), array], { blocks }), [100, 60, 6000 - 240 * PI, 15])
  })
})

test('an arc whose angles are equal does not vanish in silence', () => {
  expect(warningsOf(read([plate(), arc(70, 30, 5, 0, 0)]))).toMatch(/1 arc at \(75, 30\).*full circle/)
})

test('weights too large to work with are refused', () => {
  const heavy = spline(2, [0, 0, 0, 1, 1, 1], pairs(0, 0, 30, 60, 60, 0), ...each(41, [1e308, 1e308, 1e308]))
  expect(read([heavy]).problem?.message).toMatch(/impossible numbers/)
})

test('what cannot be read is named', () => {
  expect(warningsOf(read([plate(), [0, 'REGION'], [0, 'HATCH'], [0, 'DIMENSION']]))).toMatch(/^1 REGION object[^\n]*$/)
})
