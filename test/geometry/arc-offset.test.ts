import { describe, expect, it } from 'vitest'
import { offsetLeft } from '../../src/geometry/arc-offset'
import { chainLength } from '../../src/geometry/chain'
import { anticlockwise, circle, clockwise, rectangle, segmentsOf } from '../../src/geometry/contour'
import { segmentDistance } from '../../src/geometry/intersect'
import { distance, polar } from '../../src/geometry/point'
import { distanceToSegment, headingAt, pointAt } from '../../src/geometry/segment'
import { Random } from '../../src/solver/random'

const contour = (...rows) => rows.map(([x, y, bulge]) => ({ x, y, bulge }))
const outwards = (outline, gap) => checked(segmentsOf(clockwise(outline)), gap)
const inwards = (hole, gap) => checked(segmentsOf(anticlockwise(hole)), gap)
const nearest = (segments, point) => Math.min(...segments.map((segment) => distanceToSegment(segment, point)))

/** The loops close, keep exactly the gap, and pass every point of an edge's parallel that has room. */
function checked(edges, gap) {
  const loops = offsetLeft(edges, gap)!
  let worst = 0
  for (const loop of loops) {
    loop.forEach((segment, index) => {
      const least = Math.min(...edges.map((edge) => segmentDistance(edge, segment)))
      const open = distance(segment.start, loop.at(index - 1)!.end)
      worst = Math.max(worst, open, gap - least, nearest(edges, pointAt(segment, 0.5)) - gap)
    })
  }
  for (const edge of edges) {
    const beside = polar(pointAt(edge, 0.5), headingAt(edge, 0.5) + Math.PI / 2, gap)
    if (loops.length > 0 && nearest(edges, beside) > gap - 1e-12) worst = Math.max(worst, nearest(loops.flat(), beside))
  }
  expect(worst).toBeLessThan(1e-3)
  return loops
}

describe('offsetLeft', () => {
  it('rounds outer corners and keeps arcs', () => {
    const [loop] = outwards(rectangle(40, 20), 1)
    expect(
      loop
        .map((segment) => segment.kind)
        .sort()
        .join()
    ).toBe('arc,arc,arc,arc,line,line,line,line')
    expect(chainLength(loop)).toBeCloseTo(120 + 2 * Math.PI)
    expect(inwards(circle({ x: 5, y: 5 }, 4), 1)[0].map((arc) => arc.radius)).toEqual([3, 3])
  })

  it('gives nothing in a hole that is too small', () => {
    expect(inwards(circle({ x: 0, y: 0 }, 0.9), 1)).toEqual([])
    expect(inwards(rectangle(30, 1.9), 1)).toEqual([])
  })

  it('runs up and down a slot of exactly the width', () => {
    expect(chainLength(inwards(rectangle(30, 2), 1).flat())).toBeCloseTo(56)
  })

  it('bridges a narrow slot, and keeps the pocket behind it', () => {
    const keyhole = contour(
      [0, 0],
      [40, 0],
      [40, 40],
      [20.5, 40],
      [20.5, 30],
      [30, 30],
      [30, 10],
      [10, 10],
      [10, 30],
      [19.5, 30],
      [19.5, 40],
      [0, 40]
    )
    expect(outwards(keyhole, 1)).toHaveLength(2)
    expect(outwards(keyhole, 0.4)).toHaveLength(1)
    expect(outwards(keyhole, 0.5).length).toBeGreaterThan(0)
  })

  it.each([0.2, 1, 1.0000001, 3])('passes an inner fillet of radius %d', (radius) => {
    const fillet = [
      [10 + radius, 10, -Math.tan(Math.PI / 8)],
      [10, 10 + radius]
    ]
    expect(outwards(contour([0, 0], [30, 0], [30, 10], ...fillet, [10, 30], [0, 30]), 1)).toHaveLength(1)
  })

  it('holds on ragged outlines with arcs and tiny edges, far from the origin', () => {
    const random = new Random(1)
    for (let trial = 0; trial < 60; trial++) {
      const count = 8 + random.below(30)
      const centre = { x: trial % 2 === 0 ? 0 : 2e5, y: -300 }
      const star = Array.from({ length: count }, (_, index) => {
        const radians = (index * 2 * Math.PI) / count
        const corner = polar(centre, radians, trial % 3 === 0 ? 10 : random.between(7, 12))
        const bulge = random.next() < 0.5 ? 0 : random.between(-0.04, 0.04)
        const step = polar(corner, radians + Math.PI / 2, 10 ** -random.between(2, 8))
        return random.next() < 0.3 ? [corner, { ...step, bulge }] : [{ ...corner, bulge }]
      }).flat()
      const gap = random.pick([0.05, 0.1, 0.75, 2])
      expect(outwards(star, gap).length).toBeGreaterThan(0)
      expect(inwards(star, gap).length).toBeGreaterThan(0)
    }
  })
})
