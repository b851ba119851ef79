import { expect, test } from 'vitest'
import { withAcceleration } from '../../src/cam/machine-time'
import type { Move } from '../../src/cam/program'
import { noWork } from '../../src/cam/totals'
import { circle, segmentsOf, type Vertex } from '../../src/geometry/contour'
import { segmentLength } from '../../src/geometry/segment'
import { cuttingProfileSchema } from '../../src/model/cutting-profile'

/** In mm/s and mm/s². */
const SPEED = 100
const ACCELERATION = 1000

function secondsAlong(vertices: Vertex[], closed = false): number {
  const moves = segmentsOf(vertices, closed).map((path): Move => ({
    kind: 'cut',
    role: 'outline',
    path,
    placement: 0,
    seconds: segmentLength(path) / SPEED
  }))
  const works = [{ ...noWork(), seconds: moves.reduce((sum, move) => sum + move.seconds, 0) }]
  const timed = withAcceleration({ moves, works }, cuttingProfileSchema.parse({ acceleration: ACCELERATION }))
  expect(timed.moves.reduce((sum, move) => sum + move.seconds, 0)).toBeCloseTo(timed.works[0].seconds, 9)
  return timed.works[0].seconds
}

const along = (...xs: number[]) => xs.map((x) => ({ x, y: 0 }))

test('a long cut loses one ramp, however it is divided', () => {
  expect(secondsAlong(along(0, 500))).toBeCloseTo(500 / SPEED + SPEED / ACCELERATION, 9)
  expect(secondsAlong(along(0, 1, 2, 250, 499, 500))).toBeCloseTo(500 / SPEED + SPEED / ACCELERATION, 9)
})

test('a short cut never reaches its feed', () => {
  expect(secondsAlong(along(0, 4))).toBeCloseTo(2 * Math.sqrt(4 / ACCELERATION), 9)
})

test('a reversal is a standstill, and a right angle nearly one', () => {
  const stopping = 2 * secondsAlong(along(0, 100))
  expect(secondsAlong(along(0, 100, 0))).toBeCloseTo(stopping, 6)
  const corner = secondsAlong([...along(0, 100), { x: 100, y: 100 }])
  expect(corner).toBeLessThan(stopping)
  expect(corner).toBeGreaterThan(stopping - 0.02)
})

test('a small hole is held to the speed that its radius allows', () => {
  const limit = Math.sqrt(ACCELERATION * 2)
  expect(secondsAlong(circle({ x: 0, y: 0 }, 2), true)).toBeCloseTo((4 * Math.PI) / limit + limit / ACCELERATION, 6)
})
