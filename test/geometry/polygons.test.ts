import { areaPaths, difference, FillRule, intersect } from 'clipper2-ts'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { keepClear, regionAround, regionOf } from '../../src/geometry/clearance'
import { rectangle, signedArea } from '../../src/geometry/contour'
import { convexParts } from '../../src/geometry/convex-parts'
import { outerPolygon } from '../../src/geometry/outer-polygon'
import { turn } from '../../src/geometry/polygon'
import { placeVertices } from '../../src/geometry/pose'
import { simplifyOutwards } from '../../src/geometry/simplify'
import { CHANNEL, ELL, ring, SHAPES, starPolygon, TRIANGLE } from '../support/shapes'

const SCALE = 1e5
const paths = (polygon) =>
  polygon.map((loop) => loop.map(({ x, y }) => ({ x: Math.round(x * SCALE), y: Math.round(y * SCALE) })))
const areaOf = (clipped) => Math.abs(areaPaths(clipped)) / SCALE ** 2

test.each([0, 3])('an outer polygon, simplified, keeps %d mm around the exact shape', (clearance) => {
  for (const shape of SHAPES) {
    for (const stepArea of [0.01, 30]) {
      const [outline, ...holes] = simplifyOutwards(outerPolygon(shape, clearance, 0.05), stepArea)
      expect(keepClear(regionOf(shape), regionAround({ outline, holes }), clearance, 1e-4)).toBe(true)
    }
  }
})

test('a rectangle with a clearance stays a rectangle', () => {
  const [outline] = simplifyOutwards(outerPolygon({ outline: rectangle(100, 50), holes: [] }, 2, 0.05), 0.01)
  expect(outline).toHaveLength(4)
  expect(signedArea(outline)).toBeCloseTo(104 * 54, 2)
})

test('simplifying never cuts into a polygon, and its convex parts tile the result', () => {
  const property = fc.property(starPolygon, fc.constantFrom(0, 20, 400), (outline, stepArea) => {
    const simple = simplifyOutwards([outline], stepArea)
    expect(areaOf(difference(paths([outline]), paths(simple), FillRule.NonZero))).toBeLessThan(0.01)
    const parts = convexParts(simple)!
    expect(parts.reduce((sum, { points }) => sum + signedArea(points), 0)).toBeCloseTo(signedArea(simple[0]), 6)
    for (const { points } of parts) {
      points.forEach((point, at) => expect(turn(points.at(at - 2)!, points.at(at - 1)!, point)).toBeGreaterThan(-1e-9))
    }
  })
  fc.assert(property, { seed: 1, numRuns: 300 })
})

test('touching is told from overlapping as polygon clipping tells it, on a grid full of exact contacts', () => {
  const outline = fc.constantFrom(ELL, CHANNEL, TRIANGLE, rectangle(20, 20), ring(0, 0, 20, 0, 10, 10))
  const onGrid = fc.integer({ min: -6, max: 6 }).map((step) => 10 * step)
  const property = fc.property(
    outline,
    outline,
    onGrid,
    onGrid,
    fc.constantFrom(0, 90, 180, 270),
    (a, other, x, y, rotation) => {
      const b = placeVertices(other, { x, y, rotation })
      const clear = keepClear(regionOf({ outline: a, holes: [] }), regionOf({ outline: b, holes: [] }), 0, 1e-4)
      expect(clear).toBe(areaOf(intersect(paths([a]), paths([b]), FillRule.NonZero)) < 0.01)
    }
  )
  fc.assert(property, { seed: 1, numRuns: 3000 })
})
