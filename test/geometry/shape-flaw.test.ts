import { expect, test } from 'vitest'
import { circle, rectangle, reverseContour } from '../../src/geometry/contour'
import { shapeFlaw } from '../../src/geometry/shape-flaw'
import { ring } from '../support/shapes'

const SQUARE = rectangle(100, 100)
const hole = (x, y, radius = 10) => circle({ x, y }, radius)

test.each([
  ['a plain part', SQUARE, [hole(30, 30), hole(70, 70)], undefined],
  ['holes that touch each other and the outline', SQUARE, [hole(10, 50), hole(30, 50)], undefined],
  ['an outline that touches itself', ring(0, 0, 100, 0, 100, 100, 50, 0, 0, 100), [], undefined],
  ['a bow tie', ring(0, 0, 100, 80, 100, 0, 0, 100), [], 'crosses itself'],
  ['a bow tie through a vertex', ring(0, 0, 50, 50, 120, 120, 120, -20, 50, 50, 0, 100), [], 'crosses itself'],
  ['a loop wound twice', ring(0, 0, 100, 0, 100, 70, 30, 70, 30, 30, 70, 30, 70, 100, 0, 100), [], 'crosses itself'],
  ['an arc through the far side', [{ x: 0, y: 0, bulge: -0.5 }, ...ring(100, 0, 100, 20, 0, 20)], [], 'crosses itself'],
  ['a hole outside', SQUARE, [hole(150, 50)], 'leaves the outline'],
  ['a hole across the outline', SQUARE, [hole(50, 90.1)], 'leaves the outline'],
  ['a hole around the outline', SQUARE, [hole(50, 50, 200)], 'leaves the outline'],
  ['holes that cross', SQUARE, [hole(40, 50), hole(59, 50)], 'overlaps another hole'],
  ['a hole in a hole', SQUARE, [hole(50, 50, 30), hole(50, 50)], 'overlaps another hole']
])('%s', (_, outline, holes, kind) => {
  expect(shapeFlaw({ outline, holes })?.kind).toBe(kind)
  expect(shapeFlaw({ outline: reverseContour(outline), holes: holes.map(reverseContour) })?.kind).toBe(kind)
})
