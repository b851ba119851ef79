import fc from 'fast-check'
import { expect, test } from 'vitest'
import {
  circle,
  contourBox,
  contourLength,
  encloses,
  reverseContour,
  segmentsOf,
  signedArea
} from '../../src/geometry/contour'
import { segmentDistance } from '../../src/geometry/intersect'
import { placeVertices } from '../../src/geometry/pose'
import { distanceToSegment, pointAt, segmentBetween, segmentLength } from '../../src/geometry/segment'
import { HORSESHOE } from '../support/shapes'

test('area, length and box follow the true arcs', () => {
  expect(signedArea(HORSESHOE)).toBeCloseTo((Math.PI / 2) * (40 ** 2 - 25 ** 2), 9)
  expect(contourLength(HORSESHOE)).toBeCloseTo(Math.PI * 65 + 30, 9)
  expect(contourBox(HORSESHOE).maxY).toBeCloseTo(40, 9)
})

test('reversing or mirroring a contour flips its sign and keeps its curve', () => {
  const area = signedArea(HORSESHOE)
  expect(signedArea(reverseContour(HORSESHOE))).toBeCloseTo(-area, 9)
  expect(signedArea(placeVertices(HORSESHOE, { x: 1e6, y: 3, rotation: 33, mirrored: true }))).toBeCloseTo(-area, 5)
})

test('a point is enclosed by arcs exactly where the circles say, on a chord too', () => {
  expect(encloses(segmentsOf(circle({ x: 0, y: 0 }, 5)), { x: 0, y: 0 })).toBe(true)
  const coordinate = fc.integer({ min: -45, max: 45 })
  const property = fc.property(coordinate, coordinate, fc.constantFrom(0, 90, 137, 180), (x, y, rotation) => {
    const radius = Math.hypot(x, y)
    fc.pre(radius !== 25 && radius !== 40 && (y !== 0 || radius < 25 || radius > 40))
    const pose = { x: 0, y: 0, rotation }
    const [point] = placeVertices([{ x, y }], pose)
    expect(encloses(segmentsOf(placeVertices(HORSESHOE, pose)), point)).toBe(y > 0 && radius > 25 && radius < 40)
  })
  fc.assert(property, { seed: 1, numRuns: 1000 })
})

test('the distance between two segments agrees with dense sampling', () => {
  const point = fc.record({ x: fc.integer({ min: -20, max: 20 }), y: fc.integer({ min: -20, max: 20 }) })
  const segment = fc
    .tuple(point, point, fc.constantFrom(0, 0.2, -0.6, 1, -2))
    .map(([start, end, bulge]) => segmentBetween(start, end, bulge))
  const property = fc.property(segment, segment, (a, b) => {
    const sampled = Math.min(...Array.from({ length: 501 }, (_, step) => distanceToSegment(b, pointAt(a, step / 500))))
    expect(segmentDistance(a, b)).toBeLessThanOrEqual(sampled + 1e-9)
    expect(segmentDistance(a, b)).toBeGreaterThanOrEqual(sampled - segmentLength(a) / 1000 - 1e-9)
  })
  fc.assert(property, { seed: 1, numRuns: 600 })
})
